// A logarithm carried in two floats, with log1p and pow. Twin: lib/math/power.ts

// a * b - product, exactly, where product is a * b rounded.
TOPFLOOR_INLINE Real product_error(Real a, Real b, Real product) {
  const Real a_split = a * real(134217729);
  const Real b_split = b * real(134217729);
  const Real a_high = a_split - (a_split - a);
  const Real b_high = b_split - (b_split - b);
  const Real a_low = a - a_high;
  const Real b_low = b - b_high;
  return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
}

struct SplitLog {
  Real high;
  Real low;
};

// For a positive normal argument.
TOPFLOOR_INLINE SplitLog split_log(Real argument) {
  const Real whole = one_to_two(as_word(argument));
  const Mask halved = below(real(1.4142135623730951), whole);
  const Real m = select(halved, whole * real(0.5), whole);
  const Real k = exponent_of(argument) + select(halved, real(1), real(0));
  const Real sum = m + real(1);
  const Real s = (m - real(1)) / sum;
  const Real back = s * sum;
  const Real s_low = (m - real(1) - back - product_error(s, sum, back) - s * sum_error(m, real(1), sum)) / sum;
  const Real z = s * s;
  const Real cube = z * s;
  const Real cube_low = product_error(z, s, cube) + s * product_error(s, s, z);
  constexpr double kSeries[] = {2.0 / 29, 2.0 / 27, 2.0 / 25, 2.0 / 23, 2.0 / 21, 2.0 / 19, 2.0 / 17,
                                2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9,  2.0 / 7,  2.0 / 5};
  Real series = real(0);
  for (const double coefficient : kSeries) series = z * (real(coefficient) + series);
  const Real factor = real(2.0 / 3) + series;
  const Real factor_low = sum_error(real(2.0 / 3), series, factor) + real(3.700743415417188e-17);
  const Real rest = cube * factor;
  const Real rest_low = product_error(cube, factor, rest) + cube * factor_low + cube_low * factor;
  const Real part = real(2) * s + rest;
  const Real high = k * real(kLn2High) + part;
  const Real low = sum_error(k * real(kLn2High), part, high) + sum_error(real(2) * s, rest, part) + rest_low +
                   (real(2) * s_low) / (real(1) - z) + k * real(kLn2Low);
  const Real total = high + low;
  return {total, low - (total - high)};
}

// For x above -1 and below 1e300.
TOPFLOOR_INLINE Real log1p(Real x) {
  const Real sum = real(1) + x;
  const SplitLog parts = split_log(sum);
  const Real exact = parts.high + (parts.low + sum_error(real(1), x, sum) / sum);
  return select(below(magnitude(x), real(1e-9)), x - real(0.5) * x * x, exact);
}

// For a positive normal x and a finite y other than 0, 1 and 2.
TOPFLOOR_INLINE Real pow(Real x, Real y) {
  const SplitLog parts = split_log(x);
  const Real product = y * parts.high;
  const Real correction = product_error(y, parts.high, product) + y * parts.low;
  return exp_of_sum(product, select(below(magnitude(product), real(747)), correction, real(0)));
}
