// Turns the numbers that JavaScript sends into a plan that is safe to run. Twin: lib/plan/plan.ts
#pragma once

#include "plan.h"

namespace topfloor {

// `arrays` are those that the plan reads, and `target` is what it will fill. In a map, the target is what
// kEach reads, and nothing draws.
void decode_plan(const Array& slots, const Array* arrays, size_t array_count, const Target& target, bool is_map,
                 Plan& plan);

}  // namespace topfloor
