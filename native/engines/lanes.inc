// Sixteen xoshiro128++ generators side by side. Twin: lib/engines/lanes.ts

// `kVectors` vectors of a block's lanes, from lane `first` on.
template <size_t kVectors>
class Lanes {
 public:
  TOPFLOOR_INLINE Lanes(const Counters& seeds, size_t first, size_t skipped_rows) {
    for (size_t v = 0; v < kVectors; v++) {
      for (size_t i = 0; i < 4; i++) states_[v][i] = in_store_order(load(&seeds.words[i][first + v * kLanesAtOnce]));
    }
    for (size_t step = 0; step < 2 * skipped_rows; step++) {
      for (auto& state : states_) next(state);
    }
  }

  // A word's high half comes first.
  TOPFLOOR_INLINE Lane next_half(size_t vector) { return next(states_[vector]); }

  TOPFLOOR_INLINE void write_row(uint64_t* words) {
    for (size_t v = 0; v < kVectors; v++) {
      const Lane high = next(states_[v]);
      store_words(words + v * kLanesAtOnce, high, next(states_[v]));
    }
  }

 private:
  static TOPFLOOR_INLINE Lane next(Lane (&s)[4]) {
    const Lane result = rotate_left<7>(s[0] + s[3]) + s[0];
    // Where xor3 takes two instructions, this order lets the compiler use each first XOR twice.
    const Lane s1 = xor3(s[0], s[2], s[1]);
    s[2] = xor3(s[0], s[2], shift_left<9>(s[1]));
    s[0] = xor3(s[3], s[1], s[0]);
    s[3] = rotate_left<11>(s[3] ^ s[1]);
    s[1] = s1;
    return result;
  }

  Lane states_[kVectors][4];
};

// Two vectors at once hide each other's latency; more would not fit the registers.
constexpr size_t kVectorsAtOnce = kLanesAtOnce < kLanes ? 2 : 1;

static void lanes(const Counters& seeds, size_t first_row, size_t count, uint64_t* words) {
  for (size_t first = 0; first < kLanes; first += kVectorsAtOnce * kLanesAtOnce) {
    Lanes<kVectorsAtOnce> engine(seeds, first, first_row);
    for (size_t row = 0; row < count; row += kLanes) engine.write_row(words + row + first);
  }
}
