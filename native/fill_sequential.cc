// Fills from a classic engine.
#include "engines/sequential_source.h"
#include "fill.h"
#include "math/bits.h"

namespace topfloor {
namespace {

// The first miss in [from, end), or `end`.
size_t next_miss(const uint16_t* masks, size_t from, size_t end) {
  for (size_t row = from / kLanes, skipped = from % kLanes; row * kLanes < end; row++, skipped = 0) {
    const uint64_t bits = uint64_t{masks[row]} >> skipped << skipped;
    if (bits != 0) return std::min(row * kLanes + lowest_set_bit(bits), end);
  }
  return end;
}

// Runs the vector fast path as if every word left in the batch were a candidate. A miss then takes
// the words after it as its own, and their values are passed over. Returns how many it wrote.
template <class Sampler>
size_t draw_ahead(const Kernel& kernel, const Plan& plan, const Sampler& sampler, SequentialSource& source, double* out,
                  size_t most) {
  constexpr size_t kRoom = kLargestBatch / 2 + kLanes;
  alignas(64) uint64_t words[kRoom];
  alignas(64) double values[kRoom];
  uint16_t masks[kRoom / kLanes];
  const SequentialSource::Mark start = source.mark();
  const size_t count = source.peek(words, most);
  kernel.layered(plan.fast_path(), words, (count + kLanes - 1) / kLanes * kLanes, values, masks);
  size_t written = 0;
  // With no whole word left, the loop makes the one draw that straddles two batches.
  for (size_t from = 0; from == 0 || from < count; from = source.words_since(start)) {
    const size_t miss = next_miss(masks, from, count);
    std::copy(values + from, values + miss, out + written);
    written += miss - from;
    source.skip(miss - from);
    if (miss < count || count == 0) out[written++] = plan.offset + plan.scale * sampler.draw(source);
  }
  return written;
}

template <class Sampler>
void draw_all(const Kernel& kernel, const Plan& plan, const Sampler sampler, SequentialSource& source, double* out,
              size_t count) {
  if constexpr (std::is_same_v<Sampler, Ziggurat> || std::is_same_v<Sampler, Etf>) {
    if (plan.has_fast_path()) {
      for (size_t done = 0; done < count;) done += draw_ahead(kernel, plan, sampler, source, out + done, count - done);
      return;
    }
  }
  const double offset = plan.offset;
  const double scale = plan.scale;
  for (size_t i = 0; i < count; i++) out[i] = offset + scale * sampler.draw(source);
}

}  // namespace

double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target) {
  SequentialSource source(kernel, engine, state, spare);
  alignas(64) double values[kBlock];
  for (size_t done = 0; done < target.count; done += kBlock) {
    const size_t count = std::min(kBlock, target.count - done);
    with_sampler(plan, [&](const auto& sampler) { draw_all(kernel, plan, sampler, source, values, count); });
    apply_steps(kernel, plan.steps, values, count);
    store(kernel, values, count, target, done);
  }
  return source.save(state);
}

}  // namespace topfloor
