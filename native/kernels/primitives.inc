// The functions of a Kernel, written once against the vector types. Their loops have no branches: misses are recorded
// in a bit mask and resolved afterwards.
// Twin: lib/backend/js-kernel.ts

static_assert(2 * kReals <= kLanes, "the shared code takes two vectors at once from a row");

// clang-format off
#include "group.inc"
#include "../engines/batch.inc"
#include "../engines/mt19937.inc"
#include "../engines/shr3.inc"
#include "../engines/lanes.inc"
#include "../engines/sobol.inc"
#include "../math/grouped.inc"
#include "../math/saddle_point.inc"
#include "../theory/special.inc"
#include "../samplers/counts.inc"
#include "../samplers/urn.inc"
#include "../plan/arithmetic.inc"
#include "../plan/curve.inc"
#include "../samplers/layered.inc"
#include "../samplers/marsaglia.inc"
// clang-format on

// key(group, k, i) is word k of the keys from counter i on.
template <class KeyWord>
TOPFLOOR_INLINE void encrypt_all(KeyWord key, Counters* counters, size_t groups) {
  constexpr size_t kCount = kLanesAtOnce > 1 && kLanesAtOnce < kLanes ? 2 : 1;
  for (size_t group = 0; group < groups; group++) {
    for (size_t i = 0; i < kLanes; i += kCount * kLanesAtOnce) {
      encrypt<kCount>([&](size_t v, size_t k) { return key(group, k, i + v * kLanesAtOnce); },
                      [&](size_t v, size_t k) { return &counters[group].words[k][i + v * kLanesAtOnce]; });
    }
  }
}

static void threefry(const Key& given, Counters* counters, size_t groups) {
  encrypt_all([key = given](size_t, size_t k, size_t) { return lane(key.words[k]); }, counters, groups);
}

static void threefry_each(const Counters* keys, Counters* counters, size_t groups) {
  encrypt_all([keys](size_t group, size_t k, size_t i) { return load(&keys[group].words[k][i]); }, counters, groups);
}

// A uniform from a word's two halves. Each half has been made the low 32 bits of a float64, whose exponent gives it the
// right weight: 2^20 for the high half, and 2^-12 for the low one. Subtracting those bases leaves the uniform.
TOPFLOOR_INLINE Real uniform_of(Word high, Word low) {
  return as_real(high) - real(0x1p20 + 0x1p-12) + as_real(low & word(~uint64_t{0x7ff}));
}

// Makes uniforms in the same way from words in memory. An open uniform has its last bit set, so it is never 0.
class UniformReader {
 public:
  TOPFLOOR_INLINE explicit UniformReader(UniformWords given, bool open = false) : words_(given.words) {
    const double low_base = 0x1p20 / static_cast<double>(uint64_t{1} << given.high_bits);
    high_mask_ = word(0xffffffffU << (32 - given.high_bits));
    low_mask_ = word(0xffffffffU << (given.high_bits - 21));
    low_base_ = as_word(real(low_base)) | word(open ? 0x800 : 0);
    bases_ = real(0x1p20 + low_base);
  }

  TOPFLOOR_INLINE Real operator()(size_t i) const {
    const Word w = load(words_ + i);
    return as_real((shift_right<32>(w) & high_mask_) | as_word(real(0x1p20))) - bases_ +
           as_real((w & low_mask_) | low_base_);
  }

 private:
  const uint64_t* words_;
  Word high_mask_;
  Word low_mask_;
  Word low_base_;
  Real bases_;
};

// Stores finish(i, uniform) for each vector of a block's uniforms, without writing the words to memory. The engine is
// limited by latency, so a short `finish` costs almost nothing. An open uniform is a word's top 52 bits followed by a
// 1.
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

static void uniforms_of(UniformWords words, size_t count, bool open, double offset, double scale, double* out) {
  const UniformReader uniform_at(words, open);
  for (size_t i = 0; i < count; i += kReals) store(out + i, real(offset) + real(scale) * uniform_at(i));
}

static void gamma(Operand shape, UniformWords words, size_t count, const double* normals, double* out,
                  uint16_t* misses) {
  const UniformReader uniform_at(words);
  GammaShape hat(load(shape.at(0)));
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned accepted = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      if (shape.varies()) hat = GammaShape(load(shape.at(row + k)));
      const Real z = load(normals + row + k);
      const Mask sure = hat.squeezes(z, uniform_at(row + k));
      accepted |= bits_of(sure) << k;
      store(out + row + k, select(sure, hat.value(z), z));
    }
    *misses++ = static_cast<uint16_t>(~accepted);
  }
}

