// The classic engines' words in batches, as plain loops that compilers vectorise.
// Twins: lib/engines/mt19937.ts, mt19937-64.ts and shr3.ts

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

static void mersenne32(uint32_t* state, bool twist, uint32_t* out) {
  if (twist) twist_state<uint32_t, 624, 397>(state, 0x9908b0df);
  for (size_t i = 0; i < 624; i++) {
    uint32_t y = state[i];
    y ^= y >> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    out[i] = y ^ (y >> 18);
  }
}

// Each output is written as its high half, then its low half.
static void mersenne64(uint64_t* state, bool twist, uint32_t* out) {
  if (twist) twist_state<uint64_t, 312, 156>(state, 0xb5026f5aa96619e9);
  for (size_t i = 0; i < 312; i++) {
    uint64_t y = state[i];
    y ^= (y >> 29) & 0x5555555555555555;
    y ^= (y << 17) & 0x71d67fffeda60000;
    y ^= (y << 37) & 0xfff7eee000000000;
    y ^= y >> 43;
    y = (y << 32) | (y >> 32);
    std::memcpy(out + 2 * i, &y, sizeof y);
  }
}

// The xorshift is linear, so its states obey its characteristic polynomial, and so also that
// polynomial's 16th power, whose terms lie a whole vector apart.
static void shr3(uint32_t* states, size_t count, uint32_t* out) {
  constexpr size_t kTerms[] = {6, 9, 14, 15, 17, 18, 19, 20, 21};
  for (size_t i = 0; i < count; i += kLanesAtOnce) {
    const uint32_t* oldest = states + i - kShr3History;
    Lane next = load(oldest);
    store(out + i, next + load(oldest + 1));
    for (const size_t term : kTerms) next = next ^ load(oldest + 16 * term);
    store(states + i, next);
  }
}
