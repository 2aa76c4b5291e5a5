// The draws of a span that a fast path left open. Twin: lib/backend/misses.ts
#pragma once

#include "../engines/span.h"

#if defined(_MSC_VER)
#include <intrin.h>
#endif

namespace topfloor {

inline size_t lowest_set_bit(uint64_t bits) {
#if defined(_MSC_VER)
  unsigned long index = 0;
  if (_BitScanForward(&index, static_cast<uint32_t>(bits))) return index;
  _BitScanForward(&index, static_cast<uint32_t>(bits >> 32));
  return index + 32;
#else
  return static_cast<size_t>(__builtin_ctzll(bits));
#endif
}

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

  // Calls finish(slot, word, source) for each, with their first spill words made sixteen at a time.
  template <class Finish>
  void resolve(const Kernel& kernel, const Span& span, uint32_t channel, Finish finish) {
    constexpr size_t kGroups = 4;
    Counters spill[kGroups];
    for (size_t first = 0; first < count_; first += kGroups * kLanes) {
      const size_t count = std::min(kGroups * kLanes, count_ - first);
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
      for (size_t i = 0; i < count; i++) {
        const size_t slot = slots_[first + i];
        PositionalSource source(span.key(), span.position_of(slot), channel, spill[i / kLanes], i % kLanes);
        finish(slot, words_[first + i], source);
      }
    }
    count_ = 0;
  }

 private:
  alignas(64) uint16_t masks_[kRows];
  size_t count_ = 0;
  uint16_t slots_[kSpan + kLanes];
  uint64_t words_[kSpan + 1];
};

}  // namespace topfloor
