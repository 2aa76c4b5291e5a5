// One thread's working memory. It is far too large for a stack: a Worker has 192 KB to spare.
#pragma once

#include <memory>

#include "../samplers/misses.h"
#include "operands.h"
#include "plan.h"

namespace topfloor {

// An array for a span. The padding keeps neighbours out of each other's cache sets.
struct alignas(64) Register {
  double values[kSpan + 40];
};

// The working memory of a Speculator.
struct BatchScratch {
  static constexpr size_t kMostDraws = 4;
  // An engine's batch, and the rows that kernels may touch beyond it.
  static constexpr size_t kRoom = kBlock + 40;

  // Words of the batch that had to be realigned or widened.
  alignas(64) uint64_t words[kRoom];
  // The batch's outputs in order, and the candidates of Marsaglia's ziggurats at each.
  alignas(64) uint32_t outputs[kRoom];
  alignas(64) float floats[kRoom];
  // For each draw: its sampler's candidate at each word, a gamma's candidate at each word, and the values that were
  // kept.
  alignas(64) double candidates[kMostDraws][kRoom];
  alignas(64) double gammas[kMostDraws][kRoom];
  alignas(64) double columns[kMostDraws][2 * kRoom];
};

struct Scratch {
  Register registers[kMostRegisters];
  // What one step needs while it runs.
  Register work[10];
  alignas(64) int32_t indices[kSpan];
  alignas(64) uint64_t words[kBlock];
  SpillBatch spill;
  Misses misses;
  // Whole rows of a vector distribution.
  std::vector<double> rows;
  // Unscrambled Sobol points.
  std::vector<uint32_t> points;
  // The draws of a block that are being tried again.
  PositionalWords retried[kBlock];
  uint16_t retried_slots[kBlock];
  // Lists of a span's draws, for one step.
  uint16_t lists[3][kSpan + kLanes];

  BatchScratch batch;
  // The keys of a block of streams in a list, and of the rows that pad it.
  Counters keys[kRows + 2];

  // make_unique would zero all of it, and so touch pages that may never be used.
  static std::unique_ptr<Scratch> make() { return std::unique_ptr<Scratch>(new Scratch); }
};

}  // namespace topfloor
