#include "../prelude.h"

#if defined(TOPFLOOR_X64)
// GCC 12 warns about the placeholder values inside its own intrinsics.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include <immintrin.h>
#pragma GCC diagnostic pop
#else
#include <immintrin.h>
#endif

TOPFLOOR_BEGIN_TARGET("avx2,avx512f,avx512dq")
#include "vectors.h"

namespace topfloor::avx512 {
constexpr char kName[] = "avx512";
#include "../shared.inc"
// The primitives build on those.
#include "../primitives.inc"
}  // namespace topfloor::avx512
TOPFLOOR_END_TARGET
#endif
