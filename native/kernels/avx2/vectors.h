// AVX2 vectors; scalar/vectors.h documents the interface.
#pragma once

namespace topfloor::avx2 {

constexpr size_t kReals = 4;
constexpr size_t kLanesAtOnce = 8;

struct Real {
  __m256d v;
};
struct Word {
  __m256i v;
};
struct Lane {
  __m256i v;
};
struct Mask {
  __m256d v;
};

inline Real real(double x) { return {_mm256_set1_pd(x)}; }
inline Real load(const double* p) { return {_mm256_loadu_pd(p)}; }
inline void store(double* p, Real x) { _mm256_storeu_pd(p, x.v); }
inline void store(float* p, Real x) { _mm_storeu_ps(p, _mm256_cvtpd_ps(x.v)); }
inline void store(int32_t* p, Real x) { _mm_storeu_si128(reinterpret_cast<__m128i*>(p), _mm256_cvttpd_epi32(x.v)); }
inline Real load_widened(const float* p) { return {_mm256_cvtps_pd(_mm_loadu_ps(p))}; }
inline Real square_root(Real x) { return {_mm256_sqrt_pd(x.v)}; }
inline Real operator+(Real a, Real b) { return {_mm256_add_pd(a.v, b.v)}; }
inline Real operator-(Real a, Real b) { return {_mm256_sub_pd(a.v, b.v)}; }
inline Real operator*(Real a, Real b) { return {_mm256_mul_pd(a.v, b.v)}; }
inline Real operator/(Real a, Real b) { return {_mm256_div_pd(a.v, b.v)}; }
inline Real round_down(Real x) { return {_mm256_floor_pd(x.v)}; }
inline Real lesser(Real a, Real b) { return {_mm256_min_pd(a.v, b.v)}; }
inline Real greater(Real a, Real b) { return {_mm256_max_pd(a.v, b.v)}; }
inline Mask below(Real a, Real b) { return {_mm256_cmp_pd(a.v, b.v, _CMP_LT_OQ)}; }
inline Real select(Mask mask, Real a, Real b) { return {_mm256_blendv_pd(b.v, a.v, mask.v)}; }
inline unsigned bits_of(Mask mask) { return static_cast<unsigned>(_mm256_movemask_pd(mask.v)); }

// For each set of marks, the halves of the elements that have none.
struct UnmarkedOrders {
  alignas(32) int32_t of[16][8];
};
constexpr UnmarkedOrders kUnmarkedOrders = [] {
  UnmarkedOrders orders{};
  for (int marks = 0; marks < 16; marks++) {
    for (int half = 0, kept = 0; half < 8; half++) {
      if (((marks >> (half / 2)) & 1) == 0) orders.of[marks][kept++] = half;
    }
  }
  return orders;
}();

inline void store_unmarked(double* p, Real x, unsigned marks) {
  const __m256i order = _mm256_load_si256(reinterpret_cast<const __m256i*>(kUnmarkedOrders.of[marks]));
  _mm256_storeu_pd(p, _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(x.v), order)));
}

inline Word word(uint64_t x) { return {_mm256_set1_epi64x(static_cast<int64_t>(x))}; }
inline Word load(const uint64_t* p) { return {_mm256_loadu_si256(reinterpret_cast<const __m256i*>(p))}; }
inline Word operator+(Word a, Word b) { return {_mm256_add_epi64(a.v, b.v)}; }
inline Word operator&(Word a, Word b) { return {_mm256_and_si256(a.v, b.v)}; }
inline Word operator|(Word a, Word b) { return {_mm256_or_si256(a.v, b.v)}; }
inline Mask below(Word a, Word b) {
  const __m256i top = _mm256_set1_epi64x(INT64_MIN);
  return {_mm256_castsi256_pd(_mm256_cmpgt_epi64(_mm256_xor_si256(b.v, top), _mm256_xor_si256(a.v, top)))};
}
template <int kBits>
Word shift_left(Word x) {
  return {_mm256_slli_epi64(x.v, kBits)};
}
template <int kBits>
Word shift_right(Word x) {
  return {_mm256_srli_epi64(x.v, kBits)};
}
inline Word as_word(Real x) { return {_mm256_castpd_si256(x.v)}; }
inline Real as_real(Word w) { return {_mm256_castsi256_pd(w.v)}; }

