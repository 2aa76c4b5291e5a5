#include "shared.h"

namespace topfloor::scalar {
constexpr char kName[] = "scalar";
#include "../primitives.inc"
}  // namespace topfloor::scalar
