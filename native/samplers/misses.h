// The draws of a span that a fast path left open. Twin: lib/backend/misses.ts
#pragma once

#include "../engines/span.h"
#include "../math/bits.h"

namespace topfloor {

struct MissBatch {
  static constexpr size_t kMost = 4 * kLanes;
  Counters spill[kMost / kLanes];
  size_t count;
  const uint16_t* slots;
  const uint64_t* words;

  // Spill word 0 or 1 of the i-th miss.
  uint64_t spill_word(size_t i, size_t n) const {
    const auto& halves = spill[i / kLanes].words;
    return (uint64_t{halves[2 * n][i % kLanes]} << 32) | halves[2 * n + 1][i % kLanes];
  }

  PositionalSource source(size_t i, const Span& span, uint32_t channel) const {
    return PositionalSource::after_lane_word(span.key(), span.position_of(slots[i]), channel, spill_word(i, 0),
                                             spill_word(i, 1));
  }
};

class Misses {
 public:
  // Where a kernel writes the masks of one block's rows.
  uint16_t* fresh_masks() {
    std::fill_n(masks_, kRows, uint16_t{0});
    return masks_;
  }

  // Lists the masks' misses. Taking one from every group of rows at a time, present or not, leaves
  // few branches to mispredict.
  void collect(Rows rows, const uint64_t* words) {
    constexpr size_t kGroups = kBlock / 64;
    uint64_t groups[kGroups];
    std::memcpy(groups, masks_, sizeof groups);
    size_t count = count_;
    for (size_t group = 0; group * 64 < rows.count; group++) {
      uint64_t bits = groups[group];
      do {
        const size_t i =
            group * 64 + (lowest_set_bit(bits | (uint64_t{1} << 63)) & (0 - static_cast<size_t>(bits != 0)));
        slots_[count] = static_cast<uint16_t>(rows.begin + i);
        words_[count] = words[i];
        count += static_cast<size_t>(bits != 0);
        bits &= bits - 1;
      } while (bits != 0);
    }
    count_ = count;
  }

  // Calls use(slot, word) for each.
  template <class Use>
  void for_each(Use use) const {
    for (size_t i = 0; i < count_; i++) use(size_t{slots_[i]}, words_[i]);
  }

  // Calls finish(batch) for each few dozen, with their first spill words made sixteen at a time.
  template <class Finish>
  void resolve(const Kernel& kernel, const Span& span, uint32_t channel, Finish finish) {
    MissBatch batch;
    auto& spill = batch.spill;
    for (size_t first = 0; first < count_; first += MissBatch::kMost) {
      const size_t count = std::min(MissBatch::kMost, count_ - first);
      const size_t groups = (count + kLanes - 1) / kLanes;
      std::fill_n(slots_ + count_, kLanes, uint16_t{0});
      for (size_t group = 0; group < groups; group++) {
        for (size_t i = 0; i < kLanes; i++) {
          const uint64_t position = span.position_of(slots_[first + group * kLanes + i]);
          spill[group].words[0][i] = static_cast<uint32_t>(position);
          spill[group].words[1][i] = static_cast<uint32_t>(position >> 32);
          spill[group].words[2][i] = 0;
          spill[group].words[3][i] = kPurposeSpill | channel;
        }
      }
      kernel.threefry(span.key(), spill, groups);
      batch.count = count;
      batch.slots = slots_ + first;
      batch.words = words_ + first;
      finish(batch);
    }
  }

 private:
  alignas(64) uint16_t masks_[kRows];
  size_t count_ = 0;
  uint16_t slots_[kSpan + kLanes];
  uint64_t words_[kSpan + 1];
};

}  // namespace topfloor
