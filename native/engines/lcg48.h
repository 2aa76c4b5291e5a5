// The generator of java.util.Random: x = 0x5DEECE66D x + 11 modulo 2^48, whose output is the top 32 bits.
// classic.h describes the interface. Twin: lib/engines/lcg48.ts
#pragma once

#include "../kernels/kernel.h"

namespace topfloor {

class Lcg48 {
 public:
  static constexpr size_t kStateLength = 2;
  static constexpr size_t kBatch = 256;

  size_t start(const Kernel& /*kernel*/, const uint32_t* state) {
    states_[kBatch] = state[0] | (uint64_t{state[1]} << 24);
    return 0;
  }

  // Each state is computed from the fourth before it, so that four multiplications can overlap.
  size_t refill(const Kernel& /*kernel*/, uint32_t* /*state*/, bool /*is_first*/, uint64_t* out) {
    constexpr uint64_t kFactor = 0x5deece66d;
    constexpr uint64_t kSquare = kFactor * kFactor;
    states_[0] = states_[kBatch];
    for (size_t i = 1; i < 4; i++) states_[i] = states_[i - 1] * kFactor + 11;
    for (size_t i = 4; i <= kBatch; i++)
      states_[i] = states_[i - 4] * (kSquare * kSquare) + 11 * (kFactor + 1) * (kSquare + 1);
    for (size_t i = 0; i < kBatch; i += 2)
      out[i / 2] = (states_[i + 1] >> 16 << 32) | static_cast<uint32_t>(states_[i + 2] >> 16);
    return kBatch;
  }

  void save(size_t used, uint32_t* state) const {
    state[0] = static_cast<uint32_t>(states_[used] & 0xffffff);
    state[1] = static_cast<uint32_t>((states_[used] >> 24) & 0xffffff);
  }

 private:
  // The state before the batch, and after each of its outputs.
  uint64_t states_[kBatch + 1];
};

}  // namespace topfloor
