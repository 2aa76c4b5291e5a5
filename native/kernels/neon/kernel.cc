#include "../prelude.h"

#if defined(TOPFLOOR_ARM64)
#include <arm_neon.h>

#include "vectors.h"

namespace topfloor::neon {
constexpr char kName[] = "neon";
#include "../shared.inc"
// The primitives build on those.
#include "../primitives.inc"
}  // namespace topfloor::neon
#endif
