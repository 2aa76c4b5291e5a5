// The generic algorithms for single values, as baseline code uses them: exp, log, Threefry, gamma.
#pragma once

#include "vectors.h"

namespace topfloor::scalar {
// clang-format off
#include "../../math/elementary.inc"
#include "../../engines/threefry.inc"
#include "../../samplers/gamma.inc"
// clang-format on
}  // namespace topfloor::scalar
