// Makes the draws of a plan from a classic engine, with vector kernels.
//
// Each value begins at the word where the previous one ended, and that is not known until the previous one is finished.
// So the kernels work speculatively: they compute a candidate for each draw at every word of the engine's batch, and
// mark the words where the fast path would miss. A scalar scan then keeps the candidates at the words where values
// really begin, and redraws any value that has a miss. A value's draws consume words in the order of their channels.
#pragma once

#include <optional>

#include "../engines/sequential_words.h"
#include "../plan/scratch.h"
#include "gamma.h"
#include "marks.h"

namespace topfloor {

class Speculator {
 public:
  // The most values that `draw_values` makes at once.
  static constexpr size_t kMostValues = 2 * kBlock;

  Speculator(const Kernel& kernel, const Plan& plan, SequentialWords& source, Scratch& scratch);

  // Whether a draw's parameters are the results of earlier steps. Those steps must then run before `draw_values`, which
  // makes exactly min(wanted, kBlock) values.
  bool needs_steps() const { return needs_steps_; }

  // Whether the plan's result may be NaN, for an attempt that is rejected.
  bool rejects() const { return rejects_; }

  // Makes the draws for about a block of values, and never for more than `wanted`. Returns the number of values. If the
  // plan's first step is a draw, its results go straight to `first`.
  size_t draw_values(size_t wanted, double* first);

  // The draws that were made for a step, padded to whole rows. An attempt at a count has two columns of uniforms.
  const double* column_of(const Step& step, size_t n = 0) const;

 private:
  struct Draw {
    const Step* step;
    Operation operation;
    const Sampler* sampler;
    std::optional<Gamma> gamma;
    // Where its words begin among the value's, if nothing misses.
    size_t first_word;
    const double* candidates;
    double* column;
  };

  void add(const Step& step, Operation operation, const Sampler& sampler);
  double operand(const Step& step, size_t k, size_t i) const;
  size_t pass(size_t made, size_t most);
  void draw_scalar(size_t i);
  bool find_candidates(const Draw& draw, size_t size, double* out, Marks& misses);
  Marks find_all_candidates(size_t size);
  template <size_t kDraws>
  size_t scan(size_t made, size_t size);

  const Kernel& kernel_;
  const Plan& plan_;
  SequentialWords& source_;
  Scratch& scratch_;
  Draw draws_[BatchScratch::kMostDraws];
  size_t count_ = 0;
  // How many words a value takes, if nothing misses.
  size_t stride_ = 0;
  bool can_speculate_ = true;
  bool needs_steps_ = false;
  bool rejects_;
  // The words of the current pass.
  const uint64_t* words_ = nullptr;
};

}  // namespace topfloor
