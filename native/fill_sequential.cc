// Fills from a classic engine.
#include "engines/sequential_words.h"
#include "fill.h"
#include "plan/steps.h"
#include "samplers/gamma.h"
#include "samplers/rows.h"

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
template <class Method>
size_t draw_ahead(const Kernel& kernel, const Sampler& sampler, const Method& method, SequentialWords& source,
                  double* out, size_t most) {
  constexpr size_t kRoom = kLargestBatch / 2 + kLanes;
  alignas(64) uint64_t words[kRoom];
  alignas(64) double values[kRoom];
  uint16_t masks[kRoom / kLanes];
  const SequentialWords::Mark start = source.mark();
  const size_t count = source.peek(words, most);
  kernel.layered(sampler.fast_path(), words, in_whole_rows(count), values, masks);
  size_t written = 0;
  // With no whole word left, the loop makes the one draw that straddles two batches.
  for (size_t from = 0; from == 0 || from < count; from = source.words_since(start)) {
    const size_t miss = next_miss(masks, from, count);
    std::copy(values + from, values + miss, out + written);
    written += miss - from;
    source.skip(miss - from);
    if (miss < count || count == 0) out[written++] = sampler.offset + sampler.scale * method.draw(source);
  }
  return written;
}

template <class Method>
void draw_all(const Kernel& kernel, const Sampler& sampler, const Method method, SequentialWords& source, double* out,
              size_t count) {
  if constexpr (std::is_same_v<Method, Ziggurat> || std::is_same_v<Method, Etf>) {
    if (sampler.has_fast_path()) {
      for (size_t done = 0; done < count;)
        done += draw_ahead(kernel, sampler, method, source, out + done, count - done);
      return;
    }
  }
  const double offset = sampler.offset;
  const double scale = sampler.scale;
  for (size_t i = 0; i < count; i++) out[i] = offset + scale * method.draw(source);
}

// The next `count` values of the plan, at most a block.
const double* next_values(const Kernel& kernel, const Plan& plan, SequentialWords& source, size_t count,
                          Scratch& scratch) {
  return run_steps(kernel, plan, plan.count, scratch, in_whole_rows(count), nullptr,
                   [&](const Step& step, const Operands& /*operands*/, double* out) {
                     const auto draw = [&](const auto& method) {
                       draw_all(kernel, step.sampler, method, source, out, count);
                     };
                     if (step.operation == Operation::kGamma) {
                       draw(Gamma(step.sampler.layered, step.constants[0]));
                     } else {
                       with_sampler(step.sampler, draw);
                     }
                     std::fill(out + count, out + in_whole_rows(count), out[count - 1]);
                   });
}

}  // namespace

double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target, Scratch& scratch) {
  SequentialWords source(kernel, engine, state, spare);
  reserve_rows(plan, target.count, scratch);
  for (size_t done = 0, size = 0; done < target.count; done += size) {
    size = std::min(plan.stage == Stage::kNone ? kBlock : chunk_of_rows(plan), target.count - done);
    if (plan.stage == Stage::kNone) {
      write(kernel, next_values(kernel, plan, source, size, scratch), size, target, done);
      continue;
    }
    for (size_t made = 0; made < size; made += kBlock) {
      const size_t count = std::min(kBlock, size - made);
      std::copy_n(next_values(kernel, plan, source, count, scratch), count, scratch.rows.data() + made);
    }
    run_stage(kernel, plan, {}, size, scratch);
    write(kernel, scratch.rows.data(), size, target, done);
  }
  return source.save(state);
}

}  // namespace topfloor
