// The algorithms that baseline code uses too, on single values.
// clang-format off
#include "../math/elementary.inc"
#include "../math/normal_quantile.inc"
#include "../math/trigonometry.inc"
#include "../math/power.inc"
#include "../engines/threefry.inc"
#include "../samplers/gamma.inc"
#include "../samplers/integer.inc"
// clang-format on
