// The draws of a span that a fast path did not accept.
// Twin: lib/backend/misses.ts
#pragma once

#include "../engines/span.h"
#include "../math/bits.h"

namespace topfloor {

class Misses {
 public:
  size_t count = 0;
  // Each has room to be padded to a whole row.
  uint16_t slots[kSpan + kLanes];
  alignas(64) uint64_t words[kSpan + kLanes];

  // Where a kernel writes the masks of one block's rows.
  uint16_t* fresh_masks() {
    std::fill_n(masks_, kRows, uint16_t{0});
    return masks_;
  }

  // Appends the misses that the masks mark. It writes one entry for every 64 values even if none is a miss, and only
  // counts the real ones. That leaves few branches to mispredict.
  void collect(Rows rows, const uint64_t* block) {
    constexpr size_t kGroups = kBlock / 64;
    uint64_t groups[kGroups];
    std::memcpy(groups, masks_, sizeof groups);
    size_t listed = count;
    for (size_t group = 0; group * 64 < rows.count; group++) {
      uint64_t bits = groups[group];
      do {
        const size_t i =
            group * 64 + (lowest_set_bit(bits | (uint64_t{1} << 63)) & (0 - static_cast<size_t>(bits != 0)));
        slots[listed] = static_cast<uint16_t>(rows.begin + i);
        words[listed] = block[i];
        listed += static_cast<size_t>(bits != 0);
        bits &= bits - 1;
      } while (bits != 0);
    }
    count = listed;
  }

  // Calls finish(first, size) for each batch of a few dozen misses, after making their first spill words in `spill`.
  template <class Finish>
  void resolve(const Span& span, uint32_t channel, SpillBatch& spill, Finish finish) const {
    for (size_t first = 0; first < count; first += SpillBatch::kMost) {
      const size_t size = std::min(SpillBatch::kMost, count - first);
      for (size_t i = 0; i < size; i++) spill.ask(i, span.places(), span.position_of(slots[first + i]), channel, 0);
      spill.make(span.kernel(), span.places(), size);
      finish(first, size);
    }
  }

 private:
  alignas(64) uint16_t masks_[kRows];
};

}  // namespace topfloor
