#include "span_draws.h"

#include "gamma.h"
#include "integer.h"

namespace topfloor {
namespace {

constexpr size_t kBatch = SpillBatch::kMost;

void run_fast_path(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, float* out) {
  Misses& misses = scratch.misses;
  misses.count = 0;
  span.for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
    span.kernel().lanes_layered_float(seeds, rows.first_row, sampler.fast_path(), scratch.words, rows.count,
                                      out + rows.begin, misses.fresh_masks());
    misses.collect(rows, scratch.words);
  });
}

void run_fast_path(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, double* out) {
  Misses& misses = scratch.misses;
  misses.count = 0;
  if (!span.has_lanes() || !sampler.has_full_fraction()) {
    return span.for_each_block(channel, scratch.words, [&](Rows rows, const uint64_t* words) {
      span.kernel().layered(sampler.fast_path(), words, rows.count, out + rows.begin, misses.fresh_masks());
      misses.collect(rows, words);
    });
  }
  span.for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
    span.kernel().lanes_layered(seeds, rows.first_row, sampler.fast_path(), scratch.words, rows.count, out + rows.begin,
                                misses.fresh_masks());
    misses.collect(rows, scratch.words);
  });
}

// A reader of the words after the first, for the batch's i-th miss.
PositionalWords further_words(const Span& span, size_t slot, uint32_t channel, const SpillBatch& spill, size_t i) {
  PositionalWords words = PositionalWords::after_lane_word(span.places(), span.position_of(slot), channel);
  words.take(spill, i);
  return words;
}

// Nearly every miss needs one wedge test and, if that rejects, one more candidate, which lies in the core. A batch does
// those two steps together, without branches. The few misses that need more are redone by the scalar sampler.
template <class Method, class Out>
void resolve_misses(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, Out* out) {
  const Method method(sampler.layered);
  const double offset = sampler.offset;
  const double scale = sampler.scale;
  const SpillBatch& spill = scratch.spill;
  scratch.misses.resolve(span, channel, scratch.spill, [&](size_t first, size_t count) {
    const uint16_t* slots = scratch.misses.slots + first;
    const uint64_t* words = scratch.misses.words + first;
    Point points[kBatch];
    alignas(64) double densities[kBatch + kLanes];
    for (size_t i = 0; i < count; i++) {
      points[i] = method.wedge_point(words[i], uniform_of(spill.word(i, 0)));
      densities[i] = log_density(sampler.layered.pdf, points[i].x);
    }
    std::fill_n(densities + count, kLanes, 0.0);
    apply(span.kernel(), Operation::kExp, {Operand::of(densities)}, in_whole_rows(count), densities);
    for (size_t i = 0; i < count; i++) {
      const uint64_t word = words[i];
      double choices[2];
      const auto was_core = static_cast<unsigned>(method.core_value(word, choices[0]));
      const auto next_is_core = static_cast<unsigned>(method.core_value(spill.word(i, 1), choices[0]));
      const auto accepted = static_cast<unsigned>(points[i].y < densities[i]);
      choices[1] = method.with_sign(points[i].x, word);
      double value = choices[accepted];
      if ((was_core | static_cast<unsigned>(method.in_tail(word)) | (1 ^ (accepted | next_is_core))) != 0) {
        PositionalWords further = further_words(span, slots[i], channel, spill, i);
        value = method.resolve(further, word);
      }
      out[slots[i]] = static_cast<Out>(offset + scale * value);
    }
  });
}

template <class Out>
void draw_layered(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, Out* out) {
  run_fast_path(sampler, span, channel, scratch, out);
  if (sampler.layered.pdf == Density::kUser) {
    for (size_t i = 0; i < scratch.misses.count; i++) out[scratch.misses.slots[i]] = static_cast<Out>(kNoValue);
    return;
  }
  (sampler.kind == Kind::kEtf ? resolve_misses<Etf, Out> : resolve_misses<Ziggurat, Out>)(sampler, span, channel,
                                                                                          scratch, out);
}

// Gives the squeeze's misses the full test, and keeps only the rejected among them.
void test_gammas(const Kernel& kernel, Operand shape, Scratch& scratch, double* out) {
  Misses& misses = scratch.misses;
  double* values = scratch.work[0].values;
  double* shapes = scratch.work[1].values;
  const size_t count = misses.count;
  std::fill_n(misses.slots + count, kLanes, uint16_t{0});
  std::fill_n(misses.words + count, kLanes, uint64_t{0});
  for (size_t i = 0; i < in_whole_rows(count); i++) {
    values[i] = out[misses.slots[i]];
    shapes[i] = *shape.at(misses.slots[i]);
  }
  kernel.test_gamma(Operand::of(shapes), {misses.words}, in_whole_rows(count), values);
  size_t rejected = 0;
  for (size_t i = 0; i < count; i++) {
    out[misses.slots[i]] = values[i];
    misses.slots[rejected] = misses.slots[i];
    rejected += static_cast<size_t>(std::isnan(values[i]));
  }
  misses.count = rejected;
}

