// Fills from a classic engine.
#include "fill.h"
#include "plan/steps.h"
#include "samplers/counts.h"
#include "samplers/dealer.h"
#include "samplers/rows.h"

namespace topfloor {
namespace {

void attempt_count(const Kernel& kernel, const Step& step, const Operands& operands, const Dealer& dealer, size_t size,
                   Scratch& scratch, double* out) {
  const CountWords words{kernel, {}, 0, 0, 0, {dealer.column_of(step, 0), dealer.column_of(step, 1)}, nullptr};
  if (step.operation == Operation::kOverlap)
    return attempt_overlaps({operands[0], operands[1], operands[2]}, words, size, scratch, out);
  attempt_counts({step.operation == Operation::kBinomialCount, operands[0], operands[1]}, words, size, scratch, out);
}

// Runs the plan on at most `wanted` attempts, from the output's element `at` on, and returns their number.
size_t attempt(const Kernel& kernel, const Plan& plan, Dealer& dealer, size_t at, size_t wanted, Scratch& scratch,
               double* out) {
  double* first = plan.count == 1 ? out : scratch.registers[plan.steps[0].result].values;
  bool is_dealt = !dealer.needs_steps();
  const size_t count = is_dealt ? dealer.deal(wanted, first) : std::min(wanted, kBlock);
  const size_t size = in_whole_rows(count);
  run_steps(kernel, plan, plan.count, scratch, size, out, [&](const Step& step, const Operands& operands, double* to) {
    if (step.operation == Operation::kEach) {
      read_parameter(plan, step.array, at, count, to);
      return pad_row(to, count);
    }
    if (!is_dealt) dealer.deal(count, first);
    is_dealt = true;
    if (kind_of(step.operation) == OperationKind::kCount)
      return attempt_count(kernel, step, operands, dealer, size, scratch, to);
    if (dealer.column_of(step) != to) std::copy_n(dealer.column_of(step), size, to);
  });
  return count;
}

// Writes from 1 to `wanted` values to `out`, which has room for Dealer::kMostDealt and a row. Returns their number.
size_t next_values(const Kernel& kernel, const Plan& plan, Dealer& dealer, size_t at, size_t wanted, Scratch& scratch,
                   double* out) {
  size_t count = attempt(kernel, plan, dealer, at, wanted, scratch, out);
  // The next attempt takes the next words, so a rejected one is simply left out.
  for (int round = 0; dealer.rejects() && round < kMostAttempts; round++) {
    std::fill(out + count, out + in_whole_rows(count), kNoValue);
    if (const size_t kept = kernel.drop_rejected(out, in_whole_rows(count)); kept > 0) return kept;
    count = attempt(kernel, plan, dealer, at, wanted, scratch, out);
  }
  return count;
}

void fill_values(const Kernel& kernel, const Plan& plan, Dealer& dealer, const Target& target, Scratch& scratch) {
  for (size_t done = 0, count = 0; done < target.count; done += count) {
    const size_t left = target.count - done;
    // The output may be a parameter, whose next elements the padding of a row would overwrite.
    const bool in_place =
        target.array.element == Element::kFloat64 && !plan.reads_parameters && left >= Dealer::kMostDealt + kLanes;
    double* out = in_place ? target.array.doubles() + target.at + done : scratch.work[0].values;
    count = next_values(kernel, plan, dealer, target.at + done, left, scratch, out);
    if (!in_place) write(kernel, out, count, target, done);
  }
}

}  // namespace

double fill_sequential(const Kernel& kernel, const Plan& plan, EngineKind engine, uint32_t* state, double spare,
                       const Target& target, Scratch& scratch) {
  SequentialWords source(kernel, engine, state, spare);
  Dealer dealer(kernel, plan, source, scratch);
  if (plan.stage == Stage::kNone) fill_values(kernel, plan, dealer, target, scratch);
  reserve_rows(plan, target.count, scratch);
  for (size_t done = 0, size = 0; plan.stage != Stage::kNone && done < target.count; done += size) {
    size = std::min(chunk_of_rows(plan), target.count - done);
    fill_values(kernel, plan, dealer, {{scratch.rows.data(), Element::kFloat64, size}, 0, size, 0, 0}, scratch);
    run_stage(kernel, plan, {}, 0, size, scratch);
    write(kernel, scratch.rows.data(), size, target, done);
  }
  return source.save();
}

size_t fill_guesses(const Kernel& kernel, const Sampler& sampler, EngineKind engine, uint32_t* state,
                    const Target& target, Scratch& scratch) {
  SequentialWords source(kernel, engine, state, kNoValue);
  const size_t count = target.count / 2;
  double* out = target.array.doubles() + target.at;
  double* guesses = scratch.hand.guesses[0];
  double first_miss = 0;
  double* link = &first_miss;
  for (size_t done = 0, size = 0; done < count; done += size) {
    size = std::min(count - done, source.left() / 2);
    const uint64_t* words = source.peek(size, scratch.hand.words);
    source.skip_to(source.tell() + 2 * size);
    // With half a word left, the next one straddles two batches.
    if (size == 0) scratch.hand.words[size++] = source.next();
    Marks misses;
    kernel.layered(sampler.fast_path(), words, in_whole_rows(size), guesses, misses.masks());
    std::copy_n(guesses, size, out + done);
    std::memcpy(out + count + done, words, size * sizeof *words);
    misses.for_each(size, [&](size_t i) {
      *link = static_cast<double>(done + i);
      link = out + done + i;
    });
  }
  *link = static_cast<double>(count);
  source.save();
  return static_cast<size_t>(first_miss);
}

}  // namespace topfloor
