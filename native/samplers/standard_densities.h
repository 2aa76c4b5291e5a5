// The two densities that have built-in tables. Twin: lib/samplers/standard-densities.ts
#pragma once

#include "../kernels/scalar/shared.h"
#include "attempts.h"

namespace topfloor {

using scalar::kNoValue;

enum class Density : uint8_t { kNormal, kExponential, kUser };

inline double log_density(Density pdf, double x) { return pdf == Density::kNormal ? -0.5 * x * x : -x; }
inline double density(Density pdf, double x) { return scalar::exp(log_density(pdf, x)); }

template <class Words>
double draw_tail(Density pdf, Words& words, double cut) {
  if (pdf != Density::kNormal) return cut - scalar::log(1 - words.uniform());
  for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
    const double x = -scalar::log(1 - words.uniform()) / cut;
    const double y = -scalar::log(1 - words.uniform());
    if (y + y > x * x) return cut + x;
  }
  return kNoValue;
}

}  // namespace topfloor
