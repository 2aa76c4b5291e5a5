#include "../prelude.h"

#if defined(TOPFLOOR_WASM)
#include <wasm_simd128.h>

#include "vectors.h"

namespace topfloor::wasm {
constexpr char kName[] = "wasm";
#include "../shared.inc"
// The primitives build on those.
#include "../primitives.inc"
}  // namespace topfloor::wasm
#endif
