// Poisson, binomial and hypergeometric counts.
// Twins: lib/samplers/counts.ts, count-inversion.ts, transformed-rejection.ts and urn.ts
#pragma once

#include "count_lists.h"

namespace topfloor {

// `size` is a multiple of kLanes, and at most kSpan. Inversion serves means below `small_mean`.
// It uses the scratch's work arrays from kCountChannels on, and the others only for uniforms that are null.
void draw_counts(const CountLaw& law, double small_mean, const CountWords& words, size_t size, Scratch& scratch,
                 double* out);

// All of the uniforms in `words` must be null.
void draw_overlaps(const Urns& urns, const CountWords& words, size_t size, Scratch& scratch, double* out);

// One attempt of the rejection methods, from the uniforms of the first two channels. A rejection gives NaN.
void attempt_counts(const CountLaw& law, const CountWords& words, size_t size, Scratch& scratch, double* out);
void attempt_overlaps(const Urns& urns, const CountWords& words, size_t size, Scratch& scratch, double* out);

}  // namespace topfloor
