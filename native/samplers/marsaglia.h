// The ziggurats of Marsaglia and Tsang (2000) as published. Twin: lib/samplers/marsaglia.ts
#pragma once

#include "layered.h"

namespace topfloor {

struct MarsagliaUniform {
  template <class Words>
  static double draw(Words& words) {
    return 0.5 + static_cast<int32_t>(words.next32()) * 0.2328306e-9;
  }
};

// A candidate is 32 bits, held in the high half of a word.
template <bool kNormal>
class Marsaglia {
 public:
  static constexpr size_t kLayers = kNormal ? 128 : 256;

  explicit Marsaglia(const double* table) : table_(table) {}

  template <class Words>
  TOPFLOOR_INLINE double draw(Words& words) const {
    const uint64_t word = uint64_t{words.next32()} << 32;
    double value = 0;
    return core_value(word, value) ? value : resolve(words, word);
  }

  TOPFLOOR_INLINE bool core_value(uint64_t word, double& value) const {
    const auto bits = static_cast<uint32_t>(word >> 32);
    const double whole = kNormal ? static_cast<double>(static_cast<int32_t>(bits)) : static_cast<double>(bits);
    value = to_float(to_float(whole) * table_[2 * layer_of(word) + 1]);
    return std::fabs(whole) < table_[2 * layer_of(word)];
  }

  static bool in_tail(uint64_t word) { return layer_of(word) == 0; }

  // The point's x already has its sign.
  template <class Words>
  TOPFLOOR_INLINE Point draw_wedge_point(uint64_t word, Words& words) const {
    const double* height = table_ + 2 * kLayers + layer_of(word);
    Point point{0, height[0] + MarsagliaUniform::draw(words) * to_float(height[-1] - height[0])};
    core_value(word, point.x);
    return point;
  }

  static Density pdf() { return kNormal ? Density::kNormal : Density::kExponential; }
  static double with_sign(double x, uint64_t /*word*/) { return x; }

  template <class Words>
  double resolve(Words& words, uint64_t word) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++, word = uint64_t{words.next32()} << 32) {
      double x = 0;
      if (core_value(word, x)) return x;
      if (in_tail(word)) return x > 0 || !kNormal ? tail(words) : -tail(words);
      if (draw_wedge_point(word, words).y < density(pdf(), x)) return x;
    }
    return kNoValue;
  }

 private:
  static size_t layer_of(uint64_t word) { return static_cast<size_t>(word >> 32) & (kLayers - 1); }
  static double to_float(double x) { return static_cast<float>(x); }

  template <class Words>
  static double tail(Words& words) {
    if constexpr (kNormal) {
      for (int attempt = 0; attempt < kMostAttempts; attempt++) {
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
