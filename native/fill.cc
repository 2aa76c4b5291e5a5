// Fills from the default engine, span by span. Twin: lib/backend/js.ts
#include "fill.h"

#include <atomic>

#include "samplers/misses.h"
#include "threads.h"

namespace topfloor {
namespace {

// In the functions below, `out` is indexed by the span's slots and has room for its whole rows.

auto fast_path_into(const Kernel& kernel, const double* /*out*/) { return kernel.lanes_layered; }
auto fast_path_into(const Kernel& kernel, const float* /*out*/) { return kernel.lanes_layered_float; }

template <class Out>
void run_fast_path(const Kernel& kernel, const Plan& plan, const Span& span, Out* out, Misses& misses) {
  alignas(64) uint64_t words[kBlock];
  span.for_each_seeded_block(span.channel(), [&](Rows rows, const Counters& seeds) {
    fast_path_into(kernel, out)(seeds, rows.first_row(), plan.fast_path(), words, rows.count, out + rows.begin,
                                misses.fresh_masks());
    misses.collect(rows, words);
  });
}

// Nearly every miss is one wedge test, then at most one more candidate, which lies in the core. A
// batch takes those steps together and without branches; the few that need more start again alone.
template <class Sampler, class Out>
void resolve_batch(const Kernel& kernel, const Plan& plan, const Span& span, const MissBatch& batch, Out* out) {
  const Sampler sampler(plan.layered);
  const double offset = plan.offset;
  const double scale = plan.scale;
  Point points[MissBatch::kMost];
  alignas(64) double densities[MissBatch::kMost + kLanes];
  for (size_t i = 0; i < batch.count; i++) {
    points[i] = sampler.wedge_point(batch.words[i], uniform_of(batch.spill_word(i, 0)));
    densities[i] = log_density(plan.layered.curve, points[i].x);
  }
  std::fill_n(densities + batch.count, kLanes, 0.0);
  kernel.apply(Step{Operation::kExp, 0, 1}, densities, (batch.count + kLanes - 1) / kLanes * kLanes);
  for (size_t i = 0; i < batch.count; i++) {
    const uint64_t word = batch.words[i];
    double choices[2];
    const auto was_core = static_cast<unsigned>(sampler.core_value(word, choices[0]));
    const auto next_is_core = static_cast<unsigned>(sampler.core_value(batch.spill_word(i, 1), choices[0]));
    const auto accepted = static_cast<unsigned>(points[i].y < densities[i]);
    choices[1] = sampler.with_sign(points[i].x, word);
    double value = choices[accepted];
    if ((was_core | static_cast<unsigned>(sampler.in_tail(word)) | (1 ^ (accepted | next_is_core))) != 0) {
      PositionalSource source = batch.source(i, span, span.channel());
      value = sampler.resolve(source, word);
    }
    out[batch.slots[i]] = static_cast<Out>(offset + scale * value);
  }
}

template <class Out>
void sample_layered(const Kernel& kernel, const Plan& plan, const Span& span, Out* out) {
  Misses misses;
  run_fast_path(kernel, plan, span, out, misses);
  misses.resolve(kernel, span, span.channel(), [&](const MissBatch& batch) {
    (plan.kind == Kind::kEtf ? resolve_batch<Etf, Out> : resolve_batch<Ziggurat, Out>)(kernel, plan, span, batch, out);
  });
}

void sample_gamma(const Kernel& kernel, const Plan& plan, const Span& span, double* out) {
  sample_layered(kernel, Plan{Kind::kZiggurat, 0, plan.table, plan.layered, 0, 1, {}}, span, out);
  const Gamma sampler(plan.layered, plan.parameter);
  const uint32_t channel = span.channel() + 1;
  Misses misses;
  span.for_each_block(channel, [&](Rows rows, const uint64_t* words) {
    kernel.gamma(plan.parameter, plan.offset, plan.scale, words, rows.count, out + rows.begin, misses.fresh_masks());
    misses.collect(rows, words);
  });
  misses.resolve(kernel, span, channel, [&](const MissBatch& batch) {
    for (size_t i = 0; i < batch.count; i++) {
      PositionalSource source = batch.source(i, span, channel);
      double& value = out[batch.slots[i]];
      value = plan.offset + plan.scale * sampler.resolve(source, value, uniform_of(batch.words[i]));
    }
  });
}

void sample_one_by_one(const Plan& plan, const Span& span, double* out) {
  with_sampler(plan, [&](const auto sampler) {
    constexpr bool kTwoChannels = decltype(sampler)::kTwoChannels;
    uint64_t words[kSpan];
    uint64_t next_channel_words[kTwoChannels ? kSpan : 1];
    span.copy_words(span.channel(), words);
    if constexpr (kTwoChannels) span.copy_words(span.channel() + 1, next_channel_words);
    for (size_t i = 0; i < span.size(); i++) {
      const size_t slot = span.begin() + i;
      PositionalSource source(span.key(), span.position_of(slot), span.channel(), words[i],
                              kTwoChannels ? next_channel_words[i] : 0);
      out[slot] = plan.offset + plan.scale * sampler.draw(source);
    }
  });
}

bool is_layered(const Plan& plan) {
  return (plan.kind == Kind::kZiggurat || plan.kind == Kind::kEtf) && plan.has_fast_path();
}

void sample(const Kernel& kernel, const Plan& plan, const Span& span, double* out) {
  if (plan.kind == Kind::kUniform || plan.kind == Kind::kOpenUniform) {
    span.for_each_block(span.channel(), [&](Rows rows, const uint64_t* words) {
      kernel.uniform(words, rows.count, plan.kind == Kind::kOpenUniform, plan.offset, plan.scale, out + rows.begin);
    });
  } else if (is_layered(plan)) {
    sample_layered(kernel, plan, span, out);
  } else if (plan.kind == Kind::kGamma && plan.has_fast_path()) {
    sample_gamma(kernel, plan, span, out);
  } else {
    sample_one_by_one(plan, span, out);
  }
}

// Whether whole rows can be written straight to the target without leaving its range.
bool fits_in_place(const Span& span, const Target& target, Element element = Element::kFloat64) {
  return target.element == element && span.begin() == 0 && span.end() % kLanes == 0;
}

// Whether the fast path's values are final, and no rounding can take them out of the target's bounds.
bool needs_only_rounding(const Plan& plan, const Target& target) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const double lowest = plan.layered.is_signed || plan.scale < 0 ? -kInfinity : plan.offset;
  return is_layered(plan) && plan.steps.count == 0 && target.least <= lowest && target.most == kInfinity;
}

void fill_part(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, size_t skip,
               size_t count) {
  alignas(64) double scratch[kSpan];
  for_each_span(
      kernel, Stream{stream.key, stream.channel, stream.position + skip}, count, [&](const Span& span, size_t done) {
        if (fits_in_place(span, target, Element::kFloat32) && needs_only_rounding(plan, target)) {
          return sample_layered(kernel, plan, span, static_cast<float*>(target.data) + target.at + skip + done);
        }
        const bool in_place = fits_in_place(span, target);
        double* out = in_place ? static_cast<double*>(target.data) + target.at + skip + done : scratch;
        sample(kernel, plan, span, out);
        apply_steps(kernel, plan.steps, out + span.begin(), span.size());
        if (!in_place) store(kernel, out + span.begin(), span.size(), target, skip + done);
      });
}

}  // namespace

