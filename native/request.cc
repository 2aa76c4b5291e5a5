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

StreamIds streams_of(const double* slots, const Array& ids, const Target& target, const Plan& plan) {
  const size_t width = size_in(slots[kStride], 1, 1 << 24, "width");
  const size_t first = size_in(slots[kPosition], 0, 1 << 30, "position");
  require(ids.element == Element::kFloat64 && (uint64_t{first} + target.count + width - 1) / width <= ids.length,
          "ids");
  require(plan.stage == Stage::kNone || (width == plan.width && first % width == 0), "rows");
  return {places_of(slots).key, ids.doubles(), width, first};
}

// A fill from a user's density, which only JavaScript can evaluate.
size_t call_fast_path(const Kernel& kernel, Function function, const double* slots, const Array& extra,
                      const Array& list, const Target& target, Context& context) {
  const Sampler* sampler = context.plan.single_sampler();
  require(sampler != nullptr && sampler->is_layered(), "table");
  const size_t candidates = function == Function::kFillSequential ? target.count / 2 : target.count;
  require(list.element == Element::kInt32 && list.length / 3 >= candidates, "list of misses");
  MissList misses{static_cast<uint32_t*>(list.data)};
  Scratch& scratch = *context.scratch;
  if (function == Function::kFill) {
    fill_candidates(kernel, *sampler, places_of(slots), position_of(slots), target, 0, misses, scratch);
  } else if (function == Function::kFillStreams) {
    const StreamIds streams = streams_of(slots, extra, target, context.plan);
    require(streams.width == 1 && streams.first_place == 0, "width");
    fill_stream_candidates(kernel, *sampler, streams, target, misses, scratch);
  } else {
    require(function == Function::kFillSequential && target.array.element == Element::kFloat64, "output");
    fill_sequential_candidates(kernel, *sampler, engine_of(slots, extra), static_cast<uint32_t*>(extra.data), target,
                               misses, scratch);
  }
  return misses.count;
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
  const Function function = choice(slots[kFunction], Function::kOutputs, "function");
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
  const bool lists_misses = slots[kListsMisses] != 0;
  require(count >= first + (lists_misses ? 1 : 0), "arrays");
  if (lists_misses) count--;
  const Target target = target_of(slots, out, out.length);
  if (function == Function::kSobol) {
    call_sobol(kernel, slots, arrays[kExtra], target, scratch);
    return 0;
  }
  if (function == Function::kOutputs) {
    require(out.element == Element::kInt32, "output");
    fill_outputs(kernel, engine_of(slots, arrays[kExtra]), static_cast<uint32_t*>(arrays[kExtra].data),
                 static_cast<uint32_t*>(out.data) + target.at, target.count, scratch);
    return 0;
  }
  const Plan& plan = context.plan;
  decode_plan(arrays[kSlots], arrays + first, count - first, target, function == Function::kMap, context.plan);
  require_apart(plan.stage_table, out);
  const Array& extra = arrays[first - 1];
  auto* words = static_cast<uint32_t*>(extra.data);
  if (lists_misses) return call_fast_path(kernel, function, slots, extra, arrays[count], target, context);
  switch (function) {
    case Function::kMap:
      return call_map(kernel, slots, extra, target, context) ? 1 : 0;
    case Function::kFill:
      fill(kernel, plan, places_of(slots), position_of(slots), target, threads_of(slots), scratch);
      break;
    case Function::kFillStreams:
      fill_streams(kernel, plan, streams_of(slots, extra, target, plan), target, threads_of(slots), scratch);
      break;
    case Function::kFillSequential:
      require(plan.stage != Stage::kMultinomial, "plan");
      slots[kSpare] = fill_sequential(kernel, plan, engine_of(slots, extra), words, slots[kSpare], target, scratch);
      break;
    case Function::kWords:
    case Function::kSobol:
    case Function::kOutputs:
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
