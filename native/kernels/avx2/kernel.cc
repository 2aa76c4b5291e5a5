#include "../prelude.h"

#if defined(TOPFLOOR_X64)
#include "../x64_intrinsics.h"

TOPFLOOR_BEGIN_TARGET("avx2")
#include "vectors.h"

namespace topfloor::avx2 {
constexpr char kName[] = "avx2";
#include "../shared.inc"
// The primitives build on those.
#include "../primitives.inc"
}  // namespace topfloor::avx2
TOPFLOOR_END_TARGET
#endif
