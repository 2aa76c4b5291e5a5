// Poisson and binomial counts. Twins: lib/samplers/counts.ts, count-inversion.ts and transformed-rejection.ts
#pragma once

#include "../plan/scratch.h"

namespace topfloor {

// Counts take their first uniforms from this many channels.
constexpr uint32_t kCountChannels = 4;

// Where counts find their words: the i-th count is at `stream.position + i * stride`.
struct CountWords {
  const Kernel& kernel;
  Stream stream;
  size_t stride;
  // The lane uniforms of the first channels, by count. Null ones are drawn from `span` when they are wanted.
  const double* uniforms[kCountChannels];
  const Span* span;
};

// `size` is a multiple of kLanes, and at most kSpan. Inversion serves means below `small_mean`.
// It uses the scratch's work arrays from kCountChannels on, and the others only for uniforms that are null.
void draw_counts(const CountLaw& law, double small_mean, CountWords words, size_t size, Scratch& scratch, double* out);

}  // namespace topfloor
