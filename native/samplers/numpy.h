// The ziggurats of NumPy's Generator. Twin: lib/samplers/numpy.ts
#pragma once

#include "standard_densities.h"

namespace topfloor {

template <bool kNormal>
class NumpyZiggurat {
 public:
  static constexpr size_t kLayers = 256;

  NumpyZiggurat(const double* table, double cut) : table_(table), cut_(cut) {}

  template <class Words>
  TOPFLOOR_INLINE double draw(Words& words) const {
    for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
      const uint64_t word = words.next();
      const auto layer = static_cast<size_t>((kNormal ? word : word >> 3) & (kLayers - 1));
      const auto steps = static_cast<double>(static_cast<int64_t>(kNormal ? word << 3 >> 12 : word >> 11));
      const double x = steps * table_[kLayers + layer];
      const double value = kNormal ? with_sign(x, word << 55) : x;
      if (steps < table_[layer]) return value;
      if (layer == 0) return with_sign(draw_tail(kPdf, words, cut_), kNormal ? word << 46 : 0);
      const double* height = table_ + 2 * kLayers + layer;
      if (height[0] + words.uniform() * (height[-1] - height[0]) < density(kPdf, x)) return value;
    }
    return kNoValue;
  }

 private:
  static constexpr Density kPdf = kNormal ? Density::kNormal : Density::kExponential;

  static double with_sign(double x, uint64_t top) {
    return scalar::as_real(scalar::as_word(x) | (top & scalar::kSignBit));
  }

  const double* table_;
  double cut_;
};

}  // namespace topfloor
