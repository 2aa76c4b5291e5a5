// A list of streams as a supplier of words. Twin: lib/arrays/stream-list.ts
#pragma once

#include "positional_words.h"

namespace topfloor {

// The keys of the streams that have these ids. `count` is a multiple of kLanes. Twin: lib/engines/seed.ts
void derive_keys(const Kernel& kernel, const Key& parent, const double* ids, size_t count, Counters* keys);

// The lane words of `count` places of a list, from `first` on. Both are multiples of kLanes.
void make_first_words(const Kernel& kernel, const Places& list, size_t first, uint32_t channel, size_t count,
                      uint64_t* words);

}  // namespace topfloor
