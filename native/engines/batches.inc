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

// A word has the first of two outputs as its high half. Written as halves, the exchange costs one shuffle a vector.
template <class Output>
TOPFLOOR_INLINE void write_pairs(size_t count, uint64_t* words, Output output) {
  auto* bytes = reinterpret_cast<unsigned char*>(words);
  for (size_t i = 0; i < count; i += 2) {
    const uint32_t high = output(i);
    const uint32_t low = output(i + 1);
    std::memcpy(bytes + 4 * i, &low, sizeof low);
    std::memcpy(bytes + 4 * i + 4, &high, sizeof high);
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

static void shr3_outputs(const uint32_t* olds, const uint32_t* news, size_t count, uint64_t* words) {
  write_pairs(count, words, [olds, news](size_t i) { return olds[i] + news[i]; });
}

static void straddle(const uint64_t* words, size_t count, uint64_t* out) {
  for (size_t i = 0; i < count; i++) out[i] = (words[i] << 32) | (words[i + 1] >> 32);
}

static void widen(const uint64_t* words, size_t count, uint64_t* out) {
  for (size_t i = 0; i < count / 2; i++) {
    const uint64_t both = words[i];
    out[2 * i] = both;
    out[2 * i + 1] = both << 32;
  }
}
