// The sine and cosine of an angle in [0, 2 pi]. Twin: lib/math/trigonometry.ts
#pragma once

#include "../kernels/scalar/shared.h"

namespace topfloor {

struct SineCosine {
  double sine;
  double cosine;
};

inline SineCosine sine_cosine(double angle) {
  const double n = angle * 0.6366197723675814 + scalar::kRounder - scalar::kRounder;
  const double first = angle - n * 1.5707963267341256;
  const double second = n * -6.077100506303966e-11;
  const double sum = first + second;
  const double from_second = sum - first;
  const double low = first - (sum - from_second) + (second - from_second) - n * 2.0222662487959506e-21;
  const double x = sum + low;
  const double y = low - (x - sum);

  const double z = x * x;
  const double cube = z * x;
  const double odd =
      0.00833333333332249 + z * (-0.0001984126982985795 +
                                 z * (2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10)));
  const double even =
      z * (0.0416666666666666 +
           z * (-0.001388888888887411 +
                z * (2.480158728947673e-5 +
                     z * (-2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11)))));
  const double head = 1 - 0.5 * z;
  const double sine = x + (cube * -0.16666666666666632 - (z * (0.5 * y - cube * odd) - y));
  const double cosine = head + (1 - head - 0.5 * z + (z * even - x * y));
  const double by_quadrant[] = {sine, cosine, -sine, -cosine};
  const auto quadrant = static_cast<unsigned>(n);
  return {by_quadrant[quadrant & 3], by_quadrant[(quadrant + 1) & 3]};
}

}  // namespace topfloor
