// Calling a kernel's arithmetic from baseline code.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "../kernels/kernel.h"

namespace topfloor {

// One number, spread over a row.
class Constant {
 public:
  Constant() = default;
  explicit Constant(double value) { std::fill_n(values_, kLanes, value); }

  Operand operand() const { return {values_, 0}; }

 private:
  alignas(64) double values_[kLanes];
};

// With as many operands as the operation has.
inline void apply(const Kernel& kernel, Operation operation, std::initializer_list<Operand> given, size_t count,
                  double* out) {
  Operand operands[] = {*given.begin(), *given.begin(), *given.begin(), *given.begin()};
  std::copy(given.begin(), given.end(), operands);
  kernel.apply(operation, operands, count, out);
}

}  // namespace topfloor
