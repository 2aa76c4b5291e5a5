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
// polynomial's squares, whose terms lie `spacing` apart. The last lies more than a vector behind the new states.
static void shr3(uint32_t* states, size_t spacing, size_t count) {
  constexpr size_t kTerms[] = {6, 9, 14, 15, 17, 18, 19, 20, 21};
  for (size_t i = 0; i < count; i += kLanesAtOnce) {
    const uint32_t* oldest = states + i - 32 * spacing;
    Lane next = load(oldest);
    for (const size_t term : kTerms) next = next ^ load(oldest + spacing * term);
    store(states + i, next);
  }
}

static void shr3_outputs(const uint32_t* states, size_t count, uint32_t* out) {
  for (size_t i = 0; i < count; i += kLanesAtOnce) store(out + i, load(states + i) + load(states + i + 1));
}

static void join(const uint32_t* outputs, size_t step, unsigned high_bits, size_t count, uint64_t* words) {
  const auto halves = [outputs](size_t i) {
    uint64_t both = 0;
    std::memcpy(&both, outputs + 2 * i, sizeof both);
    return both;
  };
  const unsigned gap = 32 - high_bits;
  if (step == 1) {
    for (size_t i = 0; i < count; i++) words[i] = uint64_t{outputs[i]} << 32;
  } else if (gap == 0) {
    for (size_t i = 0; i < count; i++) words[i] = (halves(i) << 32) | (halves(i) >> 32);
  } else {
    const uint64_t kept = ~uint64_t{0} << (32 + gap);
    for (size_t i = 0; i < count; i++) words[i] = ((halves(i) << 32) & kept) | (halves(i) >> 32 << gap);
  }
}
