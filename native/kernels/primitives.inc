// The members of a Kernel, written once against the vector types. Their loops have no branches:
// misses go into a bit mask, to be resolved afterwards. Twin: lib/backend/js-kernel.ts

#include "../engines/batches.inc"
#include "../engines/lanes.inc"
#include "../samplers/steps.inc"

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

static void uniform(const uint64_t* words, size_t count, bool open, double offset, double scale, double* out) {
  for (size_t i = 0; i < count; i += kReals) {
    const Word w = load(words + i);
    store(out + i, real(offset) + real(scale) * (open ? midpoint(shift_right<12>(w)) : uniform_of(w)));
  }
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

static void gamma(double d, double offset, double scale, const uint64_t* words, size_t count, double* values,
                  uint16_t* misses) {
  const Real spread = real(gamma_spread(d));
  for (size_t row = 0; row < count; row += kLanes) {
    unsigned accepted = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      const Real z = load(values + row + k);
      const Real t = real(1) + spread * z;
      const Mask sure = gamma_squeeze(real(d), t, uniform_of(load(words + row + k)));
      accepted |= bits_of(sure) << k;
      store(values + row + k, select(sure, real(offset) + real(scale) * (real(d) * (t * t * t)), z));
    }
    *misses++ = static_cast<uint16_t>(~accepted);
  }
}

static void narrow(const double* values, size_t count, double least, double most, float* out) {
  for (size_t i = 0; i < count; i += kReals) store(out + i, lesser(real(most), greater(real(least), load(values + i))));
}

extern const Kernel kKernel;
const Kernel kKernel = {
    kName,  threefry,   lanes,      uniform, layered<double>, lanes_layered<double>, lanes_layered<float>, gamma, apply,
    narrow, mersenne32, mersenne64, shr3};
