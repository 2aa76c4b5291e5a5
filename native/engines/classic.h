// The classic engines, each making a batch of 32-bit outputs at a time from the state that
// JavaScript owns. Twins: lib/engines/shr3.ts, mt19937.ts, mt19937-64.ts, lcg48.ts and pcg64.ts
#pragma once

#include <cstring>

#include "../kernels/kernel.h"
#include "pcg64.h"

namespace topfloor {

enum class EngineKind : uint8_t { kShr3, kMt19937, kMt19937x64, kLcg48, kPcg64 };

constexpr size_t kLargestBatch = 1024;

class ClassicEngine {
 public:
  ClassicEngine(const Kernel& kernel, EngineKind kind, uint32_t* state) : kernel_(kernel), state_(state), kind_(kind) {
    switch (kind) {
      case EngineKind::kShr3:
        // The first few states come one by one, and each doubling of them from the kernel.
        words_[0] = state[0];
        for (size_t i = 1; i < 64; i++) words_[i] = xorshift(words_[i - 1]);
        for (size_t known = 64; known < kShr3History; known *= 2) kernel.shr3(words_ + known, known / 32, known);
        break;
      case EngineKind::kMt19937:
        first_used_ = state[kTwisterWords];
        break;
      case EngineKind::kMt19937x64:
        std::memcpy(wide_, state, kTwisterWords * sizeof *state);
        first_used_ = size_t{state[kTwisterWords]} * 2;
        break;
      case EngineKind::kLcg48:
        wide_[kLcgBatch] = state[0] | (uint64_t{state[1]} << 24);
        break;
      case EngineKind::kPcg64:
        std::memcpy(wide_ + kPcgBatch, state, 8 * sizeof *state);
        break;
    }
  }

  static size_t state_length(EngineKind kind) {
    if (kind == EngineKind::kShr3) return 1;
    if (kind == EngineKind::kPcg64) return 8;
    return kind == EngineKind::kLcg48 ? 2 : kTwisterWords + 1;
  }

  // How many outputs of the first batch were used before.
  size_t first_used() const { return first_used_ < kTwisterWords ? first_used_ : kTwisterWords; }

  // Makes the next batch, or for a twister's first its present one, two outputs to a word. Returns the number of
  // outputs.
  size_t refill(bool first, uint64_t* out) {
    switch (kind_) {
      case EngineKind::kShr3:
        if (!first) std::memcpy(words_, words_ + kLargestBatch, kShr3History * sizeof *words_);
        kernel_.shr3(words_ + kShr3History, kShr3History / 32, kLargestBatch);
        kernel_.shr3_outputs(words_, words_ + 1, kLargestBatch, out);
        return kLargestBatch;
      case EngineKind::kMt19937:
        kernel_.mersenne32(state_, !first, first ? first_used() / kLanes * kLanes : 0, out);
        return kTwisterWords;
      case EngineKind::kMt19937x64:
        kernel_.mersenne64(wide_, !first, out);
        return kTwisterWords;
      case EngineKind::kPcg64:
        pcg64_batch(wide_, kPcgBatch, out);
        return kPcgBatch;
      case EngineKind::kLcg48:
        break;
    }
    // Each state comes from the fourth before it, so that four multiplications overlap.
    constexpr uint64_t kFactor = 0x5deece66d;
    constexpr uint64_t kSquare = kFactor * kFactor;
    wide_[0] = wide_[kLcgBatch];
    for (size_t i = 1; i < 4; i++) wide_[i] = wide_[i - 1] * kFactor + 11;
    for (size_t i = 4; i <= kLcgBatch; i++)
      wide_[i] = wide_[i - 4] * (kSquare * kSquare) + 11 * (kFactor + 1) * (kSquare + 1);
    for (size_t i = 0; i < kLcgBatch; i += 2)
      out[i / 2] = (wide_[i + 1] >> 16 << 32) | static_cast<uint32_t>(wide_[i + 2] >> 16);
    return kLcgBatch;
  }

  // Writes the state as it is after `used` outputs of the present batch.
  void save(size_t used) const {
    uint32_t* state = state_;
    switch (kind_) {
      case EngineKind::kShr3:
        state[0] = words_[used];
        break;
      case EngineKind::kMt19937:
        state[kTwisterWords] = static_cast<uint32_t>(used);
        break;
      case EngineKind::kMt19937x64:
        std::memcpy(state, wide_, kTwisterWords * sizeof *state);
        state[kTwisterWords] = static_cast<uint32_t>(used / 2);
        break;
      case EngineKind::kLcg48:
        state[0] = static_cast<uint32_t>(wide_[used] & 0xffffff);
        state[1] = static_cast<uint32_t>((wide_[used] >> 24) & 0xffffff);
        break;
      case EngineKind::kPcg64:
        std::memcpy(state, wide_ + used, 4 * sizeof *state);
        break;
    }
  }

 private:
  static constexpr size_t kTwisterWords = 624;
  static constexpr size_t kShr3History = 512;
  static constexpr size_t kLcgBatch = 256;
  static constexpr size_t kPcgBatch = 256;

  static uint32_t xorshift(uint32_t x) {
    x ^= x << 13;
    x ^= x >> 17;
    return x ^ (x << 5);
  }

  // The 64-bit twister's state, or the others' states through the batch. The 32-bit twister's is advanced in place.
  alignas(64) uint32_t words_[kLargestBatch + kShr3History];
  alignas(64) uint64_t wide_[kTwisterWords / 2 + 8];
  const Kernel& kernel_;
  uint32_t* state_;
  size_t first_used_ = 0;
  EngineKind kind_;
};

}  // namespace topfloor
