#include "dealer.h"

#include "../checks.h"
#include "integer.h"
#include "lone_passes.h"

namespace topfloor {
namespace {

bool draw_alike(const Sampler& a, const Sampler& b) {
  return a.kind == b.kind && a.layered.pairs == b.layered.pairs &&
         scalar::as_word(a.offset) == scalar::as_word(b.offset) && scalar::as_word(a.scale) == scalar::as_word(b.scale);
}

}  // namespace

Dealer::Dealer(const Kernel& kernel, const Plan& plan, SequentialWords& source, Scratch& scratch)
    : kernel_(kernel), plan_(plan), source_(source), scratch_(scratch), rejects_(plan.retries) {
  for (const Step* step = plan.steps; step < plan.steps + plan.count; step++) {
    if (kind_of(step->operation) == OperationKind::kCount) {
      add(*step, Operation::kSample, kUniformSampler);
      add(*step, Operation::kSample, kUniformSampler);
      rejects_ = true;
    } else if (step->draws()) {
      add(*step, step->operation, step->sampler);
      needs_steps_ |= step->varies();
    }
  }
  require(count_ > 0, "plan");
  can_guess_ = !needs_steps_;
  for (size_t d = 0; d < count_; d++) {
    Draw& draw = draws_[d];
    draw.column = scratch.hand.columns[d];
    draw.first_word = stride_++;
    if (draw.operation == Operation::kGammaCore) {
      draw.gamma.emplace(draw.sampler->layered, draw.step->constants[0]);
      stride_++;
    } else if (draw.operation == Operation::kSample) {
      can_guess_ &= draw.sampler->is_uniform() || draw.sampler->has_full_fraction();
    }
  }
}

// Keeps the draws in the order of their channels.
void Dealer::add(const Step& step, Operation operation, const Sampler& sampler) {
  require(count_ < Hand::kMostDraws, "plan");
  size_t at = count_++;
  for (; at > 0 && draws_[at - 1].step->channel > step.channel; at--) draws_[at] = draws_[at - 1];
  draws_[at] = {&step, operation, &sampler, std::nullopt, 0, nullptr, nullptr};
}

const double* Dealer::column_of(const Step& step, size_t n) const {
  return std::find_if(draws_, draws_ + count_, [&](const Draw& draw) { return draw.step == &step; })[n].column;
}

size_t Dealer::deal(size_t wanted, double* first) {
  for (Draw* draw = draws_; draw < draws_ + count_; draw++) {
    if (draw->step == plan_.steps && kind_of(draw->step->operation) == OperationKind::kDraw) draw->column = first;
  }
  // A pass takes the rest of the engine's batch, so the last one may go beyond the block.
  const size_t enough = std::min(wanted, kBlock);
  size_t made = 0;
  for (int idle = 0; made < enough;) {
    const size_t more = pass(made, (needs_steps_ ? enough : wanted) - made);
    idle = more > 0 ? 0 : idle + 1;
    require(idle < kMostAttempts, "table");
    made += more;
  }
  for (size_t d = 0; d < count_; d++) pad_row(draws_[d].column, made);
  return made;
}

// Makes at most `most` values after the first `made`, and returns their number.
size_t Dealer::pass(size_t made, size_t most) {
  const Draw& first = draws_[0];
  double* out = first.column + made;
  const LonePass lone{kernel_, *first.sampler, source_, scratch_.hand, most, out};
  if (count_ == 1 && first.gamma && can_guess_) return lone.gammas(first.step->constants[0]);
  if (count_ == 1 && first.operation == Operation::kSample && !first.sampler->is_uniform()) {
    size_t count = 0;
    with_sampler(*first.sampler, [&](const auto& method) { count = lone(method); });
    return count;
  }
  const size_t size = std::min(source_.left() / 2, std::min(most, kBlock) * stride_);
  if (!can_guess_ || size < stride_) {
    const size_t count = can_guess_ ? 1 : std::min(most, kBlock);
    for (size_t i = made; i < made + count; i++) draw_alone(i);
    return count;
  }
  words_ = source_.peek(size, scratch_.hand.words);
  if (stride_ == 1) {
    // A uniform, or an integer, whose next attempt after a rejection takes the next word.
    Marks rejected;
    const bool is_any_rejected = guess(first, size, out, rejected);
    source_.skip_to(source_.tell() + 2 * size);
    rejected.pad(size);
    return is_any_rejected ? kernel_.drop_marked(out, in_whole_rows(size), rejected.masks()) : size;
  }
  return (count_ == 2 ? walk<2>(made, size) : count_ == 3 ? walk<3>(made, size) : walk<4>(made, size)) - made;
}

double Dealer::operand(const Step& step, size_t k, size_t i) const {
  return step.registers[k] == Step::kConstant ? step.constants[k] : scratch_.registers[step.registers[k]].values[i];
}

void Dealer::draw_alone(size_t i) {
  for (const Draw* draw = draws_; draw < draws_ + count_; draw++) {
    const Step& step = *draw->step;
    const Sampler& sampler = *draw->sampler;
    double& value = draw->column[i];
    if (draw->gamma) {
      value = step.registers[0] == Step::kConstant ? draw->gamma->draw(source_)
                                                   : Gamma(sampler.layered, operand(step, 0, i)).draw(source_);
    } else if (draw->operation == Operation::kEvenInteger) {
      value = operand(step, 0, i) + draw_integer(source_, operand(step, 1, i));
    } else {
      with_sampler(sampler, [&](const auto& method) { value = sampler.offset + sampler.scale * method.draw(source_); });
    }
  }
}

// The draw's value at each word, or for a gamma its normal's. Says whether any may have missed.
bool Dealer::guess(const Draw& draw, size_t size, double* out, Marks& misses) {
  const size_t room = in_whole_rows(size);
  if (draw.operation == Operation::kEvenInteger) {
    const Constant least(draw.step->constants[0]);
    const Constant span(draw.step->constants[1]);
    return kernel_.integers_of(words_, room, least.operand(), span.operand(), out) &&
           kernel_.replace(out, room, out, misses.masks());
  }
  const Sampler& sampler = *draw.sampler;
  if (sampler.is_uniform()) {
    const bool is_open = sampler.kind == Kind::kOpenUniform;
    kernel_.uniforms_of({words_, is_open ? 32 : source_.high_bits()}, room, is_open, sampler.offset, sampler.scale,
                        out);
    return false;
  }
  kernel_.layered(sampler.fast_path(), words_, room, out, misses.masks());
  return true;
}

// Guesses every draw, and marks the words at which a value that began there would miss.
Marks Dealer::guess_all(size_t size) {
  Hand& hand = scratch_.hand;
  Marks all;
  Marks own[Hand::kMostDraws];
  for (size_t d = 0; d < count_; d++) {
    Draw& draw = draws_[d];
    const auto is_twin = [&](const Draw& other) {
      return &other == &draw ||
             (other.operation != Operation::kEvenInteger && draw.operation != Operation::kEvenInteger &&
              draw_alike(*other.sampler, *draw.sampler));
    };
    const auto twin = static_cast<size_t>(std::find_if(draws_, draws_ + count_, is_twin) - draws_);
    if (twin == d) guess(draw, size, hand.guesses[d], own[d]);
    all.include(own[twin], draw.first_word, size);
    draw.guesses = (draw.gamma ? hand.gammas[d] : hand.guesses[twin]) + draw.first_word;
    if (!draw.gamma) continue;
    Marks unsure;
    kernel_.gamma(Constant(draw.step->constants[0]).operand(), {words_ + 1, source_.high_bits()}, in_whole_rows(size),
                  hand.guesses[twin], hand.gammas[d], unsure.masks());
    all.include(unsure, draw.first_word, size);
  }
  return all;
}

// Makes the values from number `made` on that begin among the next `size` words. Returns the number of the next.
template <size_t kDraws>
size_t Dealer::walk(size_t made, size_t size) {
  const Marks misses = guess_all(size);
  const size_t start = source_.tell();
  const size_t stride = stride_;
  const double* guesses[kDraws];
  double* columns[kDraws];
  for (size_t d = 0; d < kDraws; d++) {
    guesses[d] = draws_[d].guesses;
    columns[d] = draws_[d].column;
  }
  for (size_t at = 0; at + stride <= size; at = (source_.tell() - start) / 2) {
    for (; at + stride <= size && !misses.has(at); at += stride, made++) {
      for (size_t d = 0; d < kDraws; d++) columns[d][made] = guesses[d][at];
    }
    source_.skip_to(start + 2 * at);
    if (at + stride <= size) draw_alone(made++);
  }
  return made;
}

}  // namespace topfloor
