// PCG64 (O'Neill 2014): a 128-bit congruential generator with the XSL RR output. Twin: lib/engines/pcg64.ts
#pragma once

#include <cstddef>
#include <cstdint>

namespace topfloor {

inline uint64_t high_product(uint64_t a, uint64_t b) {
  constexpr uint64_t kHalf = 0xffffffff;
  const uint64_t first = (a >> 32) * (b & kHalf) + (((a & kHalf) * (b & kHalf)) >> 32);
  const uint64_t second = (a & kHalf) * (b >> 32) + (first & kHalf);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

// `states` holds the state after each output of a batch as (low, high), from the one before it, and then
// the increment. Makes the next batch of `count` halves.
inline void pcg64_batch(uint64_t* states, size_t count, uint64_t* words) {
  constexpr uint64_t kLow = 0x4385df649fccf645;
  constexpr uint64_t kHigh = 0x2360ed051fc65da4;
  uint64_t low = states[0] = states[count];
  uint64_t high = states[1] = states[count + 1];
  for (size_t i = 0; i < count; i += 2) {
    high = high * kLow + low * kHigh + high_product(low, kLow) + states[count + 3];
    low = low * kLow + states[count + 2];
    high += static_cast<uint64_t>(low < states[count + 2]);
    states[i + 2] = low;
    states[i + 3] = high;
    const uint64_t turn = high >> 58;
    words[i / 2] = ((high ^ low) >> turn) | ((high ^ low) << ((64 - turn) & 63));
  }
}

}  // namespace topfloor
