// Fills from the default engine, span by span.
#include "fill.h"

#include "plan/steps.h"
#include "samplers/counts.h"
#include "samplers/rows.h"
#include "samplers/span_draws.h"
#include "shares.h"

namespace topfloor {
namespace {

// Element `at` of the output is at the span's first slot.
void read_parameter(const Plan& plan, const Array& array, const Span& span, size_t at, double* out) {
  read_parameter(plan, array, at, span.size(), out + span.begin());
  std::fill(out, out + span.begin(), out[span.begin()]);
  pad_row(out, span.end());
}

void draw(const Step& step, const Operands& operands, const Span& span, Scratch& scratch, double* out) {
  static_assert(count_of(OperationKind::kDraw) == 3 && count_of(OperationKind::kCount) == 3);
  if (step.operation == Operation::kSample) return draw_samples(step.sampler, span, step.channel, scratch, out);
  if (step.operation == Operation::kGammaCore)
    return draw_gammas(step.sampler, operands[0], span, step.channel, scratch, out);
  if (step.operation == Operation::kEvenInteger)
    return draw_integers(operands[0], operands[1], span, step.channel, scratch, out);
  const CountWords words{span.kernel(), span.places(), step.channel, span.position_of(0), 1, {}, &span};
  if (step.operation == Operation::kOverlap)
    return draw_overlaps({operands[0], operands[1], operands[2]}, words, span.room(), scratch, out);
  draw_counts({step.operation == Operation::kBinomialCount, operands[0], operands[1]}, step.constants[2], words,
              span.room(), scratch, out);
}

// Draws once from a sampler for each element that is being retried. If `wanted` is an array, only the elements where it
// is above 0 consume words.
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
    scratch.spill.make(span.kernel(), span.places(), size);
    for (size_t i = 0; i < size; i++) scratch.retried[empty[first + i]].take(scratch.spill, i);
  }
  with_sampler(sampler, [&](const auto method) {
    for (size_t i = 0; i < count; i++) {
      const bool is_wanted = !wanted.varies() || wanted.values[i] > 0;
      out[i] = is_wanted ? sampler.offset + sampler.scale * method.draw(scratch.retried[i]) : 1;
    }
  });
  pad_row(out, count);
}

// Packs together the elements whose result is NaN, and reruns the plan on them until none is left. The span must be a
// single block.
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
      scratch.retried[i] =
          PositionalWords(span.places(), span.position_of(slots[i]), plan.retry_channel, words[slots[i]]);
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
  // Replay the first attempt's draws, in order to skip the words that it took from this channel.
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
  if (sampler == nullptr || !sampler->has_full_fraction()) return false;
  const double lowest = sampler->layered.is_signed || sampler->scale < 0 ? -kInfinity : sampler->offset;
  return target.least <= lowest && target.most == kInfinity;
}

// Plans of many steps take a block at a time, so that their registers stay in the cache.
size_t blocks_at_once(const Plan& plan) {
  if (plan.retries || plan.registers > 3) return 1;
  return plan.count > 1 && plan.steps[0].operation != Operation::kGammaCore ? 2 : kSpanBlocks;
}

