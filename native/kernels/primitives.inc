// The members of a Kernel, written once against the vector types. Their loops have no branches:
// misses go into a bit mask, to be resolved afterwards. Twin: lib/backend/js-kernel.ts

static_assert(2 * kReals <= kLanes, "the shared code takes two vectors at once from a row");

// clang-format off
#include "group.inc"
#include "../engines/batches.inc"
#include "../engines/lanes.inc"
#include "../engines/sobol.inc"
#include "../math/grouped.inc"
#include "../math/power.inc"
#include "../math/saddle_point.inc"
#include "../theory/special.inc"
#include "../samplers/counts.inc"
#include "../samplers/urn.inc"
#include "../plan/arithmetic.inc"
#include "../plan/curve.inc"
// clang-format on

static void threefry(const Key& key, Counters* counters, size_t groups) {
  const Key local = key;
  for (size_t group = 0; group < groups; group++) {
    auto& words = counters[group].words;
    for (size_t i = 0; i < kLanes; i += kLanesAtOnce) {
      Lane x[4] = {load(&words[0][i]), load(&words[1][i]), load(&words[2][i]), load(&words[3][i])};
      encrypt(local, x);
      for (size_t k = 0; k < 4; k++) store(&words[k][i], x[k]);
    }
  }
}

// The midpoint that a word's low 52 bits select.
TOPFLOOR_INLINE Real midpoint(Word w) { return one_to_two(w) - real(1 - 0x1p-53); }

// A word's top 53 bits: 52 as a fraction, and the last as an exact addend.
TOPFLOOR_INLINE Real uniform_of(Word w) {
  const Real last = as_real((w & word(0x800)) | as_word(real(0x1p-12))) - real(0x1p-12);
  return one_to_two(shift_right<12>(w)) - real(1) + last;
}

// The same from a word's halves, each of which becomes the low half of a float whose last bit has the right worth.
TOPFLOOR_INLINE Real uniform_of(Word high, Word low) {
  return as_real(high) - real(0x1p20 + 0x1p-12) + as_real(low & word(~uint64_t{0x7ff}));
}

// Stores finish(i, uniform) for each vector of a block's uniforms, straight from the engine's registers. The engine
// waits on its own latency, so a short finish costs little. An open uniform has a word's top 52 bits, and then a 1.
template <class Finish>
TOPFLOOR_INLINE void make_uniforms(const Counters& seeds, size_t first_row, size_t count, Finish& finish, double* out) {
  for (size_t first = 0; first < kLanes; first += kVectorsAtOnce * kLanesAtOnce) {
    Lanes<kVectorsAtOnce> engine(seeds, first, first_row);
    for (size_t row = first; row < count; row += kLanes) {
      for (size_t v = 0; v < kVectorsAtOnce; v++) {
        uint64_t highs[kLanesAtOnce];
        uint64_t lows[kLanesAtOnce];
        store_words(highs, lane(0x41300000), engine.next_half(v));
        store_words(lows, lane(0x3f300000), engine.next_half(v));
        for (size_t k = 0; k < kLanesAtOnce; k += kReals) {
          const size_t i = row + v * kLanesAtOnce + k;
          store(out + i,
                finish(i, uniform_of(load(highs + k), Finish::kOpen ? load(lows + k) | word(0x800) : load(lows + k))));
        }
      }
    }
  }
}

template <bool kIsOpen>
struct Stretch {
  static constexpr bool kOpen = kIsOpen;
  Real offset;
  Real scale;

  TOPFLOOR_INLINE Real operator()(size_t /*i*/, Real u) const { return offset + scale * u; }
};

template <bool kOpen>
static void stretch_uniforms(const Counters& seeds, size_t first_row, size_t count, double offset, double scale,
                             double* out) {
  const Stretch<kOpen> stretch{real(offset), real(scale)};
  make_uniforms(seeds, first_row, count, stretch, out);
}

