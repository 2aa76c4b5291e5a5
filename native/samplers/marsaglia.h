// The ziggurats of Marsaglia and Tsang (2000) as published. Twin: lib/samplers/marsaglia.ts
#pragma once

#include "curves.h"

namespace topfloor {

struct MarsagliaUniform {
  template <class Words>
  static double draw(Words& words) {
    return 0.5 + static_cast<int32_t>(words.next32()) * 0.2328306e-9;
  }
};

template <bool kNormal>
class Marsaglia {
 public:
  static constexpr size_t kLayers = kNormal ? 128 : 256;

  explicit Marsaglia(const double* table) : table_(table) {}

  template <class Words>
  double draw(Words& words) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++) {
      const uint32_t bits = words.next32();
      const double word = kNormal ? static_cast<double>(static_cast<int32_t>(bits)) : static_cast<double>(bits);
      const size_t layer = bits & (kLayers - 1);
      const double x = to_float(to_float(word) * table_[kLayers + layer]);
      if (std::fabs(word) < table_[layer]) return x;
      if (layer == 0) return word > 0 || !kNormal ? tail(words) : -tail(words);
      const double* height = table_ + 2 * kLayers + layer;
      const double y = height[0] + MarsagliaUniform::draw(words) * to_float(height[-1] - height[0]);
      if (y < density(kNormal ? Curve::kNormal : Curve::kExponential, x)) return x;
    }
    return kNoValue;
  }

 private:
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
