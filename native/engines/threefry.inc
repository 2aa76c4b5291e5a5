// Threefry4x32-20 on a vector of counters. Twin: lib/engines/threefry.ts

template <int kFirst, int kSecond>
TOPFLOOR_INLINE void threefry_round(Lane& a, Lane& b, Lane& c, Lane& d) {
  a = a + b;
  b = rotate_left<kFirst>(b) ^ a;
  c = c + d;
  d = rotate_left<kSecond>(d) ^ c;
}

template <uint32_t kInjection>
TOPFLOOR_INLINE void threefry_from(const Lane (&schedule)[5], Lane (&x)[4]) {
  x[0] = x[0] + schedule[kInjection % 5];
  x[1] = x[1] + schedule[(kInjection + 1) % 5];
  x[2] = x[2] + schedule[(kInjection + 2) % 5];
  x[3] = x[3] + (schedule[(kInjection + 3) % 5] + lane(kInjection));
  if constexpr (kInjection < 5) {
    constexpr bool kEven = kInjection % 2 == 0;
    threefry_round<kEven ? 10 : 6, kEven ? 26 : 20>(x[0], x[1], x[2], x[3]);
    threefry_round<kEven ? 11 : 17, kEven ? 21 : 11>(x[0], x[3], x[2], x[1]);
    threefry_round<kEven ? 13 : 25, kEven ? 27 : 10>(x[0], x[1], x[2], x[3]);
    threefry_round<kEven ? 23 : 18, kEven ? 5 : 20>(x[0], x[3], x[2], x[1]);
    threefry_from<kInjection + 1>(schedule, x);
  }
}

TOPFLOOR_INLINE void encrypt(const Lane (&k)[4], Lane (&x)[4]) {
  threefry_from<0>({k[0], k[1], k[2], k[3], lane(0x1bd11bda) ^ k[0] ^ k[1] ^ k[2] ^ k[3]}, x);
}
