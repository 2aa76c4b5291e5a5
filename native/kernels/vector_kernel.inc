// A whole kernel, given the vector types. The scalar one shares the first three with baseline code.
// clang-format off
#include "../math/elementary.inc"
#include "../engines/threefry.inc"
#include "../samplers/gamma.inc"
#include "primitives.inc"
// clang-format on
