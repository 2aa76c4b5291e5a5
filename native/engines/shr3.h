// SHR3 of Marsaglia and Tsang (2000): a 13/17/5 xorshift that returns the old state plus the new.
// classic.h describes the interface. Twin: lib/engines/shr3.ts
#pragma once

#include <cstring>

#include "../kernels/kernel.h"

namespace topfloor {

class Shr3 {
 public:
  static constexpr size_t kStateLength = 1;
  static constexpr size_t kBatch = 1024;

  // The kernel needs a history of states. The first 64 are made one by one, and it doubles their number from there.
  size_t start(const Kernel& kernel, const uint32_t* state) {
    states_[0] = state[0];
    for (size_t i = 1; i < 64; i++) states_[i] = xorshift(states_[i - 1]);
    for (size_t known = 64; known < kHistory; known *= 2) kernel.shr3(states_ + known, known / 32, known);
    return 0;
  }

  size_t refill(const Kernel& kernel, uint32_t* /*state*/, bool is_first, uint64_t* out) {
    if (!is_first) std::memcpy(states_, states_ + kBatch, kHistory * sizeof *states_);
    kernel.shr3(states_ + kHistory, kHistory / 32, kBatch);
    kernel.shr3_outputs(states_, states_ + 1, kBatch, out);
    return kBatch;
  }

  void save(size_t used, uint32_t* state) const { state[0] = states_[used]; }

 private:
  static constexpr size_t kHistory = 512;

  static uint32_t xorshift(uint32_t x) {
    x ^= x << 13;
    x ^= x >> 17;
    return x ^ (x << 5);
  }

  // The state before each output of the batch, and the history for the next batch.
  alignas(64) uint32_t states_[kBatch + kHistory];
};

}  // namespace topfloor
