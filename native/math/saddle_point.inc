// What the probabilities of counts need. Twins: lib/math/saddle-point.ts, and log1p in lib/math/power.ts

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

// For x from -1/2 to 0.
TOPFLOOR_INLINE Real log1p(Real x) {
  const Real argument = real(1) + x;
  const Mask halved = below(real(1.4142135623730951), argument + argument);
  const Real m = select(halved, argument, argument + argument);
  const Real k = select(halved, real(0), real(-1));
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
  const Real exact = total + (low - (total - high) + sum_error(real(1), x, argument) / argument);
  return select(below(real(-1e-9), x), x - real(0.5) * x * x, exact);
}

TOPFLOOR_INLINE Real stirling_series(Real n) {
  const Real r = real(1) / n;
  const Real z = r * r;
  return r *
         (real(1.0 / 12) - z * (real(1.0 / 360) - z * (real(1.0 / 1260) - z * (real(1.0 / 1680) - z / real(1188)))));
}

// The errors below 16, where the series is too rough, by recurrence.
struct SmallStirlingErrors {
  double of[17];

  SmallStirlingErrors() : of() {
    double lanes[kReals];
    Real error = stirling_series(real(16));
    for (int n = 15; n > 0; n--) {
      error = error + real(n + 0.5) * log(real(1 + 1.0 / n)) - real(1);
      store(lanes, error);
      of[n] = lanes[0];
    }
  }
};

// For a whole n >= 1.
TOPFLOOR_INLINE Real stirling_error(Real n) {
  const Mask small = below(n, real(16));
  if (bits_of(small) == 0) return stirling_series(n);
  static const SmallStirlingErrors errors;
  double lanes[kReals];
  store(lanes, lesser(greater(n, real(0)), real(16)));
  for (double& value : lanes) value = errors.of[static_cast<int>(value)];
  return select(small, load(lanes), stirling_series(n));
}

TOPFLOOR_INLINE Real deviance(Real x, Real mean, Real excess) {
  const Real v = excess / (x + mean);
  const Real z = v * v;
  const Real rest = real(1.0 / 11) + z * (real(1.0 / 13) + z * (real(1.0 / 15) + z / real(17)));
  const Real series = real(1.0 / 3) + z * (real(1.0 / 5) + z * (real(1.0 / 7) + z * (real(1.0 / 9) + z * rest)));
  const Real near = excess * v + real(2) * x * v * z * series;
  const Mask is_near = below(magnitude(v), real(0.1));
  return bits_of(is_near) == (1U << kReals) - 1 ? near : select(is_near, near, x * log(x / mean) - excess);
}

constexpr double kLogSqrt2Pi = 0.9189385332046728;

TOPFLOOR_INLINE Real poisson_log_kernel(Real k, Real mean) {
  return real(0) - stirling_error(k) - deviance(k, mean, k - mean) - real(kLogSqrt2Pi);
}

TOPFLOOR_INLINE Real binomial_log_kernel(Real k, Real n, Real mean) {
  const Real errors = stirling_error(n) - stirling_error(k) - stirling_error(n - k);
  return errors - deviance(k, mean, k - mean) - deviance(n - k, n - mean, mean - k) - real(kLogSqrt2Pi);
}
