// The fast paths of the ziggurats and ETF. Twin: lib/backend/js-kernel.ts

// Which bits of a word hold the fraction: all of the low 52, fewer of those, or some of the high half.
enum class Fraction : uint8_t { kFull, kLow, kHigh };

// The address of a word's table pair. With a 52-bit fraction, masking the word's top 16 bits gives the byte offset
// directly.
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

// The address of a word's record in any layout. The layer number begins `shift` bits up the word.
template <size_t kLength>
struct RecordAddress {
  const double* records;
  const uint64_t* words;
  unsigned shift;
  uint32_t mask;

  TOPFLOOR_INLINE const double* operator()(size_t i) const { return records + kLength * ((words[i] >> shift) & mask); }
};

template <bool kEtf, Fraction kFraction = Fraction::kFull>
class RowSampler {
 public:
  TOPFLOOR_INLINE explicit RowSampler(const FastPath& path)
      : sign_(word(path.is_signed ? kSignBit : 0)), offset_(real(path.offset)), scale_(real(path.scale)), path_(path) {
    // The fraction's bits are placed in the mantissa of a float64 of size `base`. Subtracting the bias then gives the
    // midpoint of the fraction's step.
    const unsigned unused = kFraction == Fraction::kHigh && path.bits < 32 ? 32 - path.bits : 0;
    const auto steps = static_cast<double>(uint64_t{1} << path.fraction_bits);
    const double base = 0x1p52 / steps / static_cast<double>(1U << unused);
    field_ = word(((uint64_t{1} << path.fraction_bits) - 1) << unused);
    base_ = as_word(real(base));
    bias_ = real(base - 0.5 / steps);
  }

  // Writes a row's values, and returns its misses.
  template <class Out>
  TOPFLOOR_INLINE uint16_t operator()(const uint64_t* words, Out* out) const {
    unsigned accepted = 0;
    for (size_t k = 0; k < kLanes; k += kReals) {
      const Word w = load(words + k);
      const Real fraction = as_real(((kFraction == Fraction::kHigh ? shift_right<32>(w) : w) & field_) | base_) - bias_;
      // A ziggurat's pair is (width, threshold). An ETF's is (left, slope), and with a full fraction the slope's last
      // 16 bits are its threshold.
      Real first{};
      Real second{};
      [[maybe_unused]] const unsigned shift = 64 - path_.bits + path_.fraction_bits;
      if constexpr (kFraction == Fraction::kFull) {
        load_pairs(PairAddress{path_.pairs, words + k, (path_.layers - 1) << 4}, first, second);
      } else {
        load_pairs(RecordAddress<2>{path_.pairs, words + k, shift, path_.layers - 1}, first, second);
      }
      const Real size = kEtf ? first + fraction * second : fraction * first;
      if constexpr (kEtf && kFraction == Fraction::kFull) {
        accepted |= bits_of(below(shift_left<12>(w), shift_left<48>(as_word(second)))) << k;
      } else {
        if constexpr (kEtf)
          load_pairs(RecordAddress<3>{path_.details, words + k, shift, path_.layers - 1}, second, first);
        accepted |= bits_of(below(fraction, second)) << k;
      }
      store(out + k, offset_ + scale_ * as_real(as_word(size) | (w & sign_)));
    }
    return static_cast<uint16_t>(~accepted);
  }

 private:
  Word sign_;
  Real offset_;
  Real scale_;
  Word field_;
  Word base_;
  Real bias_;
  FastPath path_;
};

template <bool kEtf, Fraction kFraction, class Out>
static void sample_rows(const FastPath& path, const uint64_t* words, size_t count, Out* out, uint16_t* misses) {
  const RowSampler<kEtf, kFraction> sample(path);
  for (size_t row = 0; row < count; row += kLanes) *misses++ = sample(words + row, out + row);
}

template <Fraction kFraction, class Out>
static void sample_either(const FastPath& path, const uint64_t* words, size_t count, Out* out, uint16_t* misses) {
  (path.is_etf ? sample_rows<true, kFraction, Out> : sample_rows<false, kFraction, Out>)(path, words, count, out,
                                                                                         misses);
}

static void layered(const FastPath& path, const uint64_t* words, size_t count, double* out, uint16_t* misses) {
  if (path.fraction_bits == 52) return sample_either<Fraction::kFull>(path, words, count, out, misses);
  if (path.bits > 32) return sample_either<Fraction::kLow>(path, words, count, out, misses);
  sample_either<Fraction::kHigh>(path, words, count, out, misses);
}

// The engine is limited by latency and the table look-ups by loads, so they overlap well in one loop. The engine runs a
// few rows ahead, so that its stores have completed before they are read.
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
    sample_either<Fraction::kFull>(path, words, count, out, misses);
  }
}
