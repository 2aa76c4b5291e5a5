// One instruction set's inner loops. Everything else is compiled once, for the baseline CPU.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../plan/operation.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define TOPFLOOR_X64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define TOPFLOOR_ARM64 1
#elif defined(__wasm_simd128__)
#define TOPFLOOR_WASM 1
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The addon shares 64-bit words with JavaScript as little-endian pairs. The fallback runs anywhere."
#endif

namespace topfloor {

constexpr size_t kLanes = 16;
constexpr size_t kRows = 64;
constexpr size_t kBlock = kLanes * kRows;

struct Key {
  uint32_t words[4];
};

// Sixteen Threefry counters, or their results, word by word.
struct alignas(64) Counters {
  uint32_t words[4][kLanes];
};

// An array of values. With a mask of 0 it is instead one value, repeated to fill a row.
struct Operand {
  const double* values;
  size_t mask;

  static Operand of(const double* values) { return {values, ~size_t{0}}; }
  bool varies() const { return mask != 0; }
  const double* at(size_t i) const { return values + (i & mask); }
  Operand from(size_t i) const { return {at(i), mask}; }
};

// The parameters of counts: a binomial's n and p, or as `n` a Poisson's mean.
struct CountLaw {
  bool is_binomial;
  Operand n;
  Operand p;
};

constexpr int kCountBuckets = 64;

struct Urns {
  Operand marked;
  Operand taken;
  Operand total;

