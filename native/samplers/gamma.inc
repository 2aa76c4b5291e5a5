// One attempt of Marsaglia and Tsang's gamma method. Twin: lib/samplers/gamma.ts

// The paper's c.
inline double gamma_spread(double d) { return 1 / (3 * std::sqrt(d)); }

// Turns the normal in `value` into a gamma, and says whether `uniform` accepts it.
TOPFLOOR_INLINE Mask gamma_attempt(Real d, Real spread, Real uniform, Real& value) {
  const Real t = real(1) + spread * value;
  const Real u = real(1) - uniform;
  const Real square = value * value;
  value = d * (t * t * t);
  Mask accepted = below(u, real(1) - real(0.0331) * (square * square));
  if (kReals > 1 || bits_of(accepted) == 0) {
    const Real e = t - real(1);
    accepted = either(accepted, below(log(u), d * (real(3) * (log(t) - e) + e * e * (real(1.5) - e))));
  }
  return both(accepted, below(real(0), t));
}