void fill_values(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, const Target& target,
                 Scratch& scratch) {
  for_each_span(kernel, places, position, target.count, blocks_at_once(plan), [&](const Span& span, size_t done) {
    const size_t at = target.at + done;
    if (span.has_lanes() && fits_in_place(span, target, Element::kFloat32) &&
        needs_only_rounding(plan.single_sampler(), target)) {
      return draw_floats(*plan.single_sampler(), span, plan.steps[0].channel, scratch,
                         static_cast<float*>(target.array.data) + at);
    }
    // The output may be a parameter, which a retry reads again.
    const bool in_place = fits_in_place(span, target, Element::kFloat64) && !(plan.retries && plan.reads_parameters);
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

// Fills `count` values, starting `skip` values into the target's range. The first is at `position`.
void fill_part(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, const Target& target,
               size_t skip, size_t count, Scratch& scratch) {
  if (plan.stage == Stage::kNone) {
    return fill_values(kernel, plan, places, position,
                       {target.array, target.at + skip, count, target.least, target.most}, scratch);
  }
  for (size_t done = 0, size = 0; done < count; done += size) {
    size = std::min(chunk_of_rows(plan), count - done);
    fill_values(kernel, plan, places, position + done, {{scratch.rows.data(), Element::kFloat64, size}, 0, size, 0, 0},
                scratch);
    run_stage(kernel, plan, places, position + done, size, scratch);
    write(kernel, scratch.rows.data(), size, target, skip + done);
  }
}

// Derives the keys of at most a block of streams, from the list's id number `first` on, into the scratch.
void load_keys(const Kernel& kernel, const StreamIds& list, size_t first, size_t streams, Scratch& scratch) {
  const size_t padded = in_whole_rows(streams) + 2 * kLanes;
  double* ids = scratch.work[0].values;
  std::fill(std::copy_n(list.ids + first, streams, ids), ids + padded, 1.0);
  derive_keys(kernel, list.parent, ids, padded, scratch.keys);
}

// `fill_part` for a list of streams, a block of them at a time. A stream that gives more than a row of values is filled
// on its own, like any single stream.
void fill_listed_part(const Kernel& kernel, const Plan& plan, const StreamIds& list, const Target& target, size_t skip,
                      size_t count, Scratch& scratch) {
  const size_t width = list.width;
  for (size_t done = skip, end = skip + count; done < end;) {
    const size_t first = (list.first_place + done) / width;
    size_t place = (list.first_place + done) % width;
    const size_t streams = std::min(kBlock, (place + end - done + width - 1) / width);
    load_keys(kernel, list, first, streams, scratch);
    const size_t at_once = width > kLanes ? 1 : streams;
    for (size_t i = 0; i < streams; i += at_once, place = 0) {
      const size_t size = std::min(at_once * width - place, end - done);
      const Places places{key_in(scratch.keys, i), width > kLanes ? nullptr : scratch.keys, width};
      fill_part(kernel, plan, places, place, target, done, size, scratch);
      done += size;
    }
  }
}

// Calls part(skip, count, scratch) for each thread's shares of the target.
template <class Share>
void share_fill(const Plan& plan, const Target& target, size_t threads, size_t least_share, Scratch& scratch,
                Share part) {
  share_among(
      threads, target.count, least_share, plan.stage != Stage::kNone ? chunk_of_rows(plan) : kSpan, scratch,
      [&](Scratch& own) { reserve_rows(plan, target.count, own); }, part);
}

}  // namespace

void fill_words(const Kernel& kernel, const Places& places, uint64_t position, uint32_t channel, uint32_t* out,
                size_t count, Scratch& scratch) {
  for_each_span(kernel, places, position, count, kSpanBlocks, [&](const Span& span, size_t done) {
    span.for_each_block(channel, scratch.words, [&](Rows rows, const uint64_t* words) {
      const size_t from = std::max(rows.begin, span.begin());
      const size_t to = std::min(rows.begin + rows.count, span.end());
      std::memcpy(out + 2 * (done + from - span.begin()), words + (from - rows.begin), (to - from) * sizeof *words);
    });
  });
}

void fill(const Kernel& kernel, const Plan& plan, const Places& places, uint64_t position, const Target& target,
          size_t threads, Scratch& scratch) {
  const bool is_cheap = plan.single_sampler() != nullptr && plan.stage == Stage::kNone;
  share_fill(plan, target, threads, is_cheap ? 32 * kSpan : 8 * kSpan, scratch,
             [&](size_t skip, size_t count, Scratch& own) {
               fill_part(kernel, plan, places, position + skip, target, skip, count, own);
             });
}

void fill_streams(const Kernel& kernel, const Plan& plan, const StreamIds& list, const Target& target, size_t threads,
                  Scratch& scratch) {
  share_fill(plan, target, threads, 8 * kSpan, scratch, [&](size_t skip, size_t count, Scratch& own) {
    fill_listed_part(kernel, plan, list, target, skip, count, own);
  });
}

void fill_candidates(const Kernel& kernel, const Sampler& sampler, const Places& places, uint64_t position,
                     const Target& target, size_t first_index, MissList& misses, Scratch& scratch) {
  for_each_span(kernel, places, position, target.count, kSpanBlocks, [&](const Span& span, size_t done) {
    const bool in_place = fits_in_place(span, target, Element::kFloat64);
    double* out = in_place ? target.array.doubles() + target.at + done : scratch.registers[0].values;
    draw_candidates(sampler, span, 0, scratch, out);
    if (!in_place) write(kernel, out + span.begin(), span.size(), target, done);
    for (size_t i = 0; i < scratch.misses.count; i++) {
      const size_t slot = scratch.misses.slots[i];
      if (slot >= span.begin() && slot < span.end())
        misses.add(first_index + done + slot - span.begin(), scratch.misses.words[i]);
    }
  });
}

void fill_stream_candidates(const Kernel& kernel, const Sampler& sampler, const StreamIds& list, const Target& target,
                            MissList& misses, Scratch& scratch) {
  for (size_t done = 0; done < target.count; done += kBlock) {
    const size_t streams = std::min(kBlock, target.count - done);
    load_keys(kernel, list, done, streams, scratch);
    fill_candidates(kernel, sampler, {key_in(scratch.keys, 0), scratch.keys, 1}, 0,
                    {target.array, target.at + done, streams, target.least, target.most}, done, misses, scratch);
  }
}

}  // namespace topfloor
