// A classic engine as words. Twin: lib/engines/sequential-words.ts
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "classic.h"

namespace topfloor {

class SequentialWords {
 public:
  struct Mark {
    size_t batches;
    size_t used;
  };

  SequentialWords(const Kernel& kernel, EngineKind kind, const uint32_t* state, double spare)
      : engine_(kernel, kind, state),
        used_(engine_.first_used()),
        size_(engine_.refill(true, batch_)),
        spare_(spare),
        high_bits_(kind == EngineKind::kMt19937 ? 27
                   : kind == EngineKind::kLcg48 ? 26
                                                : 32),
        wide_(kind == EngineKind::kMt19937x64 || kind == EngineKind::kPcg64) {}

  uint64_t next() {
    if (used_ + 2 > size_) {
      const uint64_t high = output();
      return (high << 32) | output();
    }
    used_ += 2;
    return (uint64_t{batch_[used_ - 2]} << 32) | batch_[used_ - 1];
  }

  // Copies the whole words left in the batch, without reading them; pads the last row with zeros.
  size_t peek(uint64_t* words, size_t most) const {
    const size_t count = std::min(most, (size_ - used_) / 2);
    for (size_t i = 0; i < count; i++) {
      uint64_t halves = 0;
      std::memcpy(&halves, batch_ + used_ + 2 * i, sizeof halves);
      words[i] = (halves << 32) | (halves >> 32);
    }
    std::fill_n(words + count, kLanes, uint64_t{0});
    return count;
  }

  // How many words were read since `mark()` was `from`, or kLargestBatch if the batch has been replaced.
  size_t words_since(Mark from) const { return batches_ == from.batches ? (used_ - from.used) / 2 : kLargestBatch; }
  Mark mark() const { return {batches_, used_}; }
  void skip(size_t words) { used_ += 2 * words; }

  // A wide engine's batches hold whole outputs, so the low half that is passed over is always there.
  uint32_t next32() {
    const uint32_t high = output();
    used_ += wide_ ? 1 : 0;
    return high;
  }

  // 53 bits: high_bits_ from the top of the first output, and the rest from the top of the second.
  double uniform() {
    const uint64_t word = next();
    const uint64_t bits = (word >> (64 - high_bits_) << (53 - high_bits_)) | ((word & 0xffffffff) >> (high_bits_ - 21));
    return static_cast<double>(static_cast<int64_t>(bits)) * 0x1p-53;
  }

  void keep_spare(double value) { spare_ = value; }

  bool take_spare(double& value) {
    value = spare_;
    spare_ = std::numeric_limits<double>::quiet_NaN();
    return !std::isnan(value);
  }

  // Writes the state back, and returns the spare normal or NaN.
  double save(uint32_t* state) const {
    engine_.save(used_, state);
    return spare_;
  }

 private:
  uint32_t output() {
    if (used_ >= size_) {
      size_ = engine_.refill(false, batch_);
      used_ = 0;
      batches_++;
    }
    return batch_[used_++];
  }

  alignas(64) uint32_t batch_[kLargestBatch];
  ClassicEngine engine_;
  size_t used_;
  size_t size_;
  size_t batches_ = 0;
  double spare_;
  unsigned high_bits_;
  bool wide_;
};

}  // namespace topfloor