// A second attempt takes one pair of spill words, unless its normal misses. Any draw that is still unfinished after it
// is redone by the scalar sampler.
void retry_gammas(const Sampler& normal, Operand shape, const Span& span, uint32_t channel, Scratch& scratch,
                  double* out) {
  scratch.misses.resolve(span, channel, scratch.spill, [&](size_t first, size_t count) {
    const uint16_t* slots = scratch.misses.slots + first;
    alignas(64) uint64_t words[2][kBatch];
    alignas(64) double values[kBatch];
    alignas(64) double shapes[kBatch];
    uint16_t masks[kBatch / kLanes];
    for (size_t i = 0; i < in_whole_rows(count); i++) {
      words[0][i] = scratch.spill.word(i, 0);
      words[1][i] = scratch.spill.word(i, 1);
      shapes[i] = *shape.at(slots[std::min(i, count - 1)]);
    }
    span.kernel().layered(normal.fast_path(), words[0], in_whole_rows(count), values, masks);
    span.kernel().test_gamma(Operand::of(shapes), {words[1]}, in_whole_rows(count), values);
    for (size_t i = 0; i < count; i++) {
      if (std::isnan(values[i]) || ((masks[i / kLanes] >> (i % kLanes)) & 1) != 0) {
        PositionalWords further = further_words(span, slots[i], channel, scratch.spill, i);
        values[i] = Gamma(normal.layered, shapes[i]).draw(further);
      }
      out[slots[i]] = values[i];
    }
  });
}

}  // namespace

void draw_candidates(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, double* out) {
  run_fast_path(sampler, span, channel, scratch, out);
}

void draw_floats(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, float* out) {
  draw_layered(sampler, span, channel, scratch, out);
}

void draw_samples(const Sampler& sampler, const Span& span, uint32_t channel, Scratch& scratch, double* out) {
  if (sampler.is_layered()) return draw_layered(sampler, span, channel, scratch, out);
  const double offset = sampler.offset;
  const double scale = sampler.scale;
  const bool is_open = sampler.kind == Kind::kOpenUniform;
  if (sampler.is_uniform() && span.has_lanes()) {
    return span.for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
      span.kernel().uniform(seeds, rows.first_row, rows.count, is_open, offset, scale, out + rows.begin);
    });
  }
  if (sampler.is_uniform()) {
    return span.for_each_block(channel, scratch.words, [&](Rows rows, const uint64_t* words) {
      span.kernel().uniforms_of({words}, rows.count, is_open, offset, scale, out + rows.begin);
    });
  }
  std::fill(out, out + span.begin(), 0.0);
  std::fill(out + span.end(), out + span.room(), 0.0);
  with_sampler(sampler, [&](const auto method) {
    span.for_each_word(channel, scratch.words, [&](size_t slot, uint64_t word) {
      PositionalWords words(span.places(), span.position_of(slot), channel, word);
      out[slot] = offset + scale * method.draw(words);
    });
  });
}

void draw_uniforms(const Span& span, uint32_t channel, Scratch& scratch, double* out) {
  draw_samples(kUniformSampler, span, channel, scratch, out);
}

void draw_gammas(const Sampler& normal, Operand shape, const Span& span, uint32_t channel, Scratch& scratch,
                 double* out) {
  draw_layered(normal, span, channel, scratch, out);
  Misses& misses = scratch.misses;
  misses.count = 0;
  span.for_each_block(channel + 1, scratch.words, [&](Rows rows, const uint64_t* words) {
    span.kernel().gamma(shape.from(rows.begin), {words}, rows.count, out + rows.begin, out + rows.begin,
                        misses.fresh_masks());
    misses.collect(rows, words);
  });
  test_gammas(span.kernel(), shape, scratch, out);
  retry_gammas(normal, shape, span, channel + 1, scratch, out);
}

void draw_integers(Operand min, Operand size, const Span& span, uint32_t channel, Scratch& scratch, double* out) {
  bool any_rejected = false;
  if (span.has_lanes()) {
    span.for_each_seeded_block(channel, [&](Rows rows, const Counters& seeds) {
      any_rejected |= span.kernel().integer(seeds, rows.first_row, rows.count, min.from(rows.begin),
                                            size.from(rows.begin), out + rows.begin);
    });
  } else {
    span.for_each_block(channel, scratch.words, [&](Rows rows, const uint64_t* words) {
      any_rejected |=
          span.kernel().integers_of(words, rows.count, min.from(rows.begin), size.from(rows.begin), out + rows.begin);
    });
  }
  for (size_t slot = 0; any_rejected && slot < span.room(); slot++) {
    if (!std::isnan(out[slot])) continue;
    PositionalWords further = PositionalWords::after_lane_word(span.places(), span.position_of(slot), channel);
    out[slot] = *min.at(slot) + draw_integer(further, *size.at(slot));
  }
}

}  // namespace topfloor
