// The steps that draw, over a span of the default engine. `out` is indexed by the span's slots, and
// all its whole rows are written.
#pragma once

#include "../plan/scratch.h"

namespace topfloor {

// Runs a ziggurat's or an ETF's fast path, and leaves its misses in the scratch.
void draw_candidates(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, double* out);

// A user's density gives NaN at its misses.
void draw_samples(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, double* out);

// For a sampler with a full fraction, and a span that has lanes.
void draw_floats(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, float* out);

void draw_uniforms(const Span& span, uint32_t channel, Scratch& scratch, double* out);

void draw_gammas(const Sampler& normal, Operand shape, const Span& span, uint32_t channel, Scratch& scratch,
                 double* out);

void draw_integers(Operand min, Operand size, const Span& span, uint32_t channel, Scratch& scratch, double* out);

}  // namespace topfloor
