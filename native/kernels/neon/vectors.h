// NEON vectors; scalar/vectors.h documents the interface.
#pragma once

namespace topfloor::neon {

constexpr size_t kReals = 2;
constexpr size_t kLanesAtOnce = 4;

struct Real {
  float64x2_t v;
};
struct Word {
  uint64x2_t v;
};
struct Lane {
  uint32x4_t v;
};
struct Mask {
  uint64x2_t v;
};

inline Real real(double x) { return {vdupq_n_f64(x)}; }
inline Real load(const double* p) { return {vld1q_f64(p)}; }
inline void store(double* p, Real x) { vst1q_f64(p, x.v); }
inline void store(float* p, Real x) { vst1_f32(p, vcvt_f32_f64(x.v)); }
inline void store(int32_t* p, Real x) { vst1_s32(p, vmovn_s64(vcvtq_s64_f64(x.v))); }
inline Real load_widened(const float* p) { return {vcvt_f64_f32(vld1_f32(p))}; }
inline Real square_root(Real x) { return {vsqrtq_f64(x.v)}; }
inline Real operator+(Real a, Real b) { return {vaddq_f64(a.v, b.v)}; }
inline Real operator-(Real a, Real b) { return {vsubq_f64(a.v, b.v)}; }
inline Real operator*(Real a, Real b) { return {vmulq_f64(a.v, b.v)}; }
inline Real operator/(Real a, Real b) { return {vdivq_f64(a.v, b.v)}; }
inline Real round_down(Real x) { return {vrndmq_f64(x.v)}; }
inline Mask below(Real a, Real b) { return {vcltq_f64(a.v, b.v)}; }
inline Real select(Mask mask, Real a, Real b) { return {vbslq_f64(mask.v, a.v, b.v)}; }
// NEON's own minimum and maximum order -0 before 0, which the other kernels do not.
inline Real lesser(Real a, Real b) { return select(below(a, b), a, b); }
inline Real greater(Real a, Real b) { return select(below(b, a), a, b); }
inline unsigned bits_of(Mask mask) {
  return static_cast<unsigned>((vgetq_lane_u64(mask.v, 0) & 1) | (vgetq_lane_u64(mask.v, 1) & 2));
}
inline void store_unmarked(double* p, Real x, unsigned marks) {
  p[0] = vgetq_lane_f64(x.v, 0);
  p[~marks & 1] = vgetq_lane_f64(x.v, 1);
}

inline Word word(uint64_t x) { return {vdupq_n_u64(x)}; }
inline Word load(const uint64_t* p) { return {vld1q_u64(p)}; }
inline Word operator+(Word a, Word b) { return {vaddq_u64(a.v, b.v)}; }
inline Word operator&(Word a, Word b) { return {vandq_u64(a.v, b.v)}; }
inline Word operator|(Word a, Word b) { return {vorrq_u64(a.v, b.v)}; }
inline Mask below(Word a, Word b) { return {vcltq_u64(a.v, b.v)}; }
template <int kBits>
Word shift_left(Word x) {
  return {vshlq_n_u64(x.v, kBits)};
}
template <int kBits>
Word shift_right(Word x) {
  return {vshrq_n_u64(x.v, kBits)};
}
inline Word as_word(Real x) { return {vreinterpretq_u64_f64(x.v)}; }
inline Real as_real(Word w) { return {vreinterpretq_f64_u64(w.v)}; }

template <class Address>
TOPFLOOR_INLINE void load_pairs(Address address, Real& first, Real& second) {
  const float64x2_t even = vld1q_f64(address(0));
  const float64x2_t odd = vld1q_f64(address(1));
  first = {vzip1q_f64(even, odd)};
  second = {vzip2q_f64(even, odd)};
}

inline Lane lane(uint32_t x) { return {vdupq_n_u32(x)}; }
inline Lane load(const uint32_t* p) { return {vld1q_u32(p)}; }
inline void store(uint32_t* p, Lane x) { vst1q_u32(p, x.v); }
inline Lane operator+(Lane a, Lane b) { return {vaddq_u32(a.v, b.v)}; }
inline Lane operator^(Lane a, Lane b) { return {veorq_u32(a.v, b.v)}; }
inline Lane xor3(Lane a, Lane b, Lane c) { return a ^ b ^ c; }
template <int kBits>
Lane shift_left(Lane x) {
  return {vshlq_n_u32(x.v, kBits)};
}
template <int kBits>
Lane rotate_left(Lane x) {
  return {vsriq_n_u32(vshlq_n_u32(x.v, kBits), x.v, 32 - kBits)};
}

inline Lane in_store_order(Lane x) { return x; }

inline void store_words(uint64_t* p, Lane high, Lane low) {
  vst1q_u64(p, vreinterpretq_u64_u32(vzip1q_u32(low.v, high.v)));
  vst1q_u64(p + 2, vreinterpretq_u64_u32(vzip2q_u32(low.v, high.v)));
}

struct Single {
  float32x4_t v;
};

inline Single operator*(Single a, Single b) { return {vmulq_f32(a.v, b.v)}; }
inline Single single_of_signed(Lane x) { return {vcvtq_f32_s32(vreinterpretq_s32_u32(x.v))}; }
inline Single single_of_unsigned(Lane x) { return {vcvtq_f32_u32(x.v)}; }
inline void store_singles(float* p, Single x) { vst1q_f32(p, x.v); }
inline unsigned bits_of_smaller_size(Single x, Single limit) {
  constexpr uint32_t kBits[] = {1, 2, 4, 8};
  return vaddvq_u32(vandq_u32(vcltq_f32(vabsq_f32(x.v), limit.v), vld1q_u32(kBits)));
}

template <class Address>
TOPFLOOR_INLINE void load_single_pairs(Address address, Single& first, Single& second) {
  const float32x4_t a = vreinterpretq_f32_f64(vcombine_f64(vld1_f64(address(0)), vld1_f64(address(1))));
  const float32x4_t b = vreinterpretq_f32_f64(vcombine_f64(vld1_f64(address(2)), vld1_f64(address(3))));
  first = {vuzp1q_f32(a, b)};
  second = {vuzp2q_f32(a, b)};
}

}  // namespace topfloor::neon
