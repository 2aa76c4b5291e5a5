// Threefry4x32-20 on vectors of counters. Twin: lib/engines/threefry.ts
// Each round waits for the one before, so kCount vectors take every round in turn.

template <size_t kThird, int kFirst, int kSecond, size_t kCount>
TOPFLOOR_INLINE void threefry_round(Lane (&all)[kCount][4]) {
  for (auto& x : all) {
    x[0] = x[0] + x[4 - kThird];
    x[4 - kThird] = rotate_left<kFirst>(x[4 - kThird]) ^ x[0];
    x[2] = x[2] + x[kThird];
    x[kThird] = rotate_left<kSecond>(x[kThird]) ^ x[2];
  }
}

template <uint32_t kInjection, size_t kCount>
TOPFLOOR_INLINE void threefry_from(const Lane (&schedules)[kCount][5], Lane (&x)[kCount][4]) {
  for (size_t v = 0; v < kCount; v++) {
    for (size_t k = 0; k < 4; k++) x[v][k] = x[v][k] + schedules[v][(kInjection + k) % 5];
    x[v][3] = x[v][3] + lane(kInjection);
  }
  if constexpr (kInjection < 5) {
    constexpr bool kEven = kInjection % 2 == 0;
    threefry_round<3, kEven ? 10 : 6, kEven ? 26 : 20>(x);
    threefry_round<1, kEven ? 11 : 17, kEven ? 21 : 11>(x);
    threefry_round<3, kEven ? 13 : 25, kEven ? 27 : 10>(x);
    threefry_round<1, kEven ? 23 : 18, kEven ? 5 : 20>(x);
    threefry_from<kInjection + 1>(schedules, x);
  }
}

// Counter v is counter(v, 0) to counter(v, 3), which are replaced, and likewise its key.
template <size_t kCount, class KeyWord, class CounterWord>
TOPFLOOR_INLINE void encrypt(KeyWord key, CounterWord counter) {
  Lane schedules[kCount][5];
  Lane x[kCount][4];
  for (size_t v = 0; v < kCount; v++) {
    schedules[v][4] = lane(0x1bd11bda);
    for (size_t k = 0; k < 4; k++) {
      schedules[v][k] = key(v, k);
      schedules[v][4] = schedules[v][4] ^ schedules[v][k];
      x[v][k] = load(counter(v, k));
    }
  }
  threefry_from<0>(schedules, x);
  for (size_t v = 0; v < kCount; v++) {
    for (size_t k = 0; k < 4; k++) store(counter(v, k), x[v][k]);
  }
}
