// Fills from a classic engine.
#include <algorithm>

#include "engines/sequential_source.h"
#include "fill.h"

namespace topfloor {

double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target) {
  SequentialSource source(kernel, engine, state, spare);
  const double offset = plan.offset;
  const double scale = plan.scale;
  with_sampler(plan, [&](const auto sampler) {
    alignas(64) double values[kBlock];
    for (size_t done = 0; done < target.count; done += kBlock) {
      const size_t count = std::min(kBlock, target.count - done);
      for (size_t i = 0; i < count; i++) values[i] = offset + scale * sampler.draw(source);
      apply_steps(kernel, plan.steps, values, count);
      store(kernel, values, count, target, done);
    }
  });
  return source.save(state);
}

}  // namespace topfloor
