// Sixteen xoshiro128++ generators side by side. Twin: lib/engines/lanes.ts

TOPFLOOR_INLINE Lane xoshiro_next(Lane (&s)[4]) {
  const Lane result = rotate_left<7>(s[0] + s[3]) + s[0];
  const Lane s2 = s[2] ^ s[0];
  const Lane s3 = s[3] ^ s[1];
  s[2] = s2 ^ shift_left<9>(s[1]);
  s[1] = s[1] ^ s2;
  s[0] = s[0] ^ s3;
  s[3] = rotate_left<11>(s3);
  return result;
}

static void lanes(const Counters& seeds, size_t first_row, size_t end_row, uint64_t* words) {
  // Two vectors at once hide each other's latency; more would not fit the registers.
  constexpr size_t kVectors = kLanesAtOnce < kLanes ? 2 : 1;
  for (size_t first = 0; first < kLanes; first += kVectors * kLanesAtOnce) {
    Lane states[kVectors][4];
    for (size_t v = 0; v < kVectors; v++) {
      for (size_t i = 0; i < 4; i++) states[v][i] = in_store_order(load(&seeds.words[i][first + v * kLanesAtOnce]));
    }
    for (size_t step = 0; step < 2 * first_row; step++) {
      for (auto& state : states) xoshiro_next(state);
    }
    for (size_t row = first_row; row < end_row; row++) {
      for (size_t v = 0; v < kVectors; v++) {
        const Lane high = xoshiro_next(states[v]);
        store_words(words + row * kLanes + first + v * kLanesAtOnce, high, xoshiro_next(states[v]));
      }
    }
  }
}
