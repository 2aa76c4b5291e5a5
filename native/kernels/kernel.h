// One instruction set's inner loops. Everything else is compiled once, for the baseline CPU.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define TOPFLOOR_X64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define TOPFLOOR_ARM64 1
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

// Twin: lib/samplers/plan.ts
enum class Operation : uint8_t { kScale, kExp, kLog, kLogit, kFloor, kClamp, kQuotient, kBelow };

struct Step {
  Operation operation;
  double a;
  double b;
};

// What the fast path of a ziggurat or an ETF needs.
struct FastPath {
  const double* pairs;
  uint32_t layers;
  bool is_etf;
  bool is_signed;
  double offset;
  double scale;
};

// Counts of words and values are multiples of kLanes. `misses` gets one bit a value.
struct Kernel {
  const char* name;
  void (*threefry)(const Key& key, Counters* counters, size_t groups);
  // The lane words of a block, from `first_row` on.
  void (*lanes)(const Counters& seeds, size_t first_row, size_t count, uint64_t* words);
  void (*uniform)(const uint64_t* words, size_t count, bool open, double offset, double scale, double* out);
  void (*layered)(const FastPath& path, const uint64_t* words, size_t count, double* out, uint16_t* misses);
  // `lanes`, then `layered`, overlapped where the registers allow.
  void (*lanes_layered)(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words, size_t count,
                        double* out, uint16_t* misses);
  void (*lanes_layered_float)(const Counters& seeds, size_t first_row, const FastPath& path, uint64_t* words,
                              size_t count, float* out, uint16_t* misses);
  // Turns normals into scaled gammas in place; a miss keeps its normal.
  void (*gamma)(double d, double offset, double scale, const uint64_t* words, size_t count, double* values,
                uint16_t* misses);
  void (*apply)(const Step& step, double* values, size_t count);
  void (*narrow)(const double* values, size_t count, double least, double most, float* out);
  // Twists a Mersenne Twister's state if asked to, then tempers all of it.
  void (*mersenne32)(uint32_t* state, bool twist, uint32_t* out);
  void (*mersenne64)(uint64_t* state, bool twist, uint32_t* out);
  // Writes `count` more SHR3 states after the kShr3History before `states`, and the outputs from the oldest on.
  void (*shr3)(uint32_t* states, size_t count, uint32_t* out);
};

constexpr size_t kShr3History = 512;

// The kernels that this CPU and operating system can run, best first.
const std::vector<const Kernel*>& available_kernels();

}  // namespace topfloor
