// The core's one entry point, which the Node-API binding, the WebAssembly module and the replay share.
// Twin: lib/backend/abi.ts
#pragma once

#include "plan/scratch.h"

namespace topfloor {

// Changes whenever the functions, their slots or their tables do.
constexpr int kAbi = 6;
constexpr size_t kMostArrays = 16;

enum class Function : uint8_t { kWords, kFill, kFillSequential, kMap, kSobol, kFillStreams, kOutputs };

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
  kListsMisses,
  kSteps
};

// What a call works in. One serves any number of calls, one after another.
struct Context {
  std::unique_ptr<Scratch> scratch;
  Plan plan;
};

// The arrays are: the slots; the output; for most functions one extra array (an engine's state, stream ids, Sobol
// direction numbers or the bit mask of a map); the arrays that the plan reads; and, if kListsMisses is set, a list for
// the misses of a user's density. Whatever they hold, the call stays within their bounds or throws
// std::invalid_argument. It returns the number of listed misses, or for a map whether there were any.
size_t call(const Array* arrays, size_t count, Context& context);

}  // namespace topfloor
