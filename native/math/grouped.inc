// exp and log for a group of vectors, with the same results as elementary.inc. They skip the work that only rare
// arguments need, and call the full function for a group that contains such an argument.

TOPFLOOR_INLINE Reals magnitude(const Reals& x) { return as_real(as_word(x) & word(~kSignBit)); }

// Within 700 of 0 the result is a normal float, so k is simply added to its exponent.
TOPFLOOR_INLINE Reals exp(Reals x) {
  if (!are_all_below(magnitude(x), real(700))) {
    for (Real& one : x.of) one = exp(one);
    return x;
  }
  const Reals rounded = x * real(kLog2E) + real(kRounder);
  const Reals k = rounded - real(kRounder);
  return as_real(as_word(reduced_exp(x - k * real(kLn2High), k * real(kLn2Low))) + shift_left<52>(as_word(rounded)));
}

// For a positive normal x. One addition carries into the exponent where the fraction is to be halved.
TOPFLOOR_INLINE Reals log(Reals x) {
  constexpr uint64_t kRoot = 0x3fe6a09c00000000;
  const Group<Word> moved = as_word(x) + word(0x3ff0000000000000 - kRoot);
  const Reals f = as_real((moved & word(kFractionBits)) + word(kRoot)) - real(1);
  Real least = magnitude(f.of[0]);
  for (const Real& one : f.of) least = lesser(least, magnitude(one));
  if (bits_of(below(least, real(2 * kStep))) != 0) {
    for (Real& one : x.of) one = log(one);
    return x;
  }
  const Reals k = as_real(shift_right<52>(moved) | as_word(real(0x1p52))) - real(0x1p52 + 1023);
  const Reals k_low = k * real(kLn2Low);
  const Reals s = f / (real(2) + f);
  const Reals r = atanh_remainder(s);
  const Reals half_square = real(0.5) * f * f;
  // The plain formula serves f from kFrom up to but not including kTo. f is a multiple of 2^-53, so its distance from
  // this middle is exact.
  constexpr double kFrom = (1 + 0x6b852 * kStep) / 2 - 1;
  constexpr double kTo = 0x6147a * kStep;
  const Reals distance = magnitude(f - real((kFrom + kTo) / 2 - 0x1p-54));
  const Reals rest =
      if_below(distance, real((kTo - kFrom) / 2), s * (f - r) - k_low, half_square - (s * (half_square + r) + k_low));
  return k * real(kLn2High) - (rest - f);
}
