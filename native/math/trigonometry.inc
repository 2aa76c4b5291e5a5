// The sine and cosine of an angle up to 1e5 in size. Twin: lib/math/trigonometry.ts

// a + b - sum, exactly, where sum is a + b rounded.
TOPFLOOR_INLINE Real sum_error(Real a, Real b, Real sum) {
  const Real from_b = sum - a;
  return a - (sum - from_b) + (b - from_b);
}

class Angle {
 public:
  TOPFLOOR_INLINE explicit Angle(Real angle)
      : turns_(angle * real(0.6366197723675814) + real(kRounder) - real(kRounder)) {
    const Real first = angle - turns_ * real(1.5707963267341256);
    const Real second = turns_ * real(-6.077100506303966e-11);
    const Real sum = first + second;
    const Real low = sum_error(first, second, sum) - turns_ * real(2.0222662487959506e-21);
    const Real x = sum + low;
    const Real y = low - (x - sum);

    const Real z = x * x;
    const Real cube = z * x;
    const Real odd_rest =
        real(2.7557313707070068e-6) + z * (real(-2.5050760253406863e-8) + z * real(1.58969099521155e-10));
    const Real odd = real(0.00833333333332249) + z * (real(-0.0001984126982985795) + z * odd_rest);
    const Real even_rest =
        real(-2.7557314351390663e-7) + z * (real(2.087572321298175e-9) + z * real(-1.1359647557788195e-11));
    const Real even = z * (real(0.0416666666666666) +
                           z * (real(-0.001388888888887411) + z * (real(2.480158728947673e-5) + z * even_rest)));
    const Real head = real(1) - real(0.5) * z;
    sine_ = x + (cube * real(-0.16666666666666632) - (z * (real(0.5) * y - cube * odd) - y));
    cosine_ = head + (real(1) - head - real(0.5) * z + (z * even - x * y));
  }

  TOPFLOOR_INLINE Real sine() const { return in_quadrant(turns_); }
  TOPFLOOR_INLINE Real cosine() const { return in_quadrant(turns_ + real(1)); }

 private:
  // The quadrant is in the last two bits of the rounded sum. One bit chooses between sine and cosine, and the other
  // gives the sign.
  TOPFLOOR_INLINE Real in_quadrant(Real turns) const {
    const Word quadrant = as_word(turns + real(kRounder));
    const Real sign = as_real((shift_left<62>(quadrant) & word(kSignBit)) | as_word(real(1)));
    return sign * select(below(word(0), quadrant & word(1)), cosine_, sine_);
  }

  Real turns_;
  // The sine and cosine of the angle that remains after removing whole quarter turns.
  Real sine_;
  Real cosine_;
};
