// One attempt of Marsaglia and Tsang's gamma method. Twin: lib/samplers/gamma.ts

class GammaShape {
 public:
  TOPFLOOR_INLINE explicit GammaShape(Real shape)
      : d_(shape - real(1.0 / 3)), spread_(real(1) / (real(3) * square_root(d_))) {}

  TOPFLOOR_INLINE Real value(Real z) const {
    const Real t = real(1) + spread_ * z;
    return d_ * (t * t * t);
  }

  // Whether the squeeze accepts. It does not for t <= 0.
  TOPFLOOR_INLINE Mask squeezes(Real z, Real uniform) const {
    const Real t = real(1) + spread_ * z;
    const Real square = (t - real(1)) * (t - real(1));
    return below(real(0.75) * d_ * (square * square), lesser(uniform * t, uniform));
  }

  // The value, or NaN if it is rejected.
  TOPFLOOR_INLINE Real attempt(Real z, Real uniform) const {
    const Mask sure = squeezes(z, uniform);
    if (bits_of(sure) == (1U << kReals) - 1) return value(z);
    const Real t = real(1) + spread_ * z;
    const Real e = t - real(1);
    const Mask under = below(log(real(1) - uniform), d_ * (real(3) * (log(t) - e) + e * e * (real(1.5) - e)));
    return select(sure, value(z), select(below(real(0), t), select(under, value(z), real(kNoValue)), real(kNoValue)));
  }

 private:
  // The paper's d and c.
  Real d_;
  Real spread_;
};
