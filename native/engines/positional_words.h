// The words of one channel at one position of the default engine. Twin: lib/engines/positional-words.ts
//
// Samplers are templates over words with next(), next32(), uniform(), keep_spare() and take_spare();
// lib/engines/words.ts documents them.
#pragma once

#include "../kernels/scalar/shared.h"

namespace topfloor {

constexpr uint32_t kPurposeLane = 0;
constexpr uint32_t kPurposeSpill = 0x10000;
constexpr uint32_t kPurposeKey = 0x20000;

inline double uniform_of(uint64_t word) { return static_cast<double>(static_cast<int64_t>(word >> 11)) * 0x1p-53; }

inline Key key_in(const Counters* keys, size_t i) {
  const auto& words = keys[i / kLanes].words;
  return {{words[0][i % kLanes], words[1][i % kLanes], words[2][i % kLanes], words[3][i % kLanes]}};
}

inline void set_key(Counters* keys, size_t i, const Key& key) {
  for (size_t k = 0; k < 4; k++) keys[i / kLanes].words[k][i % kLanes] = key.words[k];
}

// Where a fill's words come from on the default engine. A place is either a position of one stream, or an index into
// the first `width` positions of each stream in a list. `width` is at most kLanes.
struct Places {
  Key key;
  // The list's keys, or null.
  const Counters* keys;
  size_t width;

  bool is_list() const { return keys != nullptr; }
  Key key_at(uint64_t place) const { return is_list() ? key_in(keys, static_cast<size_t>(place) / width) : key; }
  uint64_t position_at(uint64_t place) const { return is_list() ? static_cast<size_t>(place) % width : place; }
};

// Spill words are a channel's words after its first, which only rejections need. Threefry makes them in pairs, and this
// class makes many pairs at once.
class SpillBatch {
 public:
  static constexpr size_t kMost = 4 * kLanes;

  // Sets request i to a position's pair of spill words with the given number. The key is stored only for a list of
  // streams.
  void ask(size_t i, const Key* key, uint64_t position, uint32_t channel, uint32_t pair) {
    if (key != nullptr) set_key(keys_, i, *key);
    set_key(counters_, i,
            {{static_cast<uint32_t>(position), static_cast<uint32_t>(position >> 32), pair, kPurposeSpill | channel}});
  }

  void ask(size_t i, const Places& places, uint64_t place, uint32_t channel, uint32_t pair) {
    if (!places.is_list()) return ask(i, nullptr, place, channel, pair);
    const Key key = places.key_at(place);
    ask(i, &key, places.position_at(place), channel, pair);
  }

  void make(const Kernel& kernel, const Places& places, size_t count) {
    const size_t groups = in_whole_rows(count) / kLanes;
    if (places.is_list()) return kernel.threefry_each(keys_, counters_, groups);
    kernel.threefry(places.key, counters_, groups);
  }

  // Word 0 or 1 of the i-th pair.
  uint64_t word(size_t i, size_t n) const {
    const auto& halves = counters_[i / kLanes].words;
    return (uint64_t{halves[2 * n][i % kLanes]} << 32) | halves[2 * n + 1][i % kLanes];
  }

 private:
  Counters counters_[kMost / kLanes] = {};
  Counters keys_[kMost / kLanes] = {};
};

class PositionalWords {
 public:
  static constexpr bool kIsSequential = false;

  PositionalWords() = default;

  // At the start of the channel, whose lane word is given.
  PositionalWords(const Places& places, uint64_t place, uint32_t channel, uint64_t word)
      : key_(places.key_at(place)),
        position_(places.position_at(place)),
        waiting_{word, 0},
        channel_(channel),
        read_(0),
        made_(1) {}

  static PositionalWords after_lane_word(const Places& places, uint64_t place, uint32_t channel) {
    PositionalWords words(places, place, channel, 0);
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

  // Whether it has no words waiting. A SpillBatch can then make its next pair, faster than it would itself.
  bool is_empty() const { return read_ == made_; }
  void ask(SpillBatch& batch, size_t i) const { batch.ask(i, &key_, position_, channel_, read_ >> 1); }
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
    scalar::encrypt(key_.words, x);
    take((uint64_t{x[0]} << 32) | x[1], (uint64_t{x[2]} << 32) | x[3]);
  }

  Key key_;
  uint64_t position_;
  // Word n of the channel is kept at index n & 1.
  uint64_t waiting_[2];
  uint32_t channel_;
  uint32_t read_;
  uint32_t made_;
};

}  // namespace topfloor
