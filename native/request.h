// The core's one entry point, which the Node-API binding, the WebAssembly module and the replay share.
// Twin: lib/backend/core.ts
#pragma once

#include "plan/scratch.h"

namespace topfloor {

// Changes whenever the functions, their slots or their tables do.
constexpr int kAbi = 5;
constexpr size_t kMostArrays = 16;

enum class Function : uint8_t { kWords, kFill, kCandidates, kFillSequential, kMap, kSobol, kFillStreams, kGuesses };

// The numbers of a call, which travel in its first array. A plan's steps follow them.
enum Slot : uint8_t {
  kFunction,
  kKernel,
  kAt,
  kCount,
  kKey,
  kChannel = 8,
  kPosition,
  kThreads,
  kLeast,
  kMost,
  kEngine,
  kSpare,
  kRetryChannel,
  kStage,
  kWidth,
  kStageTable,
  kStepCount,
  kStride,
  kSteps
};

// What a call works in. One serves any number of calls, one after another.
struct Context {
  std::unique_ptr<Scratch> scratch;
  Plan plan;
};

// The arrays are the slots, the output, an engine's state or table or a list of ids or misses, and those that the plan
// reads. Whatever they hold, the call stays within them or throws std::invalid_argument. Returns what tells of its
// misses, or 0.
size_t call(const Array* arrays, size_t count, Context& context);

}  // namespace topfloor
