// Divides a call's values among threads.
#pragma once

#include <atomic>

#include "samplers/rows.h"
#include "threads.h"

namespace topfloor {

// Calls part(skip, size, scratch) for ranges that cover `count` values, and begin at multiples of `unit`. Fewer values
// than `least_share` would not repay starting a thread. prepare(scratch) makes room, on the caller's thread.
template <class Prepare, class Share>
void share_among(size_t threads, size_t count, size_t least_share, size_t unit, Scratch& scratch, Prepare prepare,
                 Share part) {
  const size_t workers = std::min(threads, count / least_share);
  prepare(scratch);
  if (workers <= 1) return part(0, count, scratch);
  std::vector<std::unique_ptr<Scratch>> others(workers - 1);
  for (auto& other : others) prepare(*(other = Scratch::make()));
  // Threads take shares as they go, so a slow or missing one delays nobody.
  const size_t share = (std::max(least_share, count / workers / 16) + unit - 1) / unit * unit;
  std::atomic<size_t> taken{0};
  std::atomic<size_t> started{0};
  run_on_threads(workers, [&] {
    const size_t number = started++;
    for (size_t skip = taken.fetch_add(share); skip < count; skip = taken.fetch_add(share))
      part(skip, std::min(share, count - skip), number == 0 ? scratch : *others[number - 1]);
  });
}

}  // namespace topfloor
