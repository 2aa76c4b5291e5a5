// One bit for each word of a classic engine's batch.
#pragma once

#include <algorithm>
#include <cstring>

#include "../kernels/kernel.h"
#include "../math/bits.h"

namespace topfloor {

class Marks {
 public:
  // As the kernels read and write them.
  uint16_t* masks() { return masks_; }

  bool has(size_t i) const { return ((masks_[i / kLanes] >> (i % kLanes)) & 1) != 0; }
  void set(size_t i) { masks_[i / kLanes] |= static_cast<uint16_t>(1U << (i % kLanes)); }
  void clear_if(bool holds, size_t i) {
    masks_[i / kLanes] &= static_cast<uint16_t>(~(static_cast<unsigned>(holds) << (i % kLanes)));
  }

  // Sets the rest of the row in which the first `count` end.
  void pad(size_t count) { masks_[count / kLanes] |= static_cast<uint16_t>(0xffffU << (count % kLanes)); }

  // The bits from 64 * g on.
  uint64_t group(size_t g) const {
    uint64_t bits = 0;
    std::memcpy(&bits, masks_ + 4 * g, sizeof bits);
    return bits;
  }

  // Sets each bit i below `count` for which the other has bit i + shift. The shift is below 64.
  void include(const Marks& other, size_t shift, size_t count) {
    for (size_t g = 0; 64 * g < count; g++) {
      const uint64_t bits = group(g) | (other.group(g) >> shift) | (other.group(g + 1) << 1 << (63 - shift));
      std::memcpy(masks_ + 4 * g, &bits, sizeof bits);
    }
  }

  // Calls use(i) for each bit below `count` that was set when this was called.
  template <class Use>
  void for_each(size_t count, Use use) const {
    const Marks given = *this;
    for (size_t g = 0; 64 * g < count; g++) {
      for (uint64_t bits = given.group(g); bits != 0; bits &= bits - 1) {
        if (const size_t i = 64 * g + lowest_set_bit(bits); i < count) use(i);
      }
    }
  }

 private:
  alignas(16) uint16_t masks_[kRows + 8] = {};
};

}  // namespace topfloor
