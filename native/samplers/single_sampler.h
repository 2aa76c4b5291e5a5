// Draws from a classic engine for a plan that has a single sampler. Each call makes one pass over the engine's batch.
//
// A pass writes at most `most` values, and no more than a block. It returns their number, which may be 0. It never
// consumes a word that belongs to a later value. It may overwrite the rest of the row after its last value.
#pragma once

#include "../engines/sequential_words.h"
#include "../plan/steps.h"
#include "gamma.h"
#include "marks.h"

namespace topfloor {

struct SingleSamplerPass {
  const Kernel& kernel;
  const Sampler& sampler;
  SequentialWords& source;
  BatchScratch& batch;
  size_t most;
  double* out;

  double scaled(double x) const { return sampler.offset + sampler.scale * x; }

  template <class Method>
  size_t one_by_one(const Method& method, size_t count) const {
    const double offset = sampler.offset;
    const double scale = sampler.scale;
    for (size_t i = 0; i < count; i++) out[i] = offset + scale * method.draw(source);
    return count;
  }

  template <class Method>
  size_t operator()(const Method& method) const {
    return one_by_one(method, std::min(most, kBlock));
  }

  size_t operator()(const Ziggurat& method) const { return scan(method); }
  size_t operator()(const Etf& method) const { return scan(method); }

  // Wedge tests that wait to be decided together, by one vector exp.
  struct Wedges {
    double* heights;
    double* log_densities;
    uint16_t indices[kBlock / 2];
    size_t count = 0;

    explicit Wedges(BatchScratch& batch) : heights(batch.candidates[0]), log_densities(batch.candidates[1]) {}

    void add(size_t index, double height, double log_density) {
      heights[count] = height;
      log_densities[count] = log_density;
      indices[count++] = static_cast<uint16_t>(index);
    }

    // Clears the mark of each candidate that passes.
    void decide(const Kernel& kernel, Marks& dropped) const {
      if (count == 0) return;
      double* densities = log_densities;
      pad_row(densities, count);
      apply(kernel, Operation::kExp, {Operand::of(densities)}, in_whole_rows(count), densities);
      for (size_t k = 0; k < count; k++) dropped.clear_if(heights[k] < densities[k], indices[k]);
    }
  };

  // Computes a candidate at every word, or at every output if it needs only 32 bits, and then scans the misses in
  // order. A wedge test consumes the same words whatever its result, so the scan need not wait for it. Finally it drops
  // the rejected candidates, and the candidates at words that a miss consumed.
  template <class Method>
  size_t scan(const Method& method) const {
    const size_t step = sampler.layered.bits == 64 || source.is_wide() ? 2 : 1;
    const size_t size = std::min(most, source.left() / step);
    if (size == 0) return one_by_one(method, 1);
    const uint64_t* words = step == 2 ? source.peek(size, batch.words) : source.peek_halves(size, batch.words);
    Marks dropped;
    kernel.layered(sampler.fast_path(), words, in_whole_rows(size), out, dropped.masks());
    Wedges wedges(batch);
    const size_t start = source.tell();
    size_t next = 0;
    dropped.for_each(size, [&](size_t i) {
      if (i < next) return;
      source.skip_to(start + (i + 1) * step);
      // Copy the word first, because further reads may replace the batch.
      const uint64_t word = words[i];
      // The ETF's kernel uses a rounded threshold, so it marks a few candidates that lie in the core.
      if (double value = 0; (std::is_same_v<Method, Etf> && method.core_value(word, value)) || method.in_tail(word)) {
        out[i] = scaled(method.resolve(source, word));
        dropped.clear_if(true, i);
      } else {
        const Point point = method.wedge_point(word, source.uniform());
        out[i] = scaled(method.with_sign(point.x, word));
        wedges.add(i, point.y, log_density(sampler.layered.pdf, point.x));
      }
      next = (source.tell() - start) >> (step - 1);
      for (size_t taken = i + 1; taken < std::min(next, size); taken++) dropped.set(taken);
    });
    if (next < size) source.skip_to(start + size * step);
    wedges.decide(kernel, dropped);
    dropped.pad(size);
    return kernel.drop_marked(out, in_whole_rows(size), dropped.masks());
  }

  // The same for Marsaglia's ziggurats, whose candidates are float32. A wedge test consumes exactly the next output.
  template <bool kNormal>
  size_t operator()(const Marsaglia<kNormal>& method) const {
    const size_t step = source.is_wide() ? 2 : 1;
    const size_t size = std::min(most, source.left() / step);
    if (size == 0) return one_by_one(method, 1);
    uint32_t* outputs = source.peek_outputs(size * step, batch.outputs);
    for (size_t i = 1; step == 2 && i < size; i++) outputs[i] = outputs[2 * i];
    float* values = batch.floats;
    Marks dropped;
    kernel.marsaglia(method.float_pairs(), kNormal, outputs, in_whole_rows(size), values, dropped.masks());
    Wedges wedges(batch);
    const size_t start = source.tell();
    size_t next = 0;
    dropped.for_each(size, [&](size_t i) {
      if (i < next) return;
      if (!method.in_core(outputs[i]) && !method.in_tail(outputs[i]) && i + 1 < size) {
        wedges.add(i, method.wedge_height(outputs[i], outputs[i + 1]), log_density(method.kPdf, values[i]));
        dropped.set(i + 1);
        next = i + 2;
        return;
      }
      source.skip_to(start + (i + 1) * step);
      values[i] = static_cast<float>(method.resolve(source, outputs[i]));
      dropped.clear_if(true, i);
      next = (source.tell() - start) / step;
      for (size_t taken = i + 1; taken < std::min(next, size); taken++) dropped.set(taken);
    });
    if (next <= size) source.skip_to(start + size * step);
    wedges.decide(kernel, dropped);
    dropped.pad(size);
    return kernel.keep_floats(values, in_whole_rows(size), dropped.masks(), sampler.offset, sampler.scale, out);
  }

