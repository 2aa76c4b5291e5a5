// WebAssembly's 128-bit vectors; scalar/vectors.h documents the interface.
#pragma once

namespace topfloor::wasm {

constexpr size_t kReals = 2;
constexpr size_t kLanesAtOnce = 4;

struct Real {
  v128_t v;
};
struct Word {
  v128_t v;
};
struct Lane {
  v128_t v;
};
struct Mask {
  v128_t v;
};

inline Real real(double x) { return {wasm_f64x2_splat(x)}; }
inline Real load(const double* p) { return {wasm_v128_load(p)}; }
inline void store(double* p, Real x) { wasm_v128_store(p, x.v); }
inline void store(float* p, Real x) { wasm_v128_store64_lane(p, wasm_f32x4_demote_f64x2_zero(x.v), 0); }
inline void store(int32_t* p, Real x) { wasm_v128_store64_lane(p, wasm_i32x4_trunc_sat_f64x2_zero(x.v), 0); }
inline Real load_widened(const float* p) { return {wasm_f64x2_promote_low_f32x4(wasm_v128_load64_zero(p))}; }
inline Real square_root(Real x) { return {wasm_f64x2_sqrt(x.v)}; }
inline Real operator+(Real a, Real b) { return {wasm_f64x2_add(a.v, b.v)}; }
inline Real operator-(Real a, Real b) { return {wasm_f64x2_sub(a.v, b.v)}; }
inline Real operator*(Real a, Real b) { return {wasm_f64x2_mul(a.v, b.v)}; }
inline Real operator/(Real a, Real b) { return {wasm_f64x2_div(a.v, b.v)}; }
inline Real round_down(Real x) { return {wasm_f64x2_floor(x.v)}; }
// In the pseudo-minimum and -maximum, the first argument wins a tie or a NaN.
inline Real lesser(Real a, Real b) { return {wasm_f64x2_pmin(b.v, a.v)}; }
inline Real greater(Real a, Real b) { return {wasm_f64x2_pmax(b.v, a.v)}; }
inline Mask below(Real a, Real b) { return {wasm_f64x2_lt(a.v, b.v)}; }
inline Real select(Mask mask, Real a, Real b) { return {wasm_v128_bitselect(a.v, b.v, mask.v)}; }
inline unsigned bits_of(Mask mask) { return wasm_i64x2_bitmask(mask.v); }
inline void store_unmarked(double* p, Real x, unsigned marks) {
  wasm_v128_store64_lane(p, x.v, 0);
  wasm_v128_store64_lane(p + (~marks & 1), x.v, 1);
}

inline Word word(uint64_t x) { return {wasm_u64x2_splat(x)}; }
inline Word load(const uint64_t* p) { return {wasm_v128_load(p)}; }
inline Word operator+(Word a, Word b) { return {wasm_i64x2_add(a.v, b.v)}; }
inline Word operator&(Word a, Word b) { return {wasm_v128_and(a.v, b.v)}; }
inline Word operator|(Word a, Word b) { return {wasm_v128_or(a.v, b.v)}; }
inline Mask below(Word a, Word b) {
  const v128_t top = wasm_i64x2_splat(INT64_MIN);
  return {wasm_i64x2_lt(wasm_v128_xor(a.v, top), wasm_v128_xor(b.v, top))};
}
template <int kBits>
Word shift_left(Word x) {
  return {wasm_i64x2_shl(x.v, kBits)};
}
template <int kBits>
Word shift_right(Word x) {
  return {wasm_u64x2_shr(x.v, kBits)};
}
inline Word as_word(Real x) { return {x.v}; }
inline Real as_real(Word w) { return {w.v}; }

template <class Address>
TOPFLOOR_INLINE void load_pairs(Address address, Real& first, Real& second) {
  const v128_t even = wasm_v128_load(address(0));
  const v128_t odd = wasm_v128_load(address(1));
  first = {wasm_i64x2_shuffle(even, odd, 0, 2)};
  second = {wasm_i64x2_shuffle(even, odd, 1, 3)};
}

inline Lane lane(uint32_t x) { return {wasm_u32x4_splat(x)}; }
inline Lane load(const uint32_t* p) { return {wasm_v128_load(p)}; }
inline void store(uint32_t* p, Lane x) { wasm_v128_store(p, x.v); }
inline Lane operator+(Lane a, Lane b) { return {wasm_i32x4_add(a.v, b.v)}; }
inline Lane operator^(Lane a, Lane b) { return {wasm_v128_xor(a.v, b.v)}; }
inline Lane xor3(Lane a, Lane b, Lane c) { return a ^ b ^ c; }
template <int kBits>
Lane shift_left(Lane x) {
  return {wasm_i32x4_shl(x.v, kBits)};
}
template <int kBits>
Lane rotate_left(Lane x) {
  return {wasm_v128_or(wasm_i32x4_shl(x.v, kBits), wasm_u32x4_shr(x.v, 32 - kBits))};
}

inline Lane in_store_order(Lane x) { return x; }

inline void store_words(uint64_t* p, Lane high, Lane low) {
  wasm_v128_store(p, wasm_i32x4_shuffle(low.v, high.v, 0, 4, 1, 5));
  wasm_v128_store(p + 2, wasm_i32x4_shuffle(low.v, high.v, 2, 6, 3, 7));
}

struct Single {
  v128_t v;
};

inline Single operator*(Single a, Single b) { return {wasm_f32x4_mul(a.v, b.v)}; }
inline Single single_of_signed(Lane x) { return {wasm_f32x4_convert_i32x4(x.v)}; }
inline Single single_of_unsigned(Lane x) { return {wasm_f32x4_convert_u32x4(x.v)}; }
inline void store_singles(float* p, Single x) { wasm_v128_store(p, x.v); }
inline unsigned bits_of_smaller_size(Single x, Single limit) {
  return wasm_i32x4_bitmask(wasm_f32x4_lt(wasm_f32x4_abs(x.v), limit.v));
}

template <class Address>
TOPFLOOR_INLINE void load_single_pairs(Address address, Single& first, Single& second) {
  const v128_t a = wasm_f64x2_make(*address(0), *address(1));
  const v128_t b = wasm_f64x2_make(*address(2), *address(3));
  first = {wasm_i32x4_shuffle(a, b, 0, 2, 4, 6)};
  second = {wasm_i32x4_shuffle(a, b, 1, 3, 5, 7)};
}

}  // namespace topfloor::wasm