  bool varies() const { return marked.varies() || taken.varies() || total.varies(); }
};

// Words to be read as uniforms. A uniform takes `high_bits` from the top of a word's high half, and the rest of its 53
// bits from the top of the low half.
struct UniformWords {
  const uint64_t* words;
  unsigned high_bits = 32;
};

constexpr size_t kCellLength = 8;

// A curve's cells, from the one that is numbered `first`. A polynomial's variable runs over [1, 2), less the anchor.
struct Cells {
  const double* coefficients;
  uint32_t first;
  uint32_t last;
  double anchor;
};

constexpr size_t kSobolBits = 32;

// `directions` holds a row of direction numbers for each bit, and then three rows of scrambling seeds, each repeated to
// the length `period`.
struct SobolTable {
  const uint32_t* directions;
  size_t width;
  size_t period;
};

// How many variables of a multivariate normal one tile of its factor holds.
constexpr size_t kTileWidth = 6;

// What the fast path of a ziggurat or an ETF needs.
struct FastPath {
  const double* pairs;
  // An ETF's thresholds, three apart.
  const double* details;
  uint32_t layers;
  unsigned bits;
  unsigned fraction_bits;
  bool is_etf;
  bool is_signed;
  double offset;
  double scale;
};

constexpr size_t in_whole_rows(size_t count) { return (count + kLanes - 1) / kLanes * kLanes; }

// Counts of words and values are multiples of kLanes. `misses` gets one bit a value.
struct Kernel {
  const char* name;
  void (*threefry)(const Key& key, Counters* counters, size_t groups);
  // The same, where each counter has a key of its own.
  void (*threefry_each)(const Counters* keys, Counters* counters, size_t groups);
  // The lane words of a block, from `first_row` on.
  void (*lanes)(const Counters& seeds, size_t first_row, size_t count, uint64_t* words);
  // The uniforms of those words.
  void (*uniform)(const Counters& seeds, size_t first_row, size_t count, bool open, double offset, double scale,
                  double* out);
  void (*uniforms_of)(UniformWords words, size_t count, bool open, double offset, double scale, double* out);
  void (*layered)(const FastPath& path, const uint64_t* words, size_t count, double* out, uint16_t* misses);
  // The fast path of Marsaglia's own ziggurats, in float32. Each element of `pairs` holds a layer's two float32.
  void (*marsaglia)(const double* pairs, bool is_normal, const uint32_t* outputs, size_t count, float* out,
                    uint16_t* misses);
  // Writes offset + scale * x for each value that has no mark, side by side. Returns their number.
  size_t (*keep_floats)(const float* values, size_t count, const uint16_t* marks, double offset, double scale,
                        double* out);
  // `lanes` followed by `layered`, in one loop where there are enough registers. The table's fractions must have all 52
  // bits.
  void (*lanes_layered)(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words, size_t count,
                        double* out, uint16_t* misses);
  void (*lanes_layered_float)(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words,
                              size_t count, float* out, uint16_t* misses);
  // Turns normals into gammas by the squeeze test. Where that fails, it marks a miss and leaves the normal.
  void (*gamma)(Operand shape, UniformWords words, size_t count, const double* normals, double* out, uint16_t* misses);
  // The same in place and with the full test, which gives NaN for a rejection.
  void (*test_gamma)(Operand shape, UniformWords words, size_t count, double* values);
  // Integers from `min`, below `min + size`. Says whether any was rejected, which gives NaN.
  bool (*integer)(const Counters& seeds, size_t first_row, size_t count, Operand min, Operand size, double* out);
  bool (*integers_of)(const uint64_t* words, size_t count, Operand min, Operand size, double* out);
  // Gives each count of the rarer outcome that a shortcut decides, and otherwise -1 - bucket. The bucket is
  // kCountBuckets for a mean of at least `small_mean`. For a smaller mean it is less, and grows with the likely count.
  void (*estimate_counts)(const CountLaw& law, double small_mean, const double* u, size_t count, int32_t* out);
  // These three give counts of the rarer outcome, or -1 for a rejection. `propose_counts` marks a miss where the
  // squeeze fails, and `test_counts` makes the full test.
  void (*invert_counts)(const CountLaw& law, const double* u, size_t count, double* out);
  void (*propose_counts)(const CountLaw& law, const double* u, const double* v, size_t count, double* out,
                         uint16_t* misses);
  void (*test_counts)(const CountLaw& law, const double* u, const double* v, size_t count, double* out);
  // Hypergeometric counts, or -1 for a rejection. `attempt_urns` needs the result of `urn_peaks`.
  void (*invert_urns)(const Urns& urns, const double* u, size_t count, double* out);
  void (*urn_peaks)(const Urns& urns, size_t count, double* out);
  void (*attempt_urns)(const Urns& urns, Operand peak, const double* u, const double* v, size_t count, double* out);
  void (*curve)(const Cells& table, const double* values, size_t count, double* out);
  // Copies the values to `out`, except NaN and Infinity, which it marks as misses. Returns whether there were any.
  bool (*replace)(const double* values, size_t count, double* out, uint16_t* misses);
  // These two remove the marked values, or the NaNs, and move the rest together. They return how many are left.
  size_t (*drop_marked)(double* values, size_t count, const uint16_t* marks);
  size_t (*drop_rejected)(double* values, size_t count);
  // Any number of rows.
  void (*sobol)(const SobolTable& table, uint64_t first_row, size_t rows, uint32_t* points, double* out);
  void (*apply)(Operation operation, const Operand* operands, size_t count, double* out);
  // sums[j][row] is the sum over k < depth of factors[k][j] * normals[k][row], for kLanes rows.
  void (*product)(const double* factors, size_t depth, const double* normals, size_t rows, double* sums);
  void (*to_floats)(const double* values, size_t count, double least, double most, float* out);
  void (*to_integers)(const double* values, size_t count, double least, double most, int32_t* out);
  // Twists a Mersenne Twister's state if asked to, then tempers it, from a multiple of kLanes on.
  void (*mersenne32)(uint32_t* state, bool twist, size_t from, uint64_t* words);
  void (*mersenne64)(uint64_t* state, bool twist, uint64_t* words);
  // Writes `count` more SHR3 states, from the 32 * `spacing` before them. The spacing is a power of two from 2 to 16.
  void (*shr3)(uint32_t* states, size_t spacing, size_t count);
  // Each output is an old state plus the new one.
  void (*shr3_outputs)(const uint32_t* olds, const uint32_t* news, size_t count, uint64_t* words);
  // Writes the first `count` outputs of a batch, in order.
  void (*split)(const uint64_t* words, size_t count, uint32_t* out);
  // `straddle` makes `count` words that each begin half a word later. `widen` makes one word for each half, with that
  // half on top and arbitrary low bits.
  void (*straddle)(const uint64_t* words, size_t count, uint64_t* out);
  void (*widen)(const uint64_t* words, size_t count, uint64_t* out);
};

// The kernels that this CPU and operating system can run, best first.
const std::vector<const Kernel*>& available_kernels();

}  // namespace topfloor
