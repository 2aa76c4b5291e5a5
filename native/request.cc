#include "request.h"

#include "checks.h"
#include "fill.h"
#include "plan/decode.h"

namespace topfloor {
namespace {

enum Argument : uint8_t { kSlots, kOutput, kExtra, kFirstOfPlan };

Target target_of(const double* slots, const Array& out, size_t length) {
  const size_t at = size_in(slots[kAt], 0, length, "start");
  return {out, at, size_in(slots[kCount], 0, length - at, "count"), slots[kLeast], slots[kMost]};
}

Places places_of(const double* slots) {
  Places places{{}, nullptr, 1};
  for (size_t i = 0; i < 4; i++)
    places.key.words[i] = static_cast<uint32_t>(integer_in(slots[kKey + i], 0, 0xffffffff, "key"));
  return places;
}

uint64_t position_of(const double* slots) { return integer_in(slots[kPosition], 0, uint64_t{1} << 53, "position"); }

size_t threads_of(const double* slots) { return size_in(slots[kThreads], 1, 1024, "threads"); }

// A factor's indices are checked once, so the output must not be able to change them.
void require_apart(const Array& table, const Array& out) {
  constexpr size_t kBytes[] = {8, 4, 1, 1, 2, 2, 4, 4};
  const auto first = reinterpret_cast<uintptr_t>(table.data);
  const auto second = reinterpret_cast<uintptr_t>(out.data);
  require(table.length == 0 || first + 8 * table.length <= second ||
              second + kBytes[static_cast<size_t>(out.element)] * out.length <= first,
          "overlap");
}

EngineKind engine_of(const double* slots, const Array& state) {
  const EngineKind engine = choice(slots[kEngine], EngineKind::kPcg64, "engine");
  require(state.element == Element::kUint32 && state.length == ClassicEngine::state_length(engine), "state");
  return engine;
}

const Sampler& lone_table_of(const Plan& plan) {
  require(plan.lone_sampler() != nullptr && plan.lone_sampler()->is_layered(), "table");
  return *plan.lone_sampler();
}

void call_streams(const Kernel& kernel, const double* slots, const Array& ids, const Target& target, Context& context) {
  const Plan& plan = context.plan;
  const size_t width = size_in(slots[kStride], 1, 1 << 24, "width");
  const size_t first = size_in(slots[kPosition], 0, 1 << 30, "position");
  require(ids.element == Element::kFloat64 && (uint64_t{first} + target.count + width - 1) / width <= ids.length,
          "ids");
  require(plan.stage == Stage::kNone || (width == plan.width && first % width == 0), "rows");
  fill_streams(kernel, plan, {places_of(slots).key, ids.doubles(), width, first}, target, threads_of(slots),
               *context.scratch);
}

bool call_map(const Kernel& kernel, const double* slots, const Array& misses, const Target& target, Context& context) {
  const Plan& plan = context.plan;
  const size_t stride = size_in(slots[kStride], 1, plan.stage == Stage::kNone ? 1 << 24 : 1, "stride");
  require(target.array.element == Element::kFloat64 &&
              (target.count == 0 || target.count - 1 <= (target.array.length - target.at - 1) / stride),
          "output");
  require(plan.stage <= Stage::kProduct, "plan");
  require(plan.stage != Stage::kNone ||
              (misses.element == Element::kUint16 && misses.length >= in_whole_rows(target.count) / kLanes),
          "misses");
  return map(kernel, plan, target, stride, static_cast<uint16_t*>(misses.data), threads_of(slots), *context.scratch);
}

void call_sobol(const Kernel& kernel, const double* slots, const Array& table, const Target& target, Scratch& scratch) {
  const size_t width = size_in(slots[kStride], 1, 1 << 16, "width");
  require(table.element == Element::kUint32 && table.length >= (kSobolBits + 3) * width, "table");
  require(target.array.element == Element::kFloat64 && target.count % width == 0, "output");
  const SobolTable own{static_cast<const uint32_t*>(table.data), width, (table.length - kSobolBits * width) / 3};
  fill_sobol(kernel, own, integer_in(slots[kPosition], 0, uint64_t{1} << 32, "row"), target, threads_of(slots),
             scratch);
}

size_t dispatch(const Array* arrays, size_t count, Context& context) {
  require(count >= kExtra && arrays[kSlots].element == Element::kFloat64 && arrays[kSlots].length >= kSteps, "slots");
  double* slots = arrays[kSlots].doubles();
  const Array& out = arrays[kOutput];
  const Function function = choice(slots[kFunction], Function::kGuesses, "function");
  const Kernel& kernel =
      *available_kernels()[size_in(slots[Slot::kKernel], 0, available_kernels().size() - 1, "kernel")];
  if (!context.scratch) context.scratch = Scratch::make();
  Scratch& scratch = *context.scratch;
  if (function == Function::kWords) {
    require(out.element == Element::kInt32, "output");
    const Target range = target_of(slots, out, out.length / 2);
    fill_words(kernel, places_of(slots), position_of(slots), channel_of(slots[kChannel]),
               static_cast<uint32_t*>(out.data) + 2 * range.at, range.count, scratch);
    return 0;
  }
  const size_t first = function == Function::kFill ? kExtra : kFirstOfPlan;
  require(count >= first, "arrays");
  const Target target = target_of(slots, out, out.length);
  if (function == Function::kSobol) {
    call_sobol(kernel, slots, arrays[kExtra], target, scratch);
    return 0;
  }
  const Plan& plan = context.plan;
  decode_plan(arrays[kSlots], arrays + first, count - first, target, function == Function::kMap, context.plan);
  require_apart(plan.stage_table, out);
  const Array& extra = arrays[first - 1];
  auto* words = static_cast<uint32_t*>(extra.data);
  switch (function) {
    case Function::kMap:
      return call_map(kernel, slots, extra, target, context) ? 1 : 0;
    case Function::kCandidates:
      require(extra.element == Element::kInt32 && extra.length / 3 >= target.count, "list of misses");
      return fill_candidates(kernel, lone_table_of(plan), places_of(slots), position_of(slots), target, words, scratch);
    case Function::kFill:
      fill(kernel, plan, places_of(slots), position_of(slots), target, threads_of(slots), scratch);
      break;
    case Function::kFillStreams:
      call_streams(kernel, slots, extra, target, context);
      break;
    case Function::kFillSequential:
      require(plan.stage != Stage::kMultinomial, "plan");
      slots[kSpare] = fill_sequential(kernel, plan, engine_of(slots, extra), words, slots[kSpare], target, scratch);
      break;
    case Function::kGuesses:
      require(out.element == Element::kFloat64, "output");
      return fill_guesses(kernel, lone_table_of(plan), engine_of(slots, extra), words, target, scratch);
    case Function::kWords:
    case Function::kSobol:
      break;
  }
  return 0;
}

}  // namespace

size_t call(const Array* arrays, size_t count, Context& context) {
  const size_t misses = dispatch(arrays, count, context);
  // The room that very long rows needed is given back.
  if (context.scratch->rows.size() > 128 * kSpan) context.scratch->rows = std::vector<double>();
  return misses;
}

}  // namespace topfloor
