// Log probabilities of counts. Twin: lib/math/saddle-point.ts

TOPFLOOR_INLINE Real stirling_series(Real n) {
  const Real r = real(1) / n;
  const Real z = r * r;
  return r *
         (real(1.0 / 12) - z * (real(1.0 / 360) - z * (real(1.0 / 1260) - z * (real(1.0 / 1680) - z / real(1188)))));
}

// The errors of Stirling's formula below 16, where its series is not accurate enough. They are found by a recurrence.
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

// For 1 <= k <= n and 0 < p < 1.
TOPFLOOR_INLINE Real binomial_log_probability(Real k, Real n, Real p) {
  const Real inner = binomial_log_kernel(k, n, n * p) - log((k * (n - k)) / n) / real(2);
  return bits_of(below(k, n)) == (1U << kReals) - 1 ? inner : select(below(k, n), inner, n * log(p));
}
