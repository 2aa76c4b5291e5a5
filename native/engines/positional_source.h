// The default engine as a word source, at one position. Twin: lib/engines/positional-source.ts
//
// Samplers are templates over a source with next(), next32(), uniform(), next_channel(),
// keep_spare() and take_spare(); lib/engines/source.ts documents them.
#pragma once

#include "../kernels/scalar/shared.h"

namespace topfloor {

constexpr uint32_t kPurposeLane = 0;
constexpr uint32_t kPurposeSpill = 0x10000;

inline double uniform_of(uint64_t word) { return static_cast<double>(static_cast<int64_t>(word >> 11)) * 0x1p-53; }

class PositionalSource {
 public:
  // At the start of a draw, with the lane words of this channel and the next.
  PositionalSource(const Key& key, uint64_t position, uint32_t channel, uint64_t word, uint64_t next_channel_word)
      : key_(key), position_(position), channel_(channel), waiting_{word, 0}, next_channel_word_(next_channel_word) {}

  // With the first two spill words already made.
  static PositionalSource after_lane_word(const Key& key, uint64_t position, uint32_t channel, uint64_t first,
                                          uint64_t second) {
    PositionalSource source(key, position, channel, second, 0);
    source.waiting_[1] = first;
    source.read_ = 1;
    source.made_ = 3;
    return source;
  }

  uint64_t next() {
    if (read_ == made_) spill();
    return waiting_[read_++ & 1];
  }

  uint32_t next32() { return static_cast<uint32_t>(next() >> 32); }
  double uniform() { return uniform_of(next()); }

  void next_channel() {
    channel_++;
    read_ = 0;
    made_ = 1;
    waiting_[0] = next_channel_word_;
  }

  static void keep_spare(double /*value*/) {}
  static bool take_spare(double& /*value*/) { return false; }

 private:
  static uint64_t join(uint32_t high, uint32_t low) { return (uint64_t{high} << 32) | low; }

  void spill() {
    uint32_t x[4] = {static_cast<uint32_t>(position_), static_cast<uint32_t>(position_ >> 32), read_ >> 1,
                     kPurposeSpill | channel_};
    scalar::encrypt(key_, x);
    waiting_[1] = join(x[0], x[1]);
    waiting_[0] = join(x[2], x[3]);
    made_ += 2;
  }

  const Key& key_;
  uint64_t position_;
  uint32_t channel_;
  uint32_t read_ = 0;
  uint32_t made_ = 1;
  // Word n of the channel waits at n & 1.
  uint64_t waiting_[2];
  uint64_t next_channel_word_ = 0;
};

}  // namespace topfloor
