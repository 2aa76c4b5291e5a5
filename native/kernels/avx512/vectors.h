// AVX-512 (F and DQ) vectors; scalar/vectors.h documents the interface.
#pragma once

namespace topfloor::avx512 {

constexpr size_t kReals = 8;
constexpr size_t kLanesAtOnce = 16;

struct Real {
  __m512d v;
};
struct Word {
  __m512i v;
};
struct Lane {
  __m512i v;
};
using Mask = __mmask8;

inline Real real(double x) { return {_mm512_set1_pd(x)}; }
inline Real load(const double* p) { return {_mm512_loadu_pd(p)}; }
inline void store(double* p, Real x) { _mm512_storeu_pd(p, x.v); }
inline void store(float* p, Real x) { _mm256_storeu_ps(p, _mm512_cvtpd_ps(x.v)); }
inline void store(int32_t* p, Real x) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(p), _mm512_cvttpd_epi32(x.v)); }
inline Real load_widened(const float* p) { return {_mm512_cvtps_pd(_mm256_loadu_ps(p))}; }
inline Real square_root(Real x) { return {_mm512_sqrt_pd(x.v)}; }
inline Real operator+(Real a, Real b) { return {_mm512_add_pd(a.v, b.v)}; }
inline Real operator-(Real a, Real b) { return {_mm512_sub_pd(a.v, b.v)}; }
inline Real operator*(Real a, Real b) { return {_mm512_mul_pd(a.v, b.v)}; }
inline Real operator/(Real a, Real b) { return {_mm512_div_pd(a.v, b.v)}; }
inline Real round_down(Real x) { return {_mm512_floor_pd(x.v)}; }
inline Real lesser(Real a, Real b) { return {_mm512_min_pd(a.v, b.v)}; }
inline Real greater(Real a, Real b) { return {_mm512_max_pd(a.v, b.v)}; }
inline Mask below(Real a, Real b) { return _mm512_cmp_pd_mask(a.v, b.v, _CMP_LT_OQ); }
inline Real select(Mask mask, Real a, Real b) { return {_mm512_mask_blend_pd(mask, b.v, a.v)}; }
inline unsigned bits_of(Mask mask) { return mask; }
inline void store_unmarked(double* p, Real x, unsigned marks) {
  _mm512_storeu_pd(p, _mm512_maskz_compress_pd(static_cast<Mask>(~marks), x.v));
}

inline Word word(uint64_t x) { return {_mm512_set1_epi64(static_cast<int64_t>(x))}; }
inline Word load(const uint64_t* p) { return {_mm512_loadu_si512(p)}; }
inline Word operator+(Word a, Word b) { return {_mm512_add_epi64(a.v, b.v)}; }
inline Word operator&(Word a, Word b) { return {_mm512_and_si512(a.v, b.v)}; }
inline Word operator|(Word a, Word b) { return {_mm512_or_si512(a.v, b.v)}; }
inline Mask below(Word a, Word b) { return _mm512_cmplt_epu64_mask(a.v, b.v); }
template <int kBits>
Word shift_left(Word x) {
  return {_mm512_slli_epi64(x.v, kBits)};
}
template <int kBits>
Word shift_right(Word x) {
  return {_mm512_srli_epi64(x.v, kBits)};
}
inline Word as_word(Real x) { return {_mm512_castpd_si512(x.v)}; }
inline Real as_real(Word w) { return {_mm512_castsi512_pd(w.v)}; }

// Plain 128-bit loads take half the time of two hardware gathers.
template <class Address>
TOPFLOOR_INLINE __m512d load_every_other(Address address, size_t i) {
  __m512d pairs = _mm512_castpd128_pd512(_mm_loadu_pd(address(i)));
  pairs = _mm512_insertf64x2(pairs, _mm_loadu_pd(address(i + 2)), 1);
  pairs = _mm512_insertf64x2(pairs, _mm_loadu_pd(address(i + 4)), 2);
  return _mm512_insertf64x2(pairs, _mm_loadu_pd(address(i + 6)), 3);
}

template <class Address>
TOPFLOOR_INLINE void load_pairs(Address address, Real& first, Real& second) {
  const __m512d even = load_every_other(address, 0);
  const __m512d odd = load_every_other(address, 1);
  first = {_mm512_unpacklo_pd(even, odd)};
  second = {_mm512_unpackhi_pd(even, odd)};
}

inline Lane lane(uint32_t x) { return {_mm512_set1_epi32(static_cast<int32_t>(x))}; }
inline Lane load(const uint32_t* p) { return {_mm512_loadu_si512(p)}; }
inline void store(uint32_t* p, Lane x) { _mm512_storeu_si512(p, x.v); }
inline Lane operator+(Lane a, Lane b) { return {_mm512_add_epi32(a.v, b.v)}; }
inline Lane operator^(Lane a, Lane b) { return {_mm512_xor_si512(a.v, b.v)}; }
inline Lane xor3(Lane a, Lane b, Lane c) { return {_mm512_ternarylogic_epi32(a.v, b.v, c.v, 0x96)}; }
template <int kBits>
Lane shift_left(Lane x) {
  return {_mm512_slli_epi32(x.v, kBits)};
}
template <int kBits>
Lane rotate_left(Lane x) {
  return {_mm512_rol_epi32(x.v, kBits)};
}

inline Lane in_store_order(Lane x) {
  return {_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), x.v)};
}

inline void store_words(uint64_t* p, Lane high, Lane low) {
  _mm512_storeu_si512(p, _mm512_unpacklo_epi32(low.v, high.v));
  _mm512_storeu_si512(p + 8, _mm512_unpackhi_epi32(low.v, high.v));
}

struct Single {
  __m512 v;
};

inline Single operator*(Single a, Single b) { return {_mm512_mul_ps(a.v, b.v)}; }
inline Single single_of_signed(Lane x) { return {_mm512_cvtepi32_ps(x.v)}; }
inline Single single_of_unsigned(Lane x) { return {_mm512_cvtepu32_ps(x.v)}; }
inline void store_singles(float* p, Single x) { _mm512_storeu_ps(p, x.v); }
inline unsigned bits_of_smaller_size(Single x, Single limit) {
  return _mm512_cmp_ps_mask(_mm512_abs_ps(x.v), limit.v, _CMP_LT_OQ);
}

template <class Address>
TOPFLOOR_INLINE __m128d load_two_pairs(Address address, size_t i) {
  return _mm_loadh_pd(_mm_load_sd(address(i)), address(i + 1));
}

// The pairs i and i + 1, and those 4, 8 and 12 after them.
template <class Address>
TOPFLOOR_INLINE __m512 load_eight_pairs(Address address, size_t i) {
  __m512d pairs = _mm512_castpd128_pd512(load_two_pairs(address, i));
  pairs = _mm512_insertf64x2(pairs, load_two_pairs(address, i + 4), 1);
  pairs = _mm512_insertf64x2(pairs, load_two_pairs(address, i + 8), 2);
  return _mm512_castpd_ps(_mm512_insertf64x2(pairs, load_two_pairs(address, i + 12), 3));
}

template <class Address>
TOPFLOOR_INLINE void load_single_pairs(Address address, Single& first, Single& second) {
  const __m512 a = load_eight_pairs(address, 0);
  const __m512 b = load_eight_pairs(address, 2);
  first = {_mm512_shuffle_ps(a, b, 0x88)};
  second = {_mm512_shuffle_ps(a, b, 0xdd)};
}

}  // namespace topfloor::avx512
