#include "../prelude.h"

#if defined(TOPFLOOR_X64)
#include "../x64_intrinsics.h"

// In these versions 512-bit vectors are a feature of their own, which zig turns off unless a target names it.
#if defined(__clang__) && !defined(__apple_build_version__) && __clang_major__ >= 18 && __clang_major__ <= 21
TOPFLOOR_BEGIN_TARGET("avx2,avx512f,avx512dq,evex512")
#else
TOPFLOOR_BEGIN_TARGET("avx2,avx512f,avx512dq")
#endif
#include "vectors.h"

namespace topfloor::avx512 {
constexpr char kName[] = "avx512";
#include "../shared.inc"
// The primitives build on those.
#include "../primitives.inc"
}  // namespace topfloor::avx512
TOPFLOOR_END_TARGET
#endif
