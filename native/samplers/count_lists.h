// What the samplers of counts share. They keep lists of the draws that are not finished, gather their parameters into
// whole vectors, and repeat until the lists are empty.
#pragma once

#include "span_draws.h"

namespace topfloor {

// Counts take their first uniforms from this many channels.
constexpr uint32_t kCountChannels = 4;

// Where counts find their words: the i-th count is at the place `position + i * stride`.
struct CountWords {
  const Kernel& kernel;
  Places places;
  uint32_t channel;
  uint64_t position;
  size_t stride;
  // The lane uniforms of the first channels, by count. Null ones are drawn from `span` when they are wanted.
  const double* uniforms[kCountChannels];
  const Span* span;
};

class CountLists {
 protected:
  CountLists(const CountWords& words, Scratch& scratch, double* out)
      : words_(words), kernel_(words.kernel), scratch_(scratch), out_(out) {}

  double* work(size_t i) const { return scratch_.work[kCountChannels + i].values; }
  uint64_t position_of(size_t i) const { return words_.position + i * words_.stride; }

  const double* uniforms(uint32_t channel) {
    if (words_.uniforms[channel] == nullptr) {
      draw_uniforms(*words_.span, words_.channel + channel, scratch_, scratch_.work[channel].values);
      words_.uniforms[channel] = scratch_.work[channel].values;
    }
    return words_.uniforms[channel];
  }

  // Repeats a list's last entry up to a whole row, and returns that length.
  static size_t pad(uint16_t* list, size_t count) {
    std::fill(list + count, list + in_whole_rows(count), list[count - 1]);
    return in_whole_rows(count);
  }

  static const double* gather(const double* values, const uint16_t* list, size_t count, double* out) {
    for (size_t i = 0; i < count; i++) out[i] = values[list[i]];
    return out;
  }

  static Operand gather(Operand operand, const uint16_t* list, size_t count, double* out) {
    return operand.varies() ? Operand::of(gather(operand.values, list, count, out)) : operand;
  }

  // Draws the listed counts by inversion. search(size, uniforms, counts) does the work, in the work arrays 2 to 4.
  // Rounding can leave the sum of all probabilities just under a uniform, and such a draw is repeated with a new one.
  template <class Search>
  void invert(uint16_t* list, size_t count, Search search) {
    if (count == 0) return;
    gather(uniforms(0), list, pad(list, count), work(2));
    for (int attempt = 0; attempt < kMostAttempts; attempt++) {
      search(in_whole_rows(count), work(2), work(4));
      count = settle(list, count, work(4), list);
      if (count == 0) return;
      draw_spill(list, pad(list, count), 0, attempt / 2, work(2 + attempt % 2), work(3 - attempt % 2));
    }
  }

  // Writes the listed counts, lists those that are -1 in `rejected`, and returns their number.
  size_t settle(const uint16_t* list, size_t count, const double* values, uint16_t* rejected) const {
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
      out_[list[i]] = values[i];
      rejected[left] = list[i];
      left += static_cast<size_t>(values[i] < 0);
    }
    return left;
  }

  void mark_rejected(const uint16_t* list, size_t count) const {
    for (size_t i = 0; i < count; i++) out_[list[i]] = kNoValue;
  }

  void draw_spill(const uint16_t* list, size_t count, uint32_t channel, int pair, double* u, double* v) const {
    SpillBatch& spill = scratch_.spill;
    for (size_t first = 0; first < count; first += SpillBatch::kMost) {
      const size_t size = std::min(SpillBatch::kMost, count - first);
      for (size_t i = 0; i < size; i++)
        spill.ask(i, words_.places, position_of(list[first + i]), words_.channel + channel,
                  static_cast<uint32_t>(pair));
      spill.make(kernel_, words_.places, size);
      for (size_t i = 0; i < size; i++) {
        u[first + i] = uniform_of(spill.word(i, 0));
        v[first + i] = uniform_of(spill.word(i, 1));
      }
    }
  }

  CountWords words_;
  const Kernel& kernel_;
  Scratch& scratch_;
  double* out_;
};

}  // namespace topfloor
