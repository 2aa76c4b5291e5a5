// Fills from the default engine, span by span.
#include "fill.h"

#include "plan/steps.h"
#include "samplers/counts.h"
#include "samplers/rows.h"
#include "samplers/span_draws.h"
#include "shares.h"

namespace topfloor {
namespace {

// Element `at` of the output is at the span's first slot. The elements of rows take turns.
void read_parameter(const Plan& plan, const Array& array, const Span& span, size_t at, double* out) {
  if (plan.stage == Stage::kNone) {
    read(array, at, span.size(), out + span.begin());
  } else {
    for (size_t slot = span.begin(), j = at % plan.width; slot < span.end(); slot++) {
      out[slot] = array.doubles()[j];
      j = j + 1 == plan.width ? 0 : j + 1;
    }
  }
  std::fill(out, out + span.begin(), out[span.begin()]);
  std::fill(out + span.end(), out + span.room(), out[span.end() - 1]);
}

void draw(const Step& step, const Operands& operands, const Span& span, Scratch& scratch, double* out) {
  if (step.operation == Operation::kSample) return draw_samples(step.sampler, span, step.channel, scratch, out);
  if (step.operation == Operation::kGamma)
    return draw_gammas(step.sampler, operands[0], span, step.channel, scratch, out);
  if (step.operation == Operation::kInteger) return draw_integers(operands[0], operands[1], span, step.channel, out);
  const CountWords words{span.kernel(), {span.key(), step.channel, span.position_of(0)}, 1, {}, &span};
  if (step.operation == Operation::kOverlap)
    return draw_overlaps({operands[0], operands[1], operands[2]}, words, span.room(), scratch, out);
  draw_counts({step.operation == Operation::kBinomial, operands[0], operands[1]}, step.constants[2], words, span.room(),
              scratch, out);
}

// One draw of a sampler from each of the retried draws' words, or with an array `wanted` from those that it marks.
void draw_again(const Sampler& sampler, Operand wanted, const Span& span, size_t count, Scratch& scratch, double* out) {
  uint16_t* empty = scratch.lists[0];
  size_t empty_count = 0;
  for (size_t i = 0; i < count; i++) {
    empty[empty_count] = static_cast<uint16_t>(i);
    empty_count += static_cast<size_t>(scratch.retried[i].is_empty());
  }
  for (size_t first = 0; first < empty_count; first += SpillBatch::kMost) {
    const size_t size = std::min(SpillBatch::kMost, empty_count - first);
    for (size_t i = 0; i < size; i++) scratch.retried[empty[first + i]].ask(scratch.spill, i);
    scratch.spill.make(span.kernel(), span.key(), size);
    for (size_t i = 0; i < size; i++) scratch.retried[empty[first + i]].take(scratch.spill, i);
  }
  with_sampler(sampler, [&](const auto method) {
    for (size_t i = 0; i < count; i++) {
      const bool is_wanted = !wanted.varies() || wanted.values[i] > 0;
      out[i] = is_wanted ? sampler.offset + sampler.scale * method.draw(scratch.retried[i]) : 1;
    }
  });
  std::fill(out + count, out + in_whole_rows(count), out[count - 1]);
}

// Runs the plan again and again on the draws that are NaN, packed together, until none is left. The span is one block.
void retry(const Plan& plan, const Span& span, size_t at, Scratch& scratch, double* out) {
  uint16_t* slots = scratch.retried_slots;
  size_t count = 0;
  for (size_t slot = span.begin(); slot < span.end(); slot++) {
    slots[count] = static_cast<uint16_t>(slot);
    count += static_cast<size_t>(std::isnan(out[slot]));
  }
  if (count == 0) return;
  span.for_each_block(plan.retry_channel, scratch.words, [&](Rows /*rows*/, const uint64_t* words) {
    for (size_t i = 0; i < count; i++)
      scratch.retried[i] = PositionalWords(span.key(), span.position_of(slots[i]), plan.retry_channel, words[slots[i]]);
  });
  const auto run = [&](size_t steps, bool is_first_attempt) {
    return run_steps(span.kernel(), plan, steps, scratch, in_whole_rows(count), scratch.work[0].values,
                     [&](const Step& step, const Operands& operands, double* to) {
                       if (step.operation == Operation::kEach) {
                         read(step.array, at, slots, span.begin(), count, to);
                         std::fill(to + count, to + in_whole_rows(count), to[0]);
                       } else if (is_first_attempt && step.channel != plan.retry_channel) {
                         std::fill_n(to, in_whole_rows(count), 0.5);
                       } else {
                         draw_again(step.sampler, operands[0], span, count, scratch, to);
                       }
                     });
  };
  // The words that the first attempt took from this channel are spent.
  run(plan.spending, true);
  for (int attempt = 0; attempt < kMostAttempts && count > 0; attempt++) {
    const double* values = run(plan.count, false);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
      out[slots[i]] = values[i];
      slots[left] = slots[i];
      scratch.retried[left] = scratch.retried[i];
      left += static_cast<size_t>(std::isnan(values[i]));
    }
    count = left;
  }
}

// Whether whole rows can be written straight to the target without leaving its range.
bool fits_in_place(const Span& span, const Target& target, Element element) {
  return target.array.element == element && span.begin() == 0 && span.end() % kLanes == 0;
}

// Whether the fast path's values are final, and no rounding can take them out of the target's bounds.
bool needs_only_rounding(const Sampler* sampler, const Target& target) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (sampler == nullptr || !sampler->has_fast_path()) return false;
  const double lowest = sampler->layered.is_signed || sampler->scale < 0 ? -kInfinity : sampler->offset;
  return target.least <= lowest && target.most == kInfinity;
}

