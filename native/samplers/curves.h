// The two densities that have built-in tables. Twin: lib/samplers/curves.ts
#pragma once

#include "../kernels/scalar/shared.h"

namespace topfloor {

// A sound table and engine never come near this; it keeps a damaged one from looping for ever.
constexpr int kMostAttempts = 1000;
using scalar::kNoValue;

enum class Curve : uint8_t { kNormal, kExponential, kUser };

inline double log_density(Curve curve, double x) { return curve == Curve::kNormal ? -0.5 * x * x : -x; }
inline double density(Curve curve, double x) { return scalar::exp(log_density(curve, x)); }

template <class Words>
double draw_tail(Curve curve, Words& words, double cut) {
  if (curve != Curve::kNormal) return cut - scalar::log(1 - words.uniform());
  for (int attempt = 0; attempt < kMostAttempts; attempt++) {
    const double x = -scalar::log(1 - words.uniform()) / cut;
    const double y = -scalar::log(1 - words.uniform());
    if (y + y > x * x) return cut + x;
  }
  return kNoValue;
}

}  // namespace topfloor
