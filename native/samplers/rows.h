// The stages that turn successive values into vectors. Twin: lib/samplers/rows.ts
#pragma once

#include "../plan/scratch.h"

namespace topfloor {

// How many values a fill should take at once: whole rows, enough of them to fill the vectors.
size_t chunk_of_rows(const Plan& plan);

// Makes room in the scratch's `rows` for a chunk of a fill of `count` values, and for its stage.
void reserve_rows(const Plan& plan, size_t count, Scratch& scratch);

// Transforms the first `count` values of the scratch's `rows` in place. `position` is where they begin.
void run_stage(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, size_t count,
               Scratch& scratch);

}  // namespace topfloor