// Plans of many steps take a block at a time, so that their registers stay in the cache.
size_t blocks_at_once(const Plan& plan) {
  if (plan.retries || plan.registers > 3) return 1;
  return plan.count > 1 && plan.steps[0].operation != Operation::kGamma ? 2 : kSpanBlocks;
}

void fill_values(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, Scratch& scratch) {
  for_each_span(
      kernel, stream.key, stream.position, target.count, blocks_at_once(plan), [&](const Span& span, size_t done) {
        const size_t at = target.at + done;
        if (fits_in_place(span, target, Element::kFloat32) && needs_only_rounding(plan.lone_sampler(), target)) {
          return draw_floats(*plan.lone_sampler(), span, plan.steps[0].channel, scratch,
                             static_cast<float*>(target.array.data) + at);
        }
        // The output may be a parameter, which a retry reads again.
        const bool in_place =
            fits_in_place(span, target, Element::kFloat64) && !(plan.retries && plan.reads_parameters);
        // Retries need the registers, so their first results lie elsewhere.
        double* result = in_place ? target.array.doubles() + at : plan.retries ? scratch.work[1].values : nullptr;
        result = run_steps(kernel, plan, plan.count, scratch, span.room(), result,
                           [&](const Step& step, const Operands& operands, double* out) {
                             if (step.draws()) return draw(step, operands, span, scratch, out);
                             read_parameter(plan, step.array, span, at, out);
                           });
        if (plan.retries) retry(plan, span, at, scratch, result);
        if (!in_place) write(kernel, result + span.begin(), span.size(), target, done);
      });
}

// The `count` values that lie `skip` into the target's range.
void fill_part(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, size_t skip,
               size_t count, Scratch& scratch) {
  if (plan.stage == Stage::kNone) {
    return fill_values(kernel, plan, {stream.key, 0, stream.position + skip},
                       {target.array, target.at + skip, count, target.least, target.most}, scratch);
  }
  for (size_t done = skip, size = 0; done < skip + count; done += size) {
    size = std::min(chunk_of_rows(plan), skip + count - done);
    const Stream here{stream.key, 0, stream.position + done};
    fill_values(kernel, plan, here, {{scratch.rows.data(), Element::kFloat64, size}, 0, size, 0, 0}, scratch);
    run_stage(kernel, plan, here, size, scratch);
    write(kernel, scratch.rows.data(), size, target, done);
  }
}

}  // namespace

void fill_words(const Kernel& kernel, const Stream& stream, uint32_t* out, size_t count, Scratch& scratch) {
  for_each_span(kernel, stream.key, stream.position, count, kSpanBlocks, [&](const Span& span, size_t done) {
    span.for_each_block(stream.channel, scratch.words, [&](Rows rows, const uint64_t* words) {
      const size_t from = std::max(rows.begin, span.begin());
      const size_t to = std::min(rows.begin + rows.count, span.end());
      std::memcpy(out + 2 * (done + from - span.begin()), words + (from - rows.begin), (to - from) * sizeof *words);
    });
  });
}

void fill(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, size_t threads,
          Scratch& scratch) {
  const bool has_rows = plan.stage != Stage::kNone;
  share_among(
      threads, target.count, plan.lone_sampler() != nullptr && !has_rows ? 32 * kSpan : 8 * kSpan,
      has_rows ? chunk_of_rows(plan) : kSpan, scratch, [&](Scratch& own) { reserve_rows(plan, target.count, own); },
      [&](size_t skip, size_t count, Scratch& own) { fill_part(kernel, plan, stream, target, skip, count, own); });
}

size_t fill_candidates(const Kernel& kernel, const Sampler& sampler, const Stream& stream, const Target& target,
                       uint32_t* misses, Scratch& scratch) {
  size_t listed = 0;
  for_each_span(kernel, stream.key, stream.position, target.count, kSpanBlocks, [&](const Span& span, size_t done) {
    const bool in_place = fits_in_place(span, target, Element::kFloat64);
    double* out = in_place ? target.array.doubles() + target.at + done : scratch.registers[0].values;
    draw_candidates(sampler, span, stream.channel, scratch, out);
    if (!in_place) write(kernel, out + span.begin(), span.size(), target, done);
    for (size_t i = 0; i < scratch.misses.count; i++) {
      const size_t slot = scratch.misses.slots[i];
      if (slot < span.begin() || slot >= span.end()) continue;
      misses[listed++] = static_cast<uint32_t>(done + slot - span.begin());
      misses[listed++] = static_cast<uint32_t>(scratch.misses.words[i] >> 32);
      misses[listed++] = static_cast<uint32_t>(scratch.misses.words[i]);
    }
  });
  return listed / 3;
}

}  // namespace topfloor
