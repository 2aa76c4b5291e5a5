// Twin: lib/samplers/integer.ts

// How much of [0, 1) each of `size` integers owns.
TOPFLOOR_INLINE Real share_of(Real size) { return round_down(real(0x1p53) / size) * real(0x1p-53); }
