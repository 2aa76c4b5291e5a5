// Marsaglia and Tsang's gamma method, up to its squeeze. Twin: lib/samplers/gamma.ts

// The paper's c.
inline double gamma_spread(double d) { return 1 / (3 * std::sqrt(d)); }

// For t = 1 + c z. It is false for t <= 0.
TOPFLOOR_INLINE Mask gamma_squeeze(Real d, Real t, Real uniform) {
  const Real square = (t - real(1)) * (t - real(1));
  return below(real(0.75) * d * (square * square), uniform * lesser(t, real(1)));
}
