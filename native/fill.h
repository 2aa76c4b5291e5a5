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

// The misses of a user's density, for JavaScript to resolve. Twin: lib/backend/misses.ts
struct MissList {
  uint32_t* triples;
  size_t count = 0;

  void add(size_t index, uint64_t word) {
    uint32_t* triple = triples + 3 * count++;
    triple[0] = static_cast<uint32_t>(index);
    triple[1] = static_cast<uint32_t>(word >> 32);
    triple[2] = static_cast<uint32_t>(word);
  }
};

// Runs only the fast path of a user's density, and lists its misses. Their indices count from `first_index`.
void fill_candidates(const Kernel& kernel, const Sampler& sampler, const Places& places, uint64_t position,
                     const Target& target, size_t first_index, MissList& misses, Scratch& scratch);

// The streams that have these ids under a parent's key. Each gives `width` values. A fill skips the first `first_place`
// of all those.
struct StreamIds {
  Key parent;
  const double* ids;
  size_t width;
  size_t first_place;
};

void fill_streams(const Kernel& kernel, const Plan& plan, const StreamIds& list, const Target& target, size_t threads,
                  Scratch& scratch);

// `fill_candidates` for streams that each give one value.
void fill_stream_candidates(const Kernel& kernel, const Sampler& sampler, const StreamIds& list, const Target& target,
                            MissList& misses, Scratch& scratch);

// `fill_candidates` for a classic engine. The first half of the target gets a candidate for each word, and the second
// half the words themselves, because a miss consumes the words that follow it.
void fill_sequential_candidates(const Kernel& kernel, const Sampler& sampler, EngineKind engine, uint32_t* state,
                                const Target& target, MissList& misses, Scratch& scratch);

// Writes a classic engine's next `count` outputs, and advances `state` in place.
void fill_outputs(const Kernel& kernel, EngineKind engine, uint32_t* state, uint32_t* out, size_t count,
                  Scratch& scratch);

// Advances `state` in place, and returns the new spare normal or NaN.
double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target, Scratch& scratch);

// Applies the plan in place to `target.count` float64 values, `stride` apart. If a result is NaN or Infinity, the value
// is left unchanged and its bit is set in `misses`. Returns whether any was. For a plan with a final stage, only that
// stage runs.
bool map(const Kernel& kernel, const Plan& plan, const Target& target, size_t stride, uint16_t* misses, size_t threads,
         Scratch& scratch);

// Whole rows of float64 values, from `row` on.
void fill_sobol(const Kernel& kernel, const SobolTable& table, uint64_t row, const Target& target, size_t threads,
                Scratch& scratch);

}  // namespace topfloor
