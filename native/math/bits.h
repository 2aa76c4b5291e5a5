#pragma once

#include <cstddef>
#include <cstdint>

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

}  // namespace topfloor
