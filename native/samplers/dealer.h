// Deals a classic engine's words to the draws of a plan.
//
// A value begins where the last one ended, and its draws take their words in the order of their channels. The kernels
// guess each draw at every word of the engine's batch, and mark where the fast path would miss. A walk then takes the
// guesses at the words where values really begin, and draws a value that misses with the scalar samplers.
#pragma once

#include <optional>

#include "../engines/sequential_words.h"
#include "../plan/scratch.h"
#include "gamma.h"
#include "marks.h"

namespace topfloor {

class Dealer {
 public:
  // The most values that `deal` makes at once.
  static constexpr size_t kMostDealt = 2 * kBlock;

  Dealer(const Kernel& kernel, const Plan& plan, SequentialWords& source, Scratch& scratch);

  // Whether a draw reads the results of steps. Those must have run before `deal`, for exactly a block or `wanted`
  // values.
  bool needs_steps() const { return needs_steps_; }

  // Whether the plan's result may be NaN, for an attempt that is rejected.
  bool rejects() const { return rejects_; }

  // Deals the words of about a block of values, and never of more than `wanted`. Returns their number.
  // If the plan's first step draws, its values go straight to `first`.
  size_t deal(size_t wanted, double* first);

  // What was dealt to a step, in whole rows. An attempt at a count has two columns of uniforms.
  const double* column_of(const Step& step, size_t n = 0) const;

 private:
  struct Draw {
    const Step* step;
    Operation operation;
    const Sampler* sampler;
    std::optional<Gamma> gamma;
    // Where its words begin among the value's, if nothing misses.
    size_t first_word;
    const double* guesses;
    double* column;
  };

  void add(const Step& step, Operation operation, const Sampler& sampler);
  double operand(const Step& step, size_t k, size_t i) const;
  size_t pass(size_t made, size_t most);
  void draw_alone(size_t i);
  bool guess(const Draw& draw, size_t size, double* out, Marks& misses);
  Marks guess_all(size_t size);
  template <size_t kDraws>
  size_t walk(size_t made, size_t size);

  const Kernel& kernel_;
  const Plan& plan_;
  SequentialWords& source_;
  Scratch& scratch_;
  Draw draws_[Hand::kMostDraws];
  size_t count_ = 0;
  // How many words a value takes, if nothing misses.
  size_t stride_ = 0;
  bool can_guess_ = true;
  bool needs_steps_ = false;
  bool rejects_;
  // Those of the present pass.
  const uint64_t* words_ = nullptr;
};

}  // namespace topfloor
