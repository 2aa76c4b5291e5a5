// A checked plan: steps over whole arrays, of which the last gives the draws. Twin: lib/plan/plan.ts
#pragma once

#include <algorithm>

#include "../array.h"
#include "../samplers/sampler.h"

namespace topfloor {

constexpr size_t kMostSteps = 128;
constexpr size_t kMostRegisters = 16;

struct Step {
  static constexpr size_t kOperands = 4;
  static constexpr uint8_t kConstant = 0xff;

  Operation operation;
  uint32_t channel;
  // The register of the result, and of each operand that is not among the constants.
  uint8_t result;
  uint8_t registers[kOperands];
  double constants[kOperands];
  // What the step reads, if anything.
  Array array;
  // For kSample, and as the normal for kGammaCore.
  Sampler sampler;

  bool varies() const {
    return std::any_of(registers, registers + kOperands, [](uint8_t one) { return one != kConstant; });
  }
  bool draws() const {
    return kind_of(operation) == OperationKind::kDraw || kind_of(operation) == OperationKind::kCount;
  }
};

// What turns each `width` successive values into a vector. Twin: lib/samplers/rows.ts
enum class Stage : uint8_t { kNone, kProduct, kShares, kLogShares, kMultinomial };

struct Plan {
  Step steps[kMostSteps];
  size_t count;
  size_t registers;
  // Whether a result of NaN is drawn again, from the further words of one channel.
  bool retries;
  uint32_t retry_channel;
  // Steps to replay in order to skip the first attempt's words.
  size_t spending;
  bool reads_parameters;
  Stage stage;
  size_t width;
  Array stage_table;

  // The sampler, if the plan has no other step. Otherwise null.
  const Sampler* single_sampler() const {
    return count == 1 && steps[0].operation == Operation::kSample && !retries ? &steps[0].sampler : nullptr;
  }
};

}  // namespace topfloor
