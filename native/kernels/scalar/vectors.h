// Vectors of one element. This file is the interface that every kernel's vectors.h implements:
// Real (float64), Word (uint64), Lane (uint32), Single (float32) and Mask, with the operations below.
#pragma once

#include "../prelude.h"

namespace topfloor::scalar {

constexpr size_t kReals = 1;
constexpr size_t kLanesAtOnce = 1;

using Real = double;
using Word = uint64_t;
using Lane = uint32_t;
using Mask = bool;

inline Real real(double x) { return x; }
inline Real load(const double* p) { return *p; }
inline void store(double* p, Real x) { *p = x; }
inline void store(float* p, Real x) { *p = static_cast<float>(x); }
inline void store(int32_t* p, Real x) { *p = static_cast<int32_t>(x); }
inline Real load_widened(const float* p) { return *p; }
inline Real square_root(Real x) { return std::sqrt(x); }
inline Real round_down(Real x) { return std::floor(x); }
// The second argument wins a tie or a NaN.
inline Real lesser(Real a, Real b) { return a < b ? a : b; }
inline Real greater(Real a, Real b) { return a > b ? a : b; }
inline Mask below(Real a, Real b) { return a < b; }
inline Real select(Mask mask, Real a, Real b) { return mask ? a : b; }
inline unsigned bits_of(Mask mask) { return mask ? 1 : 0; }
// Stores side by side the elements whose bits are clear. It may write a whole vector.
inline void store_unmarked(double* p, Real x, unsigned /*marks*/) { *p = x; }

inline Word word(uint64_t x) { return x; }
inline Word load(const uint64_t* p) { return *p; }
inline Mask below(Word a, Word b) { return a < b; }
template <int kBits>
Word shift_left(Word x) {
  return x << kBits;
}
template <int kBits>
Word shift_right(Word x) {
  return x >> kBits;
}

inline Word as_word(Real x) {
  Word w = 0;
  std::memcpy(&w, &x, sizeof w);
  return w;
}

inline Real as_real(Word w) {
  Real x = 0;
  std::memcpy(&x, &w, sizeof x);
  return x;
}

// Loads the pair at address(i) into element i of `first` and `second`.
template <class Address>
void load_pairs(Address address, Real& first, Real& second) {
  first = address(0)[0];
  second = address(0)[1];
}

inline Lane lane(uint32_t x) { return x; }
inline Lane load(const uint32_t* p) { return *p; }
inline void store(uint32_t* p, Lane x) { *p = x; }
inline Lane xor3(Lane a, Lane b, Lane c) { return a ^ b ^ c; }
template <int kBits>
Lane shift_left(Lane x) {
  return x << kBits;
}
template <int kBits>
Lane rotate_left(Lane x) {
  return (x << kBits) | (x >> (32 - kBits));
}

// Reorders lanes into the order that store_words puts back.
inline Lane in_store_order(Lane x) { return x; }
inline void store_words(uint64_t* p, Lane high, Lane low) { *p = (uint64_t{high} << 32) | low; }

// As many float32 as a Lane has integers.
using Single = float;

inline Single single_of_signed(Lane x) { return static_cast<float>(static_cast<int32_t>(x)); }
inline Single single_of_unsigned(Lane x) { return static_cast<float>(x); }
inline void store_singles(float* p, Single x) { *p = x; }
// One bit for each element where |x| < limit.
inline unsigned bits_of_smaller_size(Single x, Single limit) { return std::fabs(x) < limit ? 1 : 0; }

// Loads the two float32 in the eight bytes at address(i) into element i of `first` and `second`.
template <class Address>
void load_single_pairs(Address address, Single& first, Single& second) {
  float pair[2];
  std::memcpy(pair, address(0), sizeof pair);
  first = pair[0];
  second = pair[1];
}

}  // namespace topfloor::scalar
