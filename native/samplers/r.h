// R's default ways to draw. Twin: lib/samplers/r.ts
#pragma once

#include "standard_densities.h"

namespace topfloor {

struct RUniform {
  template <class Words>
  static double draw(Words& words) {
    return scalar::greater(words.next32() * 0x1p-32, 0.5 * 2.328306437080797e-10);
  }
};

struct RNormal {
  template <class Words>
  static double draw(Words& words) {
    const auto whole = static_cast<int32_t>(0x1p27 * RUniform::draw(words));
    const double p = scalar::lesser((whole + RUniform::draw(words)) * 0x1p-27, 1 - 0x1p-53);
    const double q = p - 0.5;
    if (scalar::is_in_tail(p))
      return std::copysign(scalar::tail_size(scalar::split_log(scalar::lesser(p, 1 - p)).high), q);
    const double r = 0.180625 - q * q;
    return q * scalar::polynomial(scalar::kCentre, r) / scalar::polynomial(scalar::kCentre + 8, r);
  }
};

// The table has the paper's kSums partial sums.
struct RExponential {
  static constexpr size_t kSums = 16;

  const double* sums;

  template <class Words>
  double draw(Words& words) const {
    double whole = 0;
    double u = 2 * RUniform::draw(words);
    while (u <= 1) {
      whole += sums[0];
      u += u;
    }
    u -= 1;
    if (u <= sums[0]) return whole + u;
    double least = RUniform::draw(words);
    for (size_t k = 0; k + 1 < kSums && u > sums[k]; k++) least = scalar::lesser(RUniform::draw(words), least);
    return whole + least * sums[0];
  }
};

}  // namespace topfloor