void fill_words(const Kernel& kernel, const Stream& stream, uint32_t* out, size_t count) {
  for_each_span(kernel, stream, count,
                [&](const Span& span, size_t done) { span.copy_words(stream.channel, out + 2 * done); });
}

void fill(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target, size_t threads) {
  // Fewer values than this would not repay starting a thread.
  constexpr size_t kShare = size_t{1} << 17;
  const size_t workers = std::min(threads, target.count / kShare);
  if (workers <= 1) return fill_part(kernel, plan, stream, target, 0, target.count);
  // Threads take shares as they go, so a slow or missing one delays nobody.
  const size_t share = std::max(kShare, target.count / workers / 16 / kSpan * kSpan);
  std::atomic<size_t> taken{0};
  run_on_threads(workers, [&] {
    for (size_t skip = taken.fetch_add(share); skip < target.count; skip = taken.fetch_add(share)) {
      fill_part(kernel, plan, stream, target, skip, std::min(share, target.count - skip));
    }
  });
}

size_t fill_candidates(const Kernel& kernel, const Plan& plan, const Stream& stream, const Target& target,
                       uint32_t* misses) {
  alignas(64) double scratch[kSpan];
  size_t listed = 0;
  for_each_span(kernel, stream, target.count, [&](const Span& span, size_t done) {
    const bool in_place = fits_in_place(span, target);
    Misses found;
    run_fast_path(kernel, plan, span, in_place ? static_cast<double*>(target.data) + target.at + done : scratch, found);
    if (!in_place) store(kernel, scratch + span.begin(), span.size(), target, done);
    found.for_each([&](size_t slot, uint64_t word) {
      if (slot < span.begin() || slot >= span.end()) return;
      misses[listed++] = static_cast<uint32_t>(target.at + done + slot - span.begin());
      misses[listed++] = static_cast<uint32_t>(word >> 32);
      misses[listed++] = static_cast<uint32_t>(word);
    });
  });
  return listed / 3;
}

}  // namespace topfloor
