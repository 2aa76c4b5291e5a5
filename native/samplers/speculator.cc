#include "speculator.h"

#include "../checks.h"
#include "integer.h"
#include "single_sampler.h"

namespace topfloor {
namespace {

bool draw_alike(const Sampler& a, const Sampler& b) {
  return a.kind == b.kind && a.layered.pairs == b.layered.pairs &&
         scalar::as_word(a.offset) == scalar::as_word(b.offset) && scalar::as_word(a.scale) == scalar::as_word(b.scale);
}

}  // namespace

Speculator::Speculator(const Kernel& kernel, const Plan& plan, SequentialWords& source, Scratch& scratch)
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
  can_speculate_ = !needs_steps_;
  for (size_t d = 0; d < count_; d++) {
    Draw& draw = draws_[d];
    draw.column = scratch.batch.columns[d];
    draw.first_word = stride_++;
    if (draw.operation == Operation::kGammaCore) {
      draw.gamma.emplace(draw.sampler->layered, draw.step->constants[0]);
      stride_++;
    } else if (draw.operation == Operation::kSample) {
      can_speculate_ &= draw.sampler->is_uniform() || draw.sampler->has_full_fraction();
    }
  }
}

// Keeps the draws in the order of their channels.
void Speculator::add(const Step& step, Operation operation, const Sampler& sampler) {
  require(count_ < BatchScratch::kMostDraws, "plan");
  size_t at = count_++;
  for (; at > 0 && draws_[at - 1].step->channel > step.channel; at--) draws_[at] = draws_[at - 1];
  draws_[at] = {&step, operation, &sampler, std::nullopt, 0, nullptr, nullptr};
}

const double* Speculator::column_of(const Step& step, size_t n) const {
  return std::find_if(draws_, draws_ + count_, [&](const Draw& draw) { return draw.step == &step; })[n].column;
}

size_t Speculator::draw_values(size_t wanted, double* first) {
  for (Draw* draw = draws_; draw < draws_ + count_; draw++) {
    if (draw->step == plan_.steps && kind_of(draw->step->operation) == OperationKind::kDraw) draw->column = first;
  }
  // A pass takes the rest of the engine's batch, so the last one may go beyond the block.
  const size_t enough = std::min(wanted, kBlock);
  size_t made = 0;
  for (size_t last_success = source_.tell(); made < enough;) {
    const size_t more = pass(made, (needs_steps_ ? enough : wanted) - made);
    if (more > 0) last_success = source_.tell();
    // An attempt takes at most four outputs, unless it has a loop of its own.
    require((source_.tell() - last_success) / 4 < kMostSequentialAttempts, "table");
    made += more;
  }
  for (size_t d = 0; d < count_; d++) pad_row(draws_[d].column, made);
  return made;
}

// Makes at most `most` values after the first `made`, and returns their number.
size_t Speculator::pass(size_t made, size_t most) {
  const Draw& first = draws_[0];
  double* out = first.column + made;
  const SingleSamplerPass single{kernel_, *first.sampler, source_, scratch_.batch, most, out};
  if (count_ == 1 && first.gamma && can_speculate_) return single.gammas(first.step->constants[0]);
  if (count_ == 1 && first.operation == Operation::kSample && !first.sampler->is_uniform()) {
    size_t count = 0;
    with_sampler(*first.sampler, [&](const auto& method) { count = single(method); });
    return count;
  }
  const size_t size = std::min(source_.left() / 2, std::min(most, kBlock) * stride_);
  if (!can_speculate_ || size < stride_) {
    const size_t count = can_speculate_ ? 1 : std::min(most, kBlock);
    for (size_t i = made; i < made + count; i++) draw_scalar(i);
    return count;
  }
  words_ = source_.peek(size, scratch_.batch.words);
  if (stride_ == 1) {
    // A single uniform or integer. A rejected integer is just dropped, because its next attempt takes the next word.
    Marks rejected;
    const bool is_any_rejected = find_candidates(first, size, out, rejected);
    source_.skip_to(source_.tell() + 2 * size);
    rejected.pad(size);
    return is_any_rejected ? kernel_.drop_marked(out, in_whole_rows(size), rejected.masks()) : size;
  }
  return (count_ == 2 ? scan<2>(made, size) : count_ == 3 ? scan<3>(made, size) : scan<4>(made, size)) - made;
}

double Speculator::operand(const Step& step, size_t k, size_t i) const {
  return step.registers[k] == Step::kConstant ? step.constants[k] : scratch_.registers[step.registers[k]].values[i];
}

void Speculator::draw_scalar(size_t i) {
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

// Computes the draw's candidate at each word. For a gamma, that is its normal. Returns whether there may be misses.
bool Speculator::find_candidates(const Draw& draw, size_t size, double* out, Marks& misses) {
  const size_t room = in_whole_rows(size);
  if (draw.operation == Operation::kEvenInteger) {
    const Constant least(draw.step->constants[0]);
    const Constant choices(draw.step->constants[1]);
    return kernel_.integers_of(words_, room, least.operand(), choices.operand(), out) &&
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

// Computes every draw's candidates. Marks each word at which a value would have a miss, if it began there.
Marks Speculator::find_all_candidates(size_t size) {
  BatchScratch& batch = scratch_.batch;
  Marks all;
  Marks own[BatchScratch::kMostDraws];
  for (size_t d = 0; d < count_; d++) {
    Draw& draw = draws_[d];
    const auto is_twin = [&](const Draw& other) {
      return &other == &draw ||
             (other.operation != Operation::kEvenInteger && draw.operation != Operation::kEvenInteger &&
              draw_alike(*other.sampler, *draw.sampler));
    };
    const auto twin = static_cast<size_t>(std::find_if(draws_, draws_ + count_, is_twin) - draws_);
    if (twin == d) find_candidates(draw, size, batch.candidates[d], own[d]);
    all.include(own[twin], draw.first_word, size);
    draw.candidates = (draw.gamma ? batch.gammas[d] : batch.candidates[twin]) + draw.first_word;
    if (!draw.gamma) continue;
    Marks unsure;
    kernel_.gamma(Constant(draw.step->constants[0]).operand(), {words_ + 1, source_.high_bits()}, in_whole_rows(size),
                  batch.candidates[twin], batch.gammas[d], unsure.masks());
    all.include(unsure, draw.first_word, size);
  }
  return all;
}

// Makes the values that begin within the next `size` words, numbering them from `made`. Returns the new total.
template <size_t kDraws>
size_t Speculator::scan(size_t made, size_t size) {
  const Marks misses = find_all_candidates(size);
  const size_t start = source_.tell();
  const size_t stride = stride_;
  const double* candidates[kDraws];
  double* columns[kDraws];
  for (size_t d = 0; d < kDraws; d++) {
    candidates[d] = draws_[d].candidates;
    columns[d] = draws_[d].column;
  }
  for (size_t at = 0; at + stride <= size; at = (source_.tell() - start) / 2) {
    for (; at + stride <= size && !misses.has(at); at += stride, made++) {
      for (size_t d = 0; d < kDraws; d++) columns[d][made] = candidates[d][at];
    }
    source_.skip_to(start + 2 * at);
    if (at + stride <= size) draw_scalar(made++);
  }
  return made;
}

}  // namespace topfloor