template <class Address>
TOPFLOOR_INLINE void load_pairs(Address address, Real& first, Real& second) {
  const __m256d even =
      _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(address(0))), _mm_loadu_pd(address(2)), 1);
  const __m256d odd =
      _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(address(1))), _mm_loadu_pd(address(3)), 1);
  first = {_mm256_unpacklo_pd(even, odd)};
  second = {_mm256_unpackhi_pd(even, odd)};
}

inline Lane lane(uint32_t x) { return {_mm256_set1_epi32(static_cast<int32_t>(x))}; }
inline Lane load(const uint32_t* p) { return {_mm256_loadu_si256(reinterpret_cast<const __m256i*>(p))}; }
inline void store(uint32_t* p, Lane x) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(p), x.v); }
inline Lane operator+(Lane a, Lane b) { return {_mm256_add_epi32(a.v, b.v)}; }
inline Lane operator^(Lane a, Lane b) { return {_mm256_xor_si256(a.v, b.v)}; }
inline Lane xor3(Lane a, Lane b, Lane c) { return a ^ b ^ c; }
template <int kBits>
Lane shift_left(Lane x) {
  return {_mm256_slli_epi32(x.v, kBits)};
}
template <int kBits>
Lane rotate_left(Lane x) {
  return {_mm256_or_si256(_mm256_slli_epi32(x.v, kBits), _mm256_srli_epi32(x.v, 32 - kBits))};
}

inline Lane in_store_order(Lane x) { return {_mm256_permute4x64_epi64(x.v, 0xd8)}; }

inline void store_words(uint64_t* p, Lane high, Lane low) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(p), _mm256_unpacklo_epi32(low.v, high.v));
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(p + 4), _mm256_unpackhi_epi32(low.v, high.v));
}

struct Single {
  __m256 v;
};

inline Single operator*(Single a, Single b) { return {_mm256_mul_ps(a.v, b.v)}; }
inline Single single_of_signed(Lane x) { return {_mm256_cvtepi32_ps(x.v)}; }
// AVX2 converts only signed integers. Each half converts exactly, so their sum is rounded once.
inline Single single_of_unsigned(Lane x) {
  const __m256 high = _mm256_mul_ps(_mm256_cvtepi32_ps(_mm256_srli_epi32(x.v, 16)), _mm256_set1_ps(65536));
  return {_mm256_add_ps(high, _mm256_cvtepi32_ps(_mm256_and_si256(x.v, _mm256_set1_epi32(0xffff))))};
}
inline void store_singles(float* p, Single x) { _mm256_storeu_ps(p, x.v); }
inline unsigned bits_of_smaller_size(Single x, Single limit) {
  const __m256 size = _mm256_andnot_ps(_mm256_set1_ps(-0.0F), x.v);
  return static_cast<unsigned>(_mm256_movemask_ps(_mm256_cmp_ps(size, limit.v, _CMP_LT_OQ)));
}

// The pairs i, i + 1, i + 4 and i + 5. Broadcasts and blends spare the shuffle unit.
template <class Address>
TOPFLOOR_INLINE __m256 load_four_pairs(Address address, size_t i) {
  const __m256d low = _mm256_blend_pd(_mm256_broadcast_sd(address(i)), _mm256_broadcast_sd(address(i + 1)), 2);
  const __m256d high = _mm256_blend_pd(_mm256_broadcast_sd(address(i + 4)), _mm256_broadcast_sd(address(i + 5)), 8);
  return _mm256_castpd_ps(_mm256_blend_pd(low, high, 12));
}

template <class Address>
TOPFLOOR_INLINE void load_single_pairs(Address address, Single& first, Single& second) {
  const __m256 a = load_four_pairs(address, 0);
  const __m256 b = load_four_pairs(address, 2);
  first = {_mm256_shuffle_ps(a, b, 0x88)};
  second = {_mm256_shuffle_ps(a, b, 0xdd)};
}

}  // namespace topfloor::avx2
