// exp and log without branches, from fdlibm's reductions and coefficients.
// Twin: lib/math/elementary.ts, whose operations these repeat in the same order.

constexpr double kLn2High = 0.6931471803691238;
constexpr double kLog2E = 1.4426950408889634;
constexpr double kLn2Low = 1.9082149292705877e-10;
// Adding and subtracting 1.5 * 2^52 rounds to the nearest integer, ties to even.
constexpr double kRounder = 6755399441055744.0;
constexpr uint64_t kFractionBits = 0x000fffffffffffff;
constexpr uint64_t kSignBit = 0x8000000000000000;

// The result of a rejected attempt, and of a draw that cannot finish because its table is damaged.
constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

TOPFLOOR_INLINE Real magnitude(Real x) { return as_real(as_word(x) & word(~kSignBit)); }

// The float in [1, 2) whose fraction is a word's low 52 bits.
TOPFLOOR_INLINE Real one_to_two(Word w) { return as_real((w & word(kFractionBits)) | as_word(real(1))); }

// 2^k for a whole k from -1022 to 1023.
TOPFLOOR_INLINE Real power_of_two(Real k) { return as_real(shift_left<52>(as_word(k + real(kRounder + 1023)))); }

// e^(high - low), for a difference within log 2 / 2 of 0, of a vector or a group of them.
template <class Vector>
TOPFLOOR_INLINE Vector reduced_exp(const Vector& high, const Vector& low) {
  const Vector r = high - low;
  const Vector t = r * r;
  const Vector upper =
      real(6.613756321437934e-5) + t * (real(-1.6533902205465252e-6) + t * real(4.1381367970572385e-8));
  const Vector c = r - t * (real(0.16666666666666602) + t * (real(-0.0027777777777015593) + t * upper));
  return real(1) - (low - (r * c) / (real(2) - c) - high);
}

// e^(argument + correction), for a correction far smaller than 1.
TOPFLOOR_INLINE Real exp_of_sum(Real argument, Real correction) {
  const Real x = lesser(greater(argument, real(-746)), real(710));
  const Real k = x * real(kLog2E) + real(kRounder) - real(kRounder);
  const Real y = reduced_exp(x - k * real(kLn2High), k * real(kLn2Low) - correction);
  // The first product is exact, so the result does not depend on how k is split in two.
  const Real half = k * real(0.5) + real(kRounder) - real(kRounder);
  return y * power_of_two(half) * power_of_two(k - half);
}

TOPFLOOR_INLINE Real exp(Real x) { return exp_of_sum(x, real(0)); }

// floor(log2 x), for a positive normal x.
TOPFLOOR_INLINE Real exponent_of(Real x) {
  return as_real(shift_right<52>(as_word(x)) | as_word(real(0x1p52))) - real(0x1p52 + 1023);
}

// (2 atanh(s) - 2s) / s, of a vector or a group of them.
template <class Vector>
TOPFLOOR_INLINE Vector atanh_remainder(const Vector& s) {
  const Vector z = s * s;
  const Vector w = z * z;
  const Vector even = w * (real(0.3999999999940942) + w * (real(0.22222198432149784) + w * real(0.15313837699209373)));
  const Vector odd =
      z * (real(0.6666666666666735) +
           w * (real(0.2857142874366239) + w * (real(0.1818357216161805) + w * real(0.14798198605116586))));
  return odd + even;
}

// fdlibm chooses a logarithm's formula by the top 20 bits of the fraction.
constexpr double kStep = 1.0 / 0x100000;

// For a positive normal x.
TOPFLOOR_INLINE Real log(Real x) {
  const Real m = one_to_two(as_word(x));
  const Real exponent = exponent_of(x);
  const Mask whole = below(m, real(1 + 0x6a09c * kStep));
  const Real f = select(whole, m, m * real(0.5)) - real(1);
  const Real k = select(whole, exponent, exponent + real(1));
  const Real k_low = k * real(kLn2Low);
  const Real s = f / (real(2) + f);
  const Real r = atanh_remainder(s);
  const Real half_square = real(0.5) * f * f;
  const Real plain = s * (f - r) - k_low;
  const Real near_root = half_square - (s * (half_square + r) + k_low);
  const Real near_one = f * f * (real(0.5) - real(0.3333333333333333) * f) - k_low;
  const Real usual =
      select(below(m, real(1 + 0x6147a * kStep)), plain, select(below(m, real(1 + 0x6b852 * kStep)), near_root, plain));
  const Real rest = select(below(f, real(-kStep)), usual, select(below(f, real(kStep)), near_one, usual));
  return k * real(kLn2High) - (rest - f);
}
