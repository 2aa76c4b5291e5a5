// The Mersenne Twisters: MT19937 of Matsumoto and Nishimura (1998), and the 64-bit version of Nishimura (2000). A state
// is 624 words of 32 bits, followed by how many of its outputs have been used. A batch is the outputs of one twist.
// classic.h describes the interface. Twins: lib/engines/mt19937.ts and mt19937-64.ts
#pragma once

#include <algorithm>
#include <cstring>

#include "../kernels/kernel.h"

namespace topfloor {

// It twists JavaScript's state in place.
class Mt19937 {
 public:
  static constexpr size_t kBatch = 624;
  static constexpr size_t kStateLength = kBatch + 1;

  static size_t start(const Kernel& /*kernel*/, const uint32_t* state) {
    return std::min<size_t>(state[kBatch], kBatch);
  }

  static size_t refill(const Kernel& kernel, uint32_t* state, bool is_first, uint64_t* out) {
    kernel.mersenne32(state, !is_first, is_first ? start(kernel, state) / kLanes * kLanes : 0, out);
    return kBatch;
  }

  static void save(size_t used, uint32_t* state) { state[kBatch] = static_cast<uint32_t>(used); }
};

// It works on a copy of the state, which is aligned for 64-bit words.
class Mt19937x64 {
 public:
  static constexpr size_t kBatch = 624;
  static constexpr size_t kStateLength = kBatch + 1;

  size_t start(const Kernel& /*kernel*/, const uint32_t* state) {
    std::memcpy(words_, state, kBatch * sizeof *state);
    return 2 * std::min<size_t>(state[kBatch], kBatch / 2);
  }

  size_t refill(const Kernel& kernel, uint32_t* /*state*/, bool is_first, uint64_t* out) {
    kernel.mersenne64(words_, !is_first, out);
    return kBatch;
  }

  void save(size_t used, uint32_t* state) const {
    std::memcpy(state, words_, kBatch * sizeof *state);
    state[kBatch] = static_cast<uint32_t>(used / 2);
  }

 private:
  alignas(64) uint64_t words_[kBatch / 2 + 8];
};

}  // namespace topfloor
