// Turns the numbers that JavaScript sends into checked arguments of the core. Whatever they are,
// the result is safe to run, or std::invalid_argument is thrown. Twin: lib/backend/native.ts
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "fill.h"

namespace topfloor {

class Request {
 public:
  enum Slot : uint8_t {
    kKernel,
    kAt,
    kCount,
    kKey,
    kChannel = 7,
    kPosition,
    kThreads,
    kLeast,
    kMost,
    kEngine,
    kSpare,
    kKind,
    kParameter,
    kOffset,
    kScale,
    kStepCount,
    kSteps,
    kSlotCount = 28
  };

  // The slots are copied, so an output that shares their memory changes nothing.
  Request(const double* slots, size_t length) {
    require(length == kSlotCount, "slots");
    std::copy_n(slots, kSlotCount, slots_);
  }

  static void require(bool holds, const char* name) {
    if (!holds) throw std::invalid_argument(std::string("topfloor addon: invalid ") + name);
  }

  const Kernel& kernel() const {
    return *available_kernels()[size_in(slots_[kKernel], 0, available_kernels().size() - 1, "kernel")];
  }
  size_t threads() const { return size_in(slots_[kThreads], 1, 1024, "threads"); }
  EngineKind engine() const { return choice(slots_[kEngine], EngineKind::kLcg48, "engine"); }
  double spare() const { return slots_[kSpare]; }

  // The requested range of an array of `length` elements.
  Target target(void* data, Element element, size_t length) const {
    const size_t at = size_in(slots_[kAt], 0, length, "start");
    return {data, element, at, size_in(slots_[kCount], 0, length - at, "count"), slots_[kLeast], slots_[kMost]};
  }

  Stream stream() const {
    Stream stream{{},
                  static_cast<uint32_t>(integer_in(slots_[kChannel], 0, 0xff, "channel")),
                  integer_in(slots_[kPosition], 0, uint64_t{1} << 53, "position")};
    for (size_t i = 0; i < 4; i++)
      stream.key.words[i] = static_cast<uint32_t>(integer_in(slots_[kKey + i], 0, 0xffffffff, "key"));
    return stream;
  }

  Steps steps() const {
    Steps steps{{}, size_in(slots_[kStepCount], 0, Steps::kMost, "step count")};
    for (size_t i = 0; i < steps.count; i++) {
      const double* step = slots_ + kSteps + 3 * i;
      steps.list[i] = {choice(step[0], Operation::kBelow, "step"), step[1], step[2]};
    }
    return steps;
  }

  Plan plan(const double* table, size_t length) const {
    Plan plan{choice(slots_[kKind], Kind::kCentralLimit, "sampler"),
              slots_[kParameter],
              table,
              {},
              slots_[kOffset],
              slots_[kScale],
              steps()};
    if (plan.kind == Kind::kZiggurat || plan.kind == Kind::kEtf || plan.kind == Kind::kGamma) {
      plan.layered = layered_table(table, length, plan.kind == Kind::kEtf);
    }
    if (plan.kind == Kind::kMarsagliaNormal) require(length == 3 * Marsaglia<true>::kLayers, "table");
    if (plan.kind == Kind::kMarsagliaExponential) require(length == 3 * Marsaglia<false>::kLayers, "table");
    if (plan.kind == Kind::kCentralLimit) integer_in(plan.parameter, 1, 1000000, "terms");
    return plan;
  }

 private:
  static uint64_t integer_in(double value, uint64_t least, uint64_t most, const char* name) {
    require(value >= static_cast<double>(least) && value <= static_cast<double>(most), name);
    const auto integer = static_cast<int64_t>(value);
    require(static_cast<double>(integer) == value, name);
    return static_cast<uint64_t>(integer);
  }

  static size_t size_in(double value, size_t least, size_t most, const char* name) {
    return static_cast<size_t>(integer_in(value, least, most, name));
  }

  template <class Enum>
  static Enum choice(double value, Enum last, const char* name) {
    return static_cast<Enum>(integer_in(value, 0, static_cast<uint64_t>(last), name));
  }

  static LayeredTable layered_table(const double* table, size_t length, bool is_etf) {
    constexpr size_t kHeader = 8;
    require(length >= kHeader, "table");
    const size_t layers = size_in(table[0], 2, 0x10000, "layers");
    require((layers & (layers - 1)) == 0 && length == kHeader + (is_etf ? 5 * layers : 3 * layers + 1), "table");
    const auto bits = static_cast<unsigned>(integer_in(table[1], 16, 64, "bits"));
    const auto fraction_bits = static_cast<unsigned>(integer_in(table[2], 1, std::min(52U, bits - 1), "fraction bits"));
    require(fraction_bits < 52 || bits == 64, "bits");
    return {table + kHeader,
            table + kHeader + 2 * layers,
            static_cast<uint32_t>(layers),
            bits,
            fraction_bits,
            table[3] != 0,
            choice(table[4], Curve::kUser, "curve"),
            table[5],
            table[6],
            table[7]};
  }

  double slots_[kSlotCount];
};

}  // namespace topfloor
