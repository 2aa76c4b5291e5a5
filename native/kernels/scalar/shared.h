// The generic algorithms for single values, as baseline code uses them.
#pragma once

#include "vectors.h"

namespace topfloor::scalar {
#include "../shared.inc"

TOPFLOOR_INLINE void encrypt(const uint32_t (&key)[4], uint32_t (&counter)[4]) {
  encrypt<1>([&](size_t, size_t k) { return key[k]; }, [&](size_t, size_t k) { return counter + k; });
}
}  // namespace topfloor::scalar
