// PCG64 (O'Neill 2014): a 128-bit congruential generator with the XSL RR output. classic.h describes the interface.
// Twin: lib/engines/pcg64.ts
#pragma once

#include <cstring>

#include "../kernels/kernel.h"

namespace topfloor {

inline uint64_t high_product(uint64_t a, uint64_t b) {
#if defined(__SIZEOF_INT128__) && !defined(__wasm__)
  return static_cast<uint64_t>((static_cast<unsigned __int128>(a) * b) >> 64);
#else
  constexpr uint64_t kHalf = 0xffffffff;
  const uint64_t first = (a >> 32) * (b & kHalf) + (((a & kHalf) * (b & kHalf)) >> 32);
  const uint64_t second = (a & kHalf) * (b >> 32) + (first & kHalf);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
#endif
}

class Pcg64 {
 public:
  static constexpr size_t kStateLength = 8;
  static constexpr size_t kBatch = 256;

  size_t start(const Kernel& /*kernel*/, const uint32_t* state) {
    std::memcpy(states_ + kBatch, state, kStateLength * sizeof *state);
    return 0;
  }

  size_t refill(const Kernel& /*kernel*/, uint32_t* /*state*/, bool /*is_first*/, uint64_t* out) {
    constexpr uint64_t kLow = 0x4385df649fccf645;
    constexpr uint64_t kHigh = 0x2360ed051fc65da4;
    const uint64_t increment[] = {states_[kBatch + 2], states_[kBatch + 3]};
    uint64_t low = states_[0] = states_[kBatch];
    uint64_t high = states_[1] = states_[kBatch + 1];
    for (size_t i = 0; i < kBatch; i += 2) {
      high = high * kLow + low * kHigh + high_product(low, kLow) + increment[1];
      low = low * kLow + increment[0];
      high += static_cast<uint64_t>(low < increment[0]);
      states_[i + 2] = low;
      states_[i + 3] = high;
      const uint64_t turn = high >> 58;
      out[i / 2] = ((high ^ low) >> turn) | ((high ^ low) << ((64 - turn) & 63));
    }
    return kBatch;
  }

  void save(size_t used, uint32_t* state) const { std::memcpy(state, states_ + used, 4 * sizeof *state); }

 private:
  // As pairs (low, high): the state before the batch, the state after each of its words, and then the increment.
  uint64_t states_[kBatch + 4];
};

}  // namespace topfloor