static void uniform(const Counters& seeds, size_t first_row, size_t count, bool open, double offset, double scale,
                    double* out) {
  (open ? stretch_uniforms<true> : stretch_uniforms<false>)(seeds, first_row, count, offset, scale, out);
}

// The layer lies just above a word's low 52 bits, so its top 16 bits, masked, are the pair's byte offset.
struct PairAddress {
  const double* pairs;
  const uint64_t* words;
  uint32_t mask;

  TOPFLOOR_INLINE const double* operator()(size_t i) const {
    uint16_t top = 0;
    std::memcpy(&top, reinterpret_cast<const char*>(words + i) + 6, sizeof top);
    return reinterpret_cast<const double*>(reinterpret_cast<const char*>(pairs) + (top & mask));
  }
};

template <bool kEtf>
class RowSampler {
 public:
  TOPFLOOR_INLINE explicit RowSampler(const FastPath& path)
      : sign_(word(path.is_signed ? kSignBit : 0)),
        offset_(real(path.offset)),
        scale_(real(path.scale)),
        pairs_(path.pairs),
        mask_((path.layers - 1) << 4) {}

  // Writes a row's values, and returns its misses.
  template <class Out>
  TOPFLOOR_INLINE uint16_t operator()(const uint64_t* words, Out* out) const {
    unsigned accepted = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      const Word w = load(words + k);
      Real first{};
      Real second{};
      load_pairs(PairAddress{pairs_, words + k, mask_}, first, second);
      const Real fraction = midpoint(w);
      // A ziggurat's pair is (width, threshold). An ETF's is (left, slope), with the threshold in the
      // slope's last 16 bits.
      const Real size = kEtf ? first + fraction * second : fraction * first;
      accepted |= bits_of(kEtf ? below(shift_left<12>(w), shift_left<48>(as_word(second))) : below(fraction, second))
                  << k;
      store(out + k, offset_ + scale_ * as_real(as_word(size) | (w & sign_)));
    }
    return static_cast<uint16_t>(~accepted);
  }

 private:
  Word sign_;
  Real offset_;
  Real scale_;
  const double* pairs_;
  uint32_t mask_;
};

template <bool kEtf, class Out>
static void sample_rows(const FastPath& path, const uint64_t* words, size_t count, Out* out, uint16_t* misses) {
  const RowSampler<kEtf> sample(path);
  for (size_t row = 0; row < count; row += kLanes) *misses++ = sample(words + row, out + row);
}

template <class Out>
static void layered(const FastPath& path, const uint64_t* words, size_t count, Out* out, uint16_t* misses) {
  (path.is_etf ? sample_rows<true, Out> : sample_rows<false, Out>)(path, words, count, out, misses);
}

// The engine is bound by latency and the table by loads, so the engine runs a few rows ahead in the
// same loop: far enough for its stores to have landed.
template <bool kEtf, class Out>
static void make_and_sample_rows(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words,
                                 size_t count, Out* out, uint16_t* misses) {
  constexpr size_t kLead = 8 * kLanes;
  Lanes<kLanes / kLanesAtOnce> engine(seeds, 0, first_row);
  const RowSampler<kEtf> sample(path);
  size_t row = 0;
  for (size_t ahead = 0; ahead < count && ahead < kLead; ahead += kLanes) engine.write_row(words + ahead);
  for (; row + kLead < count; row += kLanes) {
    engine.write_row(words + row + kLead);
    *misses++ = sample(words + row, out + row);
  }
  for (; row < count; row += kLanes) *misses++ = sample(words + row, out + row);
}

template <class Out>
static void lanes_layered(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words, size_t count,
                          Out* out, uint16_t* misses) {
  if constexpr (kLanesAtOnce == kLanes) {
    (path.is_etf ? make_and_sample_rows<true, Out> : make_and_sample_rows<false, Out>)(seeds, first_row, path, words,
                                                                                       count, out, misses);
  } else {
    lanes(seeds, first_row, count, words);
    layered(path, words, count, out, misses);
  }
}

