// The generic algorithms for single values, as baseline code uses them.
#pragma once

#include "vectors.h"

namespace topfloor::scalar {
#include "../shared.inc"
}  // namespace topfloor::scalar
