// Fills from a classic engine.
#include "fill.h"
#include "plan/steps.h"
#include "samplers/counts.h"
#include "samplers/rows.h"
#include "samplers/speculator.h"

namespace topfloor {
namespace {

void attempt_count(const Kernel& kernel, const Step& step, const Operands& operands, const Speculator& speculator,
                   size_t size, Scratch& scratch, double* out) {
  const CountWords words{kernel, {}, 0, 0, 0, {speculator.column_of(step, 0), speculator.column_of(step, 1)}, nullptr};
  if (step.operation == Operation::kOverlap)
    return attempt_overlaps({operands[0], operands[1], operands[2]}, words, size, scratch, out);
  attempt_counts({step.operation == Operation::kBinomialCount, operands[0], operands[1]}, words, size, scratch, out);
}

// Runs the plan on at most `wanted` attempts, from the output's element `at` on, and returns their number.
size_t attempt(const Kernel& kernel, const Plan& plan, Speculator& speculator, size_t at, size_t wanted,
               Scratch& scratch, double* out) {
  double* first = plan.count == 1 ? out : scratch.registers[plan.steps[0].result].values;
  bool is_drawn = !speculator.needs_steps();
  const size_t count = is_drawn ? speculator.draw_values(wanted, first) : std::min(wanted, kBlock);
  const size_t size = in_whole_rows(count);
  run_steps(kernel, plan, plan.count, scratch, size, out, [&](const Step& step, const Operands& operands, double* to) {
    if (step.operation == Operation::kEach) {
      read_parameter(plan, step.array, at, count, to);
      return pad_row(to, count);
    }
    if (!is_drawn) speculator.draw_values(count, first);
    is_drawn = true;
    if (kind_of(step.operation) == OperationKind::kCount)
      return attempt_count(kernel, step, operands, speculator, size, scratch, to);
    if (speculator.column_of(step) != to) std::copy_n(speculator.column_of(step), size, to);
  });
  return count;
}

// Writes from 1 to `wanted` values to `out`, which has room for Speculator::kMostValues and a row. Returns their
// number.
size_t next_values(const Kernel& kernel, const Plan& plan, Speculator& speculator, size_t at, size_t wanted,
                   Scratch& scratch, double* out) {
  size_t count = attempt(kernel, plan, speculator, at, wanted, scratch, out);
  // The next attempt takes the next words, so a rejected one is simply left out.
  for (int made = 0; speculator.rejects() && may_attempt<SequentialWords>(made); made += static_cast<int>(count)) {
    std::fill(out + count, out + in_whole_rows(count), kNoValue);
    if (const size_t kept = kernel.drop_rejected(out, in_whole_rows(count)); kept > 0) return kept;
    count = attempt(kernel, plan, speculator, at, wanted, scratch, out);
  }
  return count;
}

void fill_values(const Kernel& kernel, const Plan& plan, Speculator& speculator, const Target& target,
                 Scratch& scratch) {
  for (size_t done = 0, count = 0; done < target.count; done += count) {
    const size_t left = target.count - done;
    // The output may be a parameter, whose next elements the padding of a row would overwrite.
    const bool in_place =
        target.array.element == Element::kFloat64 && !plan.reads_parameters && left >= Speculator::kMostValues + kLanes;
    double* out = in_place ? target.array.doubles() + target.at + done : scratch.work[0].values;
    count = next_values(kernel, plan, speculator, target.at + done, left, scratch, out);
    if (!in_place) write(kernel, out, count, target, done);
  }
}

}  // namespace

void fill_outputs(const Kernel& kernel, EngineKind engine, uint32_t* state, uint32_t* out, size_t count,
                  Scratch& scratch) {
  SequentialWords source(kernel, engine, state, kNoValue);
  for (size_t done = 0, size = 0; done < count; done += size) {
    size = std::min(count - done, source.left());
    std::copy_n(source.peek_outputs(size, scratch.batch.outputs), size, out + done);
    source.skip_to(source.tell() + size);
  }
  source.save();
}

double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target, Scratch& scratch) {
  SequentialWords source(kernel, engine, state, spare);
  Speculator speculator(kernel, plan, source, scratch);
  if (plan.stage == Stage::kNone) fill_values(kernel, plan, speculator, target, scratch);
  reserve_rows(plan, target.count, scratch);
  for (size_t done = 0, size = 0; plan.stage != Stage::kNone && done < target.count; done += size) {
    size = std::min(chunk_of_rows(plan), target.count - done);
    fill_values(kernel, plan, speculator, {{scratch.rows.data(), Element::kFloat64, size}, 0, size, 0, 0}, scratch);
    run_stage(kernel, plan, {}, 0, size, scratch);
    write(kernel, scratch.rows.data(), size, target, done);
  }
  return source.save();
}

void fill_sequential_candidates(const Kernel& kernel, const Sampler& sampler, EngineKind engine, uint32_t* state,
                                const Target& target, MissList& misses, Scratch& scratch) {
  SequentialWords source(kernel, engine, state, kNoValue);
  const size_t count = target.count / 2;
  double* out = target.array.doubles() + target.at;
  double* candidates = scratch.batch.candidates[0];
  for (size_t done = 0, size = 0; done < count; done += size) {
    size = std::min(count - done, source.left() / 2);
    const uint64_t* words = source.peek(size, scratch.batch.words);
    source.skip_to(source.tell() + 2 * size);
    // With half a word left, the next one straddles two batches.
    if (size == 0) scratch.batch.words[size++] = source.next();
    Marks marks;
    kernel.layered(sampler.fast_path(), words, in_whole_rows(size), candidates, marks.masks());
    std::copy_n(candidates, size, out + done);
    std::memcpy(out + count + done, words, size * sizeof *words);
    marks.for_each(size, [&](size_t i) { misses.add(done + i, words[i]); });
  }
  source.save();
}

}  // namespace topfloor
