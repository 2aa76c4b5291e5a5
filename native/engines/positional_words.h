// The words of one channel at one position of the default engine. Twin: lib/engines/positional-words.ts
//
// Samplers are templates over words with next(), next32(), uniform(), keep_spare() and take_spare();
// lib/engines/words.ts documents them.
#pragma once

#include "../kernels/scalar/shared.h"

namespace topfloor {

constexpr uint32_t kPurposeLane = 0;
constexpr uint32_t kPurposeSpill = 0x10000;

inline double uniform_of(uint64_t word) { return static_cast<double>(static_cast<int64_t>(word >> 11)) * 0x1p-53; }

// A place in the default engine's output.
struct Stream {
  Key key;
  uint32_t channel;
  uint64_t position;
};

// Pairs of spill words, made sixteen at a time.
class SpillBatch {
 public:
  static constexpr size_t kMost = 4 * kLanes;

  // Asks, as the i-th, for a position's pair of the given number.
  void ask(size_t i, uint64_t position, uint32_t channel, uint32_t pair) {
    auto& words = counters_[i / kLanes].words;
    words[0][i % kLanes] = static_cast<uint32_t>(position);
    words[1][i % kLanes] = static_cast<uint32_t>(position >> 32);
    words[2][i % kLanes] = pair;
    words[3][i % kLanes] = kPurposeSpill | channel;
  }

  void make(const Kernel& kernel, const Key& key, size_t count) {
    kernel.threefry(key, counters_, (count + kLanes - 1) / kLanes);
  }

  // Word 0 or 1 of the i-th pair.
  uint64_t word(size_t i, size_t n) const {
    const auto& halves = counters_[i / kLanes].words;
    return (uint64_t{halves[2 * n][i % kLanes]} << 32) | halves[2 * n + 1][i % kLanes];
  }

 private:
  Counters counters_[kMost / kLanes] = {};
};

class PositionalWords {
 public:
  PositionalWords() = default;

  // At the start of the channel, whose lane word is given.
  PositionalWords(const Key& key, uint64_t position, uint32_t channel, uint64_t word)
      : key_(&key), position_(position), waiting_{word, 0}, channel_(channel), read_(0), made_(1) {}

  static PositionalWords after_lane_word(const Key& key, uint64_t position, uint32_t channel) {
    PositionalWords words(key, position, channel, 0);
    words.read_ = 1;
    return words;
  }

  uint64_t next() {
    if (is_empty()) spill();
    return waiting_[read_++ & 1];
  }

  uint32_t next32() { return static_cast<uint32_t>(next() >> 32); }
  double uniform() { return uniform_of(next()); }

  static void keep_spare(double /*value*/) {}
  static bool take_spare(double& /*value*/) { return false; }

  // A batch makes an empty one's next pair faster than it would itself.
  bool is_empty() const { return read_ == made_; }
  void ask(SpillBatch& batch, size_t i) const { batch.ask(i, position_, channel_, read_ >> 1); }
  void take(const SpillBatch& batch, size_t i) { take(batch.word(i, 0), batch.word(i, 1)); }

 private:
  void take(uint64_t first, uint64_t second) {
    waiting_[1] = first;
    waiting_[0] = second;
    made_ += 2;
  }

  void spill() {
    uint32_t x[4] = {static_cast<uint32_t>(position_), static_cast<uint32_t>(position_ >> 32), read_ >> 1,
                     kPurposeSpill | channel_};
    scalar::encrypt(*key_, x);
    take((uint64_t{x[0]} << 32) | x[1], (uint64_t{x[2]} << 32) | x[3]);
  }

  const Key* key_;
  uint64_t position_;
  // Word n of the channel waits at n & 1.
  uint64_t waiting_[2];
  uint32_t channel_;
  uint32_t read_;
  uint32_t made_;
};

}  // namespace topfloor