static void gamma(Operand shape, const uint64_t* words, size_t count, double* values, uint16_t* misses) {
  GammaShape hat(load(shape.at(0)));
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned accepted = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      if (shape.varies()) hat = GammaShape(load(shape.at(row + k)));
      const Real z = load(values + row + k);
      const Mask sure = hat.squeezes(z, uniform_of(load(words + row + k)));
      accepted |= bits_of(sure) << k;
      store(values + row + k, select(sure, hat.value(z), z));
    }
    *misses++ = static_cast<uint16_t>(~accepted);
  }
}

static void test_gamma(Operand shape, const uint64_t* words, size_t count, double* values) {
  for (size_t i = 0; i < count; i += kReals)
    store(values + i, GammaShape(load(shape.at(i))).attempt(load(values + i), uniform_of(load(words + i))));
}

struct IntegerOf {
  static constexpr bool kOpen = false;
  Operand min;
  Operand size;
  Real share;
  Real least_room;

  TOPFLOOR_INLINE Real operator()(size_t i, Real u) {
    const Real sizes = load(size.at(i));
    const Real k = round_down(u / (size.varies() ? share_of(sizes) : share));
    least_room = lesser(least_room, sizes - k);
    return select(below(k, sizes), load(min.at(i)) + k, real(kNoValue));
  }
};

static bool integer(const Counters& seeds, size_t first_row, size_t count, Operand min, Operand size, double* out) {
  IntegerOf integer_of{min, size, share_of(load(size.at(0))), real(1)};
  make_uniforms(seeds, first_row, count, integer_of, out);
  return bits_of(below(integer_of.least_room, real(1))) != 0;
}

// Twelve sums at once fill the registers of AVX2, and hide the latency of the additions.
static void product(const double* factors, size_t depth, const double* normals, size_t rows, double* sums) {
  for (size_t row = 0; row < rows; row += 2 * kReals) {
    Real first[kTileWidth];
    Real second[kTileWidth];
    for (size_t j = 0; j < kTileWidth; j++) first[j] = second[j] = real(0);
    for (size_t k = 0; k < depth; k++) {
      const Real a = load(normals + k * kLanes + row);
      const Real b = load(normals + k * kLanes + row + kReals);
      for (size_t j = 0; j < kTileWidth; j++) {
        const Real factor = real(factors[k * kTileWidth + j]);
        first[j] = first[j] + factor * a;
        second[j] = second[j] + factor * b;
      }
    }
    for (size_t j = 0; j < kTileWidth; j++) {
      store(sums + j * kLanes + row, first[j]);
      store(sums + j * kLanes + row + kReals, second[j]);
    }
  }
}

static void to_floats(const double* values, size_t count, double least, double most, float* out) {
  for (size_t i = 0; i < count; i += kReals) store(out + i, lesser(real(most), greater(real(least), load(values + i))));
}

// In this order a NaN also ends up in range.
static void to_integers(const double* values, size_t count, double least, double most, int32_t* out) {
  for (size_t row = 0; row < count; row += kLanes) {
    for (size_t i = row; i < row + kLanes; i += kReals)
      store(out + i, lesser(greater(load(values + i), real(least)), real(most)));
  }
}

extern const Kernel kKernel;
const Kernel kKernel = {kName,
                        threefry,
                        lanes,
                        uniform,
                        layered<double>,
                        lanes_layered<double>,
                        lanes_layered<float>,
                        gamma,
                        test_gamma,
                        integer,
                        invert_counts,
                        propose_counts,
                        test_counts,
                        invert_urns,
                        urn_peaks,
                        attempt_urns,
                        curve,
                        replace,
                        sobol,
                        apply,
                        product,
                        to_floats,
                        to_integers,
                        mersenne32,
                        mersenne64,
                        shr3};
