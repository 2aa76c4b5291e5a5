// The C++ core's interface. It knows nothing of Node-API, and trusts what request.h has checked.
#pragma once

#include "engines/classic.h"
#include "samplers/plan.h"

namespace topfloor {

enum class Element : uint8_t { kFloat64, kFloat32, kInt8, kUint8, kInt16, kUint16, kInt32, kUint32 };

// `count` elements from index `at`. Any but float64 are first kept within [least, most].
struct Target {
  void* data;
  Element element;
  size_t at;
  size_t count;
  double least;
  double most;
};

// A place in the default engine's output.
struct Stream {
  Key key;
  uint32_t channel;
  uint64_t position;
};

// Writes lane words as pairs (low, high).
void fill_words(const Kernel& kernel, const Stream& stream, uint32_t* out, size_t count);

void fill(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, size_t threads);

// An ETF's fast path alone. Lists each miss as (index, high, low), and returns their number.
size_t fill_candidates(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target,
                       uint32_t* misses);

// Advances `state` in place, and returns the new spare normal or NaN.
double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target);

void apply_steps(const Kernel& kernel, const Steps& steps, double* values, size_t count);

// Writes `count` values to the target, `skip` elements into its range.
void store(const Kernel& kernel, const double* values, size_t count, const Target& target, size_t skip);

}  // namespace topfloor
