// Reads a classic engine's outputs in order, as 64-bit words or one at a time.
// Twin: lib/engines/sequential-words.ts
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "../kernels/prelude.h"
#include "classic.h"

namespace topfloor {

class SequentialWords {
 public:
  static constexpr bool kIsSequential = true;

  SequentialWords(const Kernel& kernel, EngineKind kind, uint32_t* state, double spare)
      : engine_(kernel, kind, state),
        kernel_(kernel),
        used_(engine_.start()),
        size_(engine_.refill(true, batch_)),
        spare_(spare),
        high_bits_(kind == EngineKind::kMt19937 ? 27
                   : kind == EngineKind::kLcg48 ? 26
                                                : 32),
        wide_(kind == EngineKind::kMt19937x64 || kind == EngineKind::kPcg64) {
    std::fill_n(batch_ + size_ / 2, kOverhang, 0);
  }

  TOPFLOOR_INLINE uint64_t next() {
    if (used_ >= size_ || used_ % 2 != 0) {
      const uint64_t high = output();
      return (high << 32) | output();
    }
    used_ += 2;
    return batch_[used_ / 2 - 1];
  }

  // How many outputs are left in the batch, which is replaced first if there are none.
  size_t left() {
    if (used_ >= size_) refill();
    return size_ - used_;
  }

  // Returns the next `count` words without consuming them. They must be left in the batch. One more row after them is
  // safe to read. If an odd number of outputs has been used, the words are first realigned into `room`.
  const uint64_t* peek(size_t count, uint64_t* room) const {
    if (used_ % 2 == 0) return batch_ + used_ / 2;
    kernel_.straddle(batch_ + used_ / 2, in_whole_rows(count) + kLanes, room);
    return room;
  }

  // Like `peek`, but each output becomes the high half of a word of its own.
  const uint64_t* peek_halves(size_t count, uint64_t* room) const {
    kernel_.widen(batch_ + used_ / 2, in_whole_rows(count) + 2, room);
    return room + used_ % 2;
  }

  // Like `peek`, for single outputs.
  uint32_t* peek_outputs(size_t count, uint32_t* room) const {
    kernel_.split(batch_ + used_ / 2, in_whole_rows(count) + 2, room);
    return room + used_ % 2;
  }

  // `tell` is the number of outputs read so far. `skip_to` moves forward to such a number, within the current batch.
  size_t tell() const { return before_ + used_; }
  void skip_to(size_t count) { used_ = count - before_; }

  // How many of the first output's bits the engine's customary uniform has.
  unsigned high_bits() const { return high_bits_; }
  bool is_wide() const { return wide_; }

  // A 64-bit engine skips the low half. That half is always in the same batch.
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

  bool has_spare() const { return !std::isnan(spare_); }

  bool take_spare(double& value) {
    value = spare_;
    spare_ = std::numeric_limits<double>::quiet_NaN();
    return !std::isnan(value);
  }

  // Writes the state back, and returns the spare normal or NaN.
  double save() {
    engine_.save(used_);
    return spare_;
  }

 private:
  static constexpr size_t kOverhang = 2 * kLanes + 1;

  void refill() {
    before_ += size_;
    size_ = engine_.refill(false, batch_);
    used_ = 0;
  }

  TOPFLOOR_INLINE uint32_t output() {
    if (used_ >= size_) refill();
    const uint64_t word = batch_[used_ / 2];
    return static_cast<uint32_t>(used_++ % 2 == 0 ? word >> 32 : word);
  }

  ClassicEngine engine_;
  alignas(64) uint64_t batch_[kLargestBatch / 2 + kOverhang];
  const Kernel& kernel_;
  size_t used_;
  size_t size_;
  size_t before_ = 0;
  double spare_;
  unsigned high_bits_;
  bool wide_;
};

}  // namespace topfloor
