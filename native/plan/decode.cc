#include "decode.h"

#include <algorithm>

#include "../checks.h"
#include "../request.h"

namespace topfloor {
namespace {

// A step is its operation, its channel, its array, a bit for each operand that is an earlier step's
// number rather than a constant, and the operands.
constexpr size_t kStepLength = 4 + Step::kOperands;
constexpr size_t kLongestTable = 0x7fffffff;

bool is_table(const Array& array) { return array.element == Element::kFloat64 && array.length <= kLongestTable; }

LayeredTable layered_table(const Array& array, bool is_etf) {
  constexpr size_t kHeader = 8;
  require(is_table(array) && array.length >= kHeader, "table");
  const double* table = array.doubles();
  const size_t layers = size_in(table[0], 2, 0x10000, "layers");
  require((layers & (layers - 1)) == 0 && array.length == kHeader + (is_etf ? 5 * layers : 3 * layers + 1), "table");
  const auto bits = static_cast<unsigned>(integer_in(table[1], 16, 64, "bits"));
  const auto fraction_bits = static_cast<unsigned>(integer_in(table[2], 1, std::min(52U, bits - 1), "fraction bits"));
  require(bits == 16 || bits == 32 || bits == 64, "bits");
  return {table + kHeader,
          table + kHeader + 2 * layers,
          static_cast<uint32_t>(layers),
          bits,
          fraction_bits,
          table[3] != 0,
          choice(table[4], Density::kUser, "density"),
          table[5],
          table[6],
          table[7]};
}

// The step's constants are the offset, the scale, the kind and the parameter. The first operand may instead be an
// earlier step, whose values are above 0 where a draw is wanted. In a retry, the unwanted draws consume no words.
Sampler sampler_of(const Step& step) {
  const Kind kind = choice(step.constants[2], kLastKind, "sampler");
  Sampler sampler{kind,
                  step.constants[3],
                  step.array.doubles(),
                  {},
                  step.registers[0] == Step::kConstant ? step.constants[0] : 0,
                  step.constants[1]};
  if (kind == Kind::kZiggurat || kind == Kind::kEtf) sampler.layered = layered_table(step.array, kind == Kind::kEtf);
  if (kind == Kind::kMarsagliaNormal || kind == Kind::kMarsagliaExponential)
    require(is_table(step.array) && step.array.length == size_t{4} * (kind == Kind::kMarsagliaNormal ? 128 : 256),
            "table");
  if (kind == Kind::kNumpyNormal || kind == Kind::kNumpyExponential)
    require(is_table(step.array) && step.array.length == size_t{3} * 256, "table");
  if (kind == Kind::kRExponential) require(is_table(step.array) && step.array.length == RExponential::kSums, "table");
  if (kind == Kind::kCentralLimit) integer_in(sampler.parameter, 1, 1000000, "terms");
  return sampler;
}

void check_step(const Plan& plan, const Target& target, Step& step) {
  const Array& array = step.array;
  if (kind_of(step.operation) == OperationKind::kTable) require(step.registers[0] != Step::kConstant, "index");
  switch (step.operation) {
    case Operation::kEach:
      return require(plan.stage == Stage::kNone ? array.length >= target.at + target.count
                                                : !plan.retries && is_table(array) && array.length == plan.width,
                     "parameters");
    case Operation::kLookUp:
      require(is_table(array), "table");
      size_in(step.constants[2], 0, size_in(step.constants[1], 1, array.length, "record") - 1, "field");
      return;
    case Operation::kAlias:
      return require(is_table(array) && array.length >= 3, "table");
    case Operation::kSearch:
      require(is_table(array), "table");
      size_in(step.constants[1], 1, array.length, "guides");
      return;
    case Operation::kCurve:
      size_in(step.constants[1], 0, 0xffff, "first cell");
      return require(is_table(array) && array.length >= 2 * kCellLength, "table");
    case Operation::kSample:
      step.sampler = sampler_of(step);
      return;
    case Operation::kGammaCore:
      step.sampler = {Kind::kZiggurat, 0, nullptr, layered_table(array, false), 0, 1};
      return require(step.sampler.has_full_fraction() && !plan.retries, "gamma");
    default:
      return require(!step.draws() || !plan.retries, "retry");
  }
}

void check_tiles(const Plan& plan) {
  const double* table = plan.stage_table.doubles();
  for (size_t at = 0; at < plan.stage_table.length;) {
    const size_t length = 1 + (2 + size_in(table[at], 0, plan.width, "depth")) * kTileWidth;
    require(length <= plan.stage_table.length - at, "tile");
    for (size_t j = 1; j <= kTileWidth; j++) size_in(table[at + j] + 1, 0, plan.width, "variable");
    at += length;
  }
}

void check_stage(const Plan& plan, const Target& target) {
  require(target.count % plan.width == 0 && is_table(plan.stage_table), "rows");
  if (plan.stage == Stage::kProduct) check_tiles(plan);
  if (plan.stage == Stage::kMultinomial) require(plan.stage_table.length == 2 + plan.width, "probabilities");
}

// Gives each step a register that is free. Only arithmetic may overwrite an operand of its own.
void assign_registers(Plan& plan, const uint8_t* last_uses) {
  size_t busy_until[kMostRegisters] = {};
  plan.registers = 0;
  for (size_t i = 0; i < plan.count; i++) {
    Step& step = plan.steps[i];
    for (uint8_t& operand : step.registers) {
      if (operand != Step::kConstant) operand = plan.steps[operand].result;
    }
    const size_t now = is_arithmetic(step.operation) ? i + 1 : i;
    size_t free = 0;
    while (free < kMostRegisters && busy_until[free] > now) free++;
    require(free < kMostRegisters, "registers");
    busy_until[free] = size_t{last_uses[i]} + 1;
    step.result = static_cast<uint8_t>(free);
    plan.registers = std::max(plan.registers, free + 1);
  }
}

}  // namespace

void decode_plan(const Array& slots, const Array* arrays, size_t array_count, const Target& target, bool is_map,
                 Plan& plan) {
  const double* numbers = slots.doubles();
  const auto array_at = [&](double number) {
    return number < 0 ? Array{nullptr, Element::kFloat64, 0} : arrays[size_in(number + 1, 1, array_count, "array") - 1];
  };
  plan.count =
      size_in(numbers[kStepCount], 1, std::min(kMostSteps, (slots.length - kSteps) / kStepLength), "step count");
  plan.retries = numbers[kRetryChannel] >= 0;
  plan.retry_channel = plan.retries ? channel_of(numbers[kRetryChannel]) : 0;
  plan.stage = choice(numbers[kStage], Stage::kMultinomial, "stage");
  plan.width = size_in(numbers[kWidth], 1, 1 << 24, "width");
  plan.stage_table = array_at(numbers[kStageTable]);
  if (plan.stage != Stage::kNone) check_stage(plan, target);
  plan.spending = 0;
  plan.reads_parameters = false;
  uint8_t last_uses[kMostSteps];
  for (size_t i = 0; i < plan.count; i++) {
    const double* given = numbers + kSteps + i * kStepLength;
    Step& step = plan.steps[i];
    step.operation = static_cast<Operation>(size_in(given[0], 0, kOperationCount - 1, "operation"));
    step.channel = channel_of(given[1]);
    step.array = array_at(given[2]);
    const size_t earlier =
        size_in(given[3], 0, (size_t{1} << kOperations[static_cast<size_t>(step.operation)].operands) - 1, "operands");
    last_uses[i] = static_cast<uint8_t>(i);
    for (size_t k = 0; k < Step::kOperands; k++) {
      step.constants[k] = given[4 + k];
      step.registers[k] = Step::kConstant;
      if (((earlier >> k) & 1) == 0) continue;
      step.registers[k] = static_cast<uint8_t>(size_in(given[4 + k] + 1, 1, i, "operand") - 1);
      last_uses[step.registers[k]] = static_cast<uint8_t>(i);
    }
    require(!is_map || !step.draws(), "map");
    if (!is_map || step.operation != Operation::kEach) check_step(plan, target, step);
    if (step.draws() && step.channel == plan.retry_channel) plan.spending = i + 1;
    if (step.operation == Operation::kEach) plan.reads_parameters = true;
  }
  assign_registers(plan, last_uses);
}

}  // namespace topfloor
