// Limits on rejection loops. TypeScript's loops have none, so a limit must never end a valid draw. They exist only so
// that a damaged table or parameter, passed straight to the addon, cannot make it loop for ever.
#pragma once

#include "../checks.h"

namespace topfloor {

// On the default engine, every attempt gets fresh random words, and no valid draw comes near this many.
constexpr int kMostAttempts = 1000;

// A classic engine can start from a state that is nearly all zeros. It then gives tens of thousands of words that are
// mostly zeros too, and some samplers reject them all.
constexpr int kMostSequentialAttempts = 1 << 20;

// Whether to make the attempt with this number. On the default engine a draw that gives up returns NaN, because it may
// be running on another thread. On a classic engine the whole call throws.
template <class Words>
bool may_attempt(int attempt) {
  if constexpr (Words::kIsSequential) require(attempt < kMostSequentialAttempts, "table");
  return Words::kIsSequential || attempt < kMostAttempts;
}

}  // namespace topfloor
