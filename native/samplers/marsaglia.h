// The ziggurats of Marsaglia and Tsang (2000) as published. Twin: lib/samplers/marsaglia.ts
#pragma once

#include "layered.h"

namespace topfloor {

struct MarsagliaUniform {
  static double of(uint32_t output) { return 0.5 + static_cast<int32_t>(output) * 0.2328306e-9; }

  template <class Words>
  static double draw(Words& words) {
    return of(words.next32());
  }
};

// The table has the paper's k and w for each layer, then its f, and then k and w again as float32 for marsaglia.inc.
template <bool kNormal>
class Marsaglia {
 public:
  static constexpr size_t kLayers = kNormal ? 128 : 256;
  static constexpr Density kPdf = kNormal ? Density::kNormal : Density::kExponential;

  explicit Marsaglia(const double* table) : table_(table) {}

  const double* float_pairs() const { return table_ + 3 * kLayers; }

  template <class Words>
  TOPFLOOR_INLINE double draw(Words& words) const {
    const uint32_t output = words.next32();
    return in_core(output) ? value_of(output) : resolve(words, output);
  }

  TOPFLOOR_INLINE bool in_core(uint32_t output) const {
    return std::fabs(whole_of(output)) < table_[2 * layer_of(output)];
  }
  static bool in_tail(uint32_t output) { return layer_of(output) == 0; }

  // The height that the wedge test compares with the density.
  TOPFLOOR_INLINE double wedge_height(uint32_t output, uint32_t next_output) const {
    const double* height = table_ + 2 * kLayers + layer_of(output);
    return height[0] + MarsagliaUniform::of(next_output) * to_float(height[-1] - height[0]);
  }

  // Finishes a draw whose first output is given.
  template <class Words>
  double resolve(Words& words, uint32_t output) const {
    for (int attempt = 0; may_attempt<Words>(attempt); attempt++, output = words.next32()) {
      const double x = value_of(output);
      if (in_core(output)) return x;
      if (in_tail(output)) return x > 0 || !kNormal ? tail(words) : -tail(words);
      if (wedge_height(output, words.next32()) < density(kPdf, x)) return x;
    }
    return kNoValue;
  }

 private:
  static size_t layer_of(uint32_t output) { return output & (kLayers - 1); }
  static double whole_of(uint32_t output) {
    return kNormal ? static_cast<double>(static_cast<int32_t>(output)) : static_cast<double>(output);
  }
  double value_of(uint32_t output) const {
    return to_float(to_float(whole_of(output)) * table_[2 * layer_of(output) + 1]);
  }
  static double to_float(double x) { return static_cast<float>(x); }

  template <class Words>
  static double tail(Words& words) {
    if constexpr (kNormal) {
      for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
        const double x = to_float(-scalar::log(MarsagliaUniform::draw(words)) * 0.2904764);
        const double y = to_float(-scalar::log(MarsagliaUniform::draw(words)));
        if (y + y >= to_float(x * x)) return to_float(to_float(3.44262) + x);
      }
      return kNoValue;
    } else {
      return to_float(7.69711 - scalar::log(MarsagliaUniform::draw(words)));
    }
  }

  const double* table_;
};

}  // namespace topfloor