static void test_gamma(Operand shape, UniformWords words, size_t count, double* values) {
  const UniformReader uniform_at(words);
  GammaShape hat(load(shape.at(0)));
  for (size_t i = 0; i < count; i += kReals) {
    if (shape.varies()) hat = GammaShape(load(shape.at(i)));
    store(values + i, hat.attempt(load(values + i), uniform_at(i)));
  }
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

static bool integers_of(const uint64_t* words, size_t count, Operand min, Operand size, double* out) {
  IntegerOf integer_of{min, size, share_of(load(size.at(0))), real(1)};
  const UniformReader uniform_at({words});
  for (size_t i = 0; i < count; i += kReals) store(out + i, integer_of(i, uniform_at(i)));
  return bits_of(below(integer_of.least_room, real(1))) != 0;
}

// Stores the elements of x that have no mark, and returns their number.
TOPFLOOR_INLINE size_t keep_unmarked(double* out, Real x, unsigned marks) {
  constexpr uint64_t kBitCounts = 0x4332322132212110;
  store_unmarked(out, x, marks);
  return kReals -
         static_cast<size_t>(((kBitCounts >> (4 * (marks & 15))) & 15) + ((kBitCounts >> (4 * (marks >> 4))) & 15));
}

constexpr unsigned kAllReals = (1U << kReals) - 1;

static size_t drop_marked(double* values, size_t count, const uint16_t* marks) {
  size_t kept = 0;
  for (size_t first = 0; first < count; first += 64) {
    const size_t end = count - first < 64 ? count : first + 64;
    uint64_t own = 0;
    std::memcpy(&own, marks + first / kLanes, sizeof own);
    if (own == 0) {
      for (size_t i = first; i < end; i += kReals) store(values + kept + (i - first), load(values + i));
      kept += end - first;
      continue;
    }
    for (size_t row = first; row < end; row += kLanes, own >>= kLanes) {
      for (size_t k = 0; k < kLanes; k += kReals)
        kept += keep_unmarked(values + kept, load(values + row + k), static_cast<unsigned>(own >> k) & kAllReals);
    }
  }
  return kept;
}

static size_t keep_floats(const float* values, size_t count, const uint16_t* marks, double offset, double scale,
                          double* out) {
  size_t kept = 0;
  for (size_t row = 0; row < count; row += kLanes) {
    const unsigned own = *marks++;
    for (size_t k = 0; k < kLanes; k += kReals)
      kept += keep_unmarked(out + kept, real(offset) + real(scale) * load_widened(values + row + k),
                            (own >> k) & kAllReals);
  }
  return kept;
}

static size_t drop_rejected(double* values, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i += kReals) {
    const Real x = load(values + i);
    kept += keep_unmarked(values + kept, x, bits_of(below(real(-1), magnitude(x))) ^ kAllReals);
  }
  return kept;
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

// Clamping in this order also brings a NaN into range.
static void to_integers(const double* values, size_t count, double least, double most, int32_t* out) {
  for (size_t row = 0; row < count; row += kLanes) {
    for (size_t i = row; i < row + kLanes; i += kReals)
      store(out + i, lesser(greater(load(values + i), real(least)), real(most)));
  }
}

extern const Kernel kKernel;
const Kernel kKernel = {kName,
                        threefry,
                        threefry_each,
                        lanes,
                        uniform,
                        uniforms_of,
                        layered,
                        marsaglia,
                        keep_floats,
                        lanes_layered<double>,
                        lanes_layered<float>,
                        gamma,
                        test_gamma,
                        integer,
                        integers_of,
                        estimate_counts,
                        invert_counts,
                        propose_counts,
                        test_counts,
                        invert_urns,
                        urn_peaks,
                        attempt_urns,
                        curve,
                        replace,
                        drop_marked,
                        drop_rejected,
                        sobol,
                        apply,
                        product,
                        to_floats,
                        to_integers,
                        mersenne32,
                        mersenne64,
                        shr3,
                        shr3_outputs,
                        split,
                        straddle,
                        widen};