  static void pair_up(const double* candidates, const uint64_t* words, size_t count, double* normals,
                      uint64_t* uniforms) {
    for (size_t i = 0; i < count; i++) {
      normals[i] = candidates[2 * i];
      uniforms[i] = words[2 * i + 1];
    }
  }

  // Each attempt at a gamma consumes a normal and one more word, whether or not the previous attempt was accepted. So
  // the scan only pairs those up, and the kernels test all the pairs afterwards.
  size_t gammas(double shape) const {
    const size_t size = std::min(2 * most, source.left() / 2);
    if (size < 2) return one_by_one(Gamma(sampler.layered, shape), 1);
    const uint64_t* words = source.peek(size, batch.words);
    // `words` may point into the first half of this array, so the uniforms go in the second.
    uint64_t* uniforms = batch.words + BatchScratch::kRoom / 2 + 2 * kLanes;
    double* normals = batch.candidates[0];
    Marks misses;
    kernel.layered(sampler.fast_path(), words, in_whole_rows(size), normals, misses.masks());
    const size_t start = source.tell();
    size_t count = 0;
    size_t at = 0;
    const auto pair_up_to = [&](size_t end) {
      const size_t pairs = at < end ? (end - at + 1) / 2 : 0;
      pair_up(normals + at, words + at, pairs, out + count, uniforms + count);
      at += 2 * pairs;
      count += pairs;
    };
    misses.for_each(size - 1, [&](size_t i) {
      if (i < at || (i - at) % 2 != 0) return;
      pair_up_to(i);
      source.skip_to(start + 2 * i);
      out[count] = Ziggurat(sampler.layered).draw(source);
      uniforms[count++] = source.next();
      at = (source.tell() - start) / 2;
    });
    pair_up_to(size - 1);
    if (at <= size) source.skip_to(start + 2 * at);
    std::fill_n(uniforms + count, kLanes, uniforms[0]);
    pad_row(out, count);
    kernel.test_gamma(Constant(shape).operand(), {uniforms, source.high_bits()}, in_whole_rows(count), out);
    std::fill(out + count, out + in_whole_rows(count), kNoValue);
    return kernel.drop_rejected(out, in_whole_rows(count));
  }

  // Box-Muller and the polar method make normals in pairs. A pass makes whole pairs only. A spare normal at the start,
  // or a single one at the end, is drawn on its own.
  size_t pairs() const { return source.has_spare() ? 0 : std::min(most, kBlock) / 2; }

  size_t operator()(const BoxMuller& method) const {
    const size_t count = pairs();
    if (count == 0) return one_by_one(method, 1);
    auto& [angles, radii, cosines, sines] = batch.candidates;
    for (size_t i = 0; i < count; i++) {
      angles[i] = source.uniform() * BoxMuller::kTurn;
      radii[i] = 1 - source.uniform();
    }
    pad_row(angles, count);
    apply(kernel, Operation::kCosine, {Operand::of(angles)}, in_whole_rows(count), cosines);
    apply(kernel, Operation::kSine, {Operand::of(angles)}, in_whole_rows(count), sines);
    return stretch_pairs(cosines, sines, squared_radii(Operation::kLog, radii, count), count);
  }

  template <bool kLibstdcxx>
  size_t operator()(const Polar<kLibstdcxx>& method) const {
    if (pairs() == 0) return one_by_one(method, 1);
    auto& [xs, ys, squares, unused] = batch.candidates;
    size_t count = 0;
    for (size_t attempts = pairs(); attempts > 0; attempts--) {
      const double x = xs[count] = method.draw_coordinate(source);
      const double y = ys[count] = method.draw_coordinate(source);
      count += static_cast<size_t>(method.accepts(squares[count] = x * x + y * y));
    }
    if (count == 0) return 0;
    double* factors = squared_radii(method.kLog, squares, count);
    apply(kernel, Operation::kDivide, {Operand::of(factors), Operand::of(squares)}, in_whole_rows(count), factors);
    return stretch_pairs(method.second_first ? ys : xs, method.second_first ? xs : ys, factors, count);
  }

  // Returns -2 log(x) for each value x.
  double* squared_radii(Operation log, double* values, size_t count) const {
    double* results = batch.gammas[0];
    pad_row(values, count);
    apply(kernel, log, {Operand::of(values)}, in_whole_rows(count), results);
    apply(kernel, Operation::kMultiply, {Constant(-2).operand(), Operand::of(results)}, in_whole_rows(count), results);
    return results;
  }

  size_t stretch_pairs(const double* firsts, const double* seconds, double* squares, size_t count) const {
    apply(kernel, Operation::kSqrt, {Operand::of(squares)}, in_whole_rows(count), squares);
    for (size_t i = 0; i < count; i++) {
      out[2 * i] = scaled(firsts[i] * squares[i]);
      out[2 * i + 1] = scaled(seconds[i] * squares[i]);
    }
    return 2 * count;
  }
};

}  // namespace topfloor
