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

Stream stream_of(const double* slots) {
  Stream stream{{}, channel_of(slots[kChannel]), integer_in(slots[kPosition], 0, uint64_t{1} << 53, "position")};
  for (size_t i = 0; i < 4; i++)
    stream.key.words[i] = static_cast<uint32_t>(integer_in(slots[kKey + i], 0, 0xffffffff, "key"));
  return stream;
}

// A factor's indices are checked once, so the output must not be able to change them.
void require_apart(const Array& table, const Array& out) {
  constexpr size_t kBytes[] = {8, 4, 1, 1, 2, 2, 4, 4};
  const auto first = reinterpret_cast<uintptr_t>(table.data);
  const auto second = reinterpret_cast<uintptr_t>(out.data);
  require(table.length == 0 || first + 8 * table.length <= second ||
              second + kBytes[static_cast<size_t>(out.element)] * out.length <= first,
          "overlap");
}

void call_sequential(const Kernel& kernel, double* slots, const Array& state, const Target& target, Context& context) {
  const Plan& plan = context.plan;
  const EngineKind engine = choice(slots[kEngine], EngineKind::kPcg64, "engine");
  require(state.element == Element::kUint32 && state.length == ClassicEngine::state_length(engine), "state");
  require(!plan.retries && plan.stage != Stage::kMultinomial, "plan");
  for (size_t i = 0; i < plan.count; i++)
    require(plan.steps[i].operation != Operation::kEach && plan.steps[i].operation <= Operation::kGamma, "plan");
  slots[kSpare] = fill_sequential(kernel, plan, engine, static_cast<uint32_t*>(state.data), slots[kSpare], target,
                                  *context.scratch);
}

size_t threads_of(const double* slots) { return size_in(slots[kThreads], 1, 1024, "threads"); }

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
  const Function function = choice(slots[kFunction], Function::kSobol, "function");
  const Kernel& kernel =
      *available_kernels()[size_in(slots[Slot::kKernel], 0, available_kernels().size() - 1, "kernel")];
  if (!context.scratch) context.scratch = Scratch::make();
  Scratch& scratch = *context.scratch;
  if (function == Function::kWords) {
    require(out.element == Element::kInt32, "output");
    const Target range = target_of(slots, out, out.length / 2);
    fill_words(kernel, stream_of(slots), static_cast<uint32_t*>(out.data) + 2 * range.at, range.count, scratch);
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
  if (function == Function::kMap) return call_map(kernel, slots, arrays[kExtra], target, context) ? 1 : 0;
  if (function == Function::kCandidates) {
    const Array& misses = arrays[kExtra];
    require(plan.lone_sampler() != nullptr && plan.lone_sampler()->has_fast_path(), "table");
    require(misses.element == Element::kInt32 && misses.length / 3 >= target.count, "list of misses");
    return fill_candidates(kernel, *plan.lone_sampler(), stream_of(slots), target, static_cast<uint32_t*>(misses.data),
                           scratch);
  }
  if (function == Function::kFill) {
    fill(kernel, plan, stream_of(slots), target, threads_of(slots), scratch);
  } else {
    call_sequential(kernel, slots, arrays[kExtra], target, context);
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
