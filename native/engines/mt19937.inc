// The twist and the tempering of both Mersenne Twisters, as plain loops that compilers vectorise. mt19937.h drives
// them. Twins: lib/engines/mt19937.ts and mt19937-64.ts

template <class T, size_t kSize, size_t kShift>
TOPFLOOR_INLINE void twist_state(T* state, T matrix) {
  constexpr T kLower = 0x7fffffff;
  size_t i = 0;
  for (; i < kSize - kShift; i++) {
    const T y = (state[i] & ~kLower) | (state[i + 1] & kLower);
    state[i] = state[i + kShift] ^ (y >> 1) ^ ((0 - (y & 1)) & matrix);
  }
  // The caller keeps room for one more word, so the last step needs no wrap.
  state[kSize] = state[0];
  for (; i < kSize; i++) {
    const T y = (state[i] & ~kLower) | (state[i + 1] & kLower);
    state[i] = state[i + kShift - kSize] ^ (y >> 1) ^ ((0 - (y & 1)) & matrix);
  }
}

TOPFLOOR_INLINE uint32_t tempered(uint32_t y) {
  y ^= y >> 11;
  y ^= (y << 7) & 0x9d2c5680;
  y ^= (y << 15) & 0xefc60000;
  return y ^ (y >> 18);
}

static void mersenne32(uint32_t* state, bool twist, size_t from, uint64_t* words) {
  if (twist) twist_state<uint32_t, 624, 397>(state, 0x9908b0df);
  write_pairs(624 - from, words + from / 2, [rest = state + from](size_t i) { return tempered(rest[i]); });
}

static void mersenne64(uint64_t* state, bool twist, uint64_t* words) {
  if (twist) twist_state<uint64_t, 312, 156>(state, 0xb5026f5aa96619e9);
  for (size_t i = 0; i < 312; i++) {
    uint64_t y = state[i];
    y ^= (y >> 29) & 0x5555555555555555;
    y ^= (y << 17) & 0x71d67fffeda60000;
    y ^= (y << 37) & 0xfff7eee000000000;
    words[i] = y ^ (y >> 43);
  }
}
