// The fills of the C++ core. They trust what request.h has checked.
#pragma once

#include "engines/classic.h"
#include "plan/scratch.h"

namespace topfloor {

// Writes lane words as pairs (low, high).
void fill_words(const Kernel& kernel, const Places& places, uint64_t position, uint32_t channel, uint32_t* out,
                size_t count, Scratch& scratch);

void fill(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, const Target& target,
          size_t threads, Scratch& scratch);

// An ETF's fast path alone. Lists each miss as (index, high, low), and returns their number.
size_t fill_candidates(const Kernel& kernel, const Sampler& sampler, const Places& places, uint64_t position,
                       const Target& target, uint32_t* misses, Scratch& scratch);

// Streams under a parent key. Each gives `width` places, and a fill begins at `first_place` of them all.
struct StreamIds {
  Key parent;
  const double* ids;
  size_t width;
  size_t first_place;
};

void fill_streams(const Kernel& kernel, const Plan& plan, const StreamIds& list, const Target& target, size_t threads,
                  Scratch& scratch);

// For a user's density on a classic engine. It reads as many words as half the target's count, and writes the fast
// path's value at each, and then the words themselves. It returns the index of the first miss. In place of its value a
// miss has that of the next, or the number of words.
size_t fill_guesses(const Kernel& kernel, const Sampler& sampler, EngineKind engine, uint32_t* state,
                    const Target& target, Scratch& scratch);

// Advances `state` in place, and returns the new spare normal or NaN.
double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target, Scratch& scratch);

// Replaces `target.count` float64 values, `stride` apart, by the plan's results. One whose result is NaN or Infinity
// stays, and gets a bit in `misses`; returns whether any did. A plan with a stage runs that alone.
bool map(const Kernel& kernel, const Plan& plan, const Target& target, size_t stride, uint16_t* misses, size_t threads,
         Scratch& scratch);

// Whole rows of float64 values, from `row` on.
void fill_sobol(const Kernel& kernel, const SobolTable& table, uint64_t row, const Target& target, size_t threads,
                Scratch& scratch);

}  // namespace topfloor
