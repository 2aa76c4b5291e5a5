// Runs a plan's steps over `size` values, whatever makes their draws.
#pragma once

#include "scratch.h"

namespace topfloor {

// A step's operands: registers, or its constants spread over a vector.
class Operands {
 public:
  Operands(const Step& step, const Scratch& scratch) {
    for (size_t i = 0; i < Step::kOperands; i++) {
      if (step.registers[i] == Step::kConstant) {
        constants_[i] = Constant(step.constants[i]);
        list_[i] = constants_[i].operand();
      } else {
        list_[i] = Operand::of(scratch.registers[step.registers[i]].values);
      }
    }
  }
  Operands(const Operands&) = delete;
  Operands& operator=(const Operands&) = delete;

  const Operand* all() const { return list_; }
  Operand operator[](size_t i) const { return list_[i]; }

 private:
  Constant constants_[Step::kOperands];
  Operand list_[Step::kOperands];
};

// Runs a step that reads a table. It stays within the table's bounds, whatever the table holds.
void look_up(const Kernel& kernel, const Step& step, size_t size, Scratch& scratch, double* out);

// Reads the parameter's values for `count` elements of the output, from element `at` on. A row's parameters are read
// cyclically.
void read_parameter(const Plan& plan, const Array& array, size_t at, size_t count, double* out);

// Repeats the last of `count` values up to a whole row.
inline void pad_row(double* values, size_t count) {
  std::fill(values + count, values + in_whole_rows(count), values[count - 1]);
}

// Runs the plan's first `count` steps over `size` values, a multiple of kLanes. make(step, operands, out) runs each
// step that draws or reads a parameter. The last step writes to `result`, unless that is null. Returns where its
// results are.
template <class Make>
double* run_steps(const Kernel& kernel, const Plan& plan, size_t count, Scratch& scratch, size_t size, double* result,
                  Make make) {
  double* out = result;
  for (size_t i = 0; i < count; i++) {
    const Step& step = plan.steps[i];
    const Operands operands(step, scratch);
    out = i + 1 == count && result != nullptr ? result : scratch.registers[step.result].values;
    switch (kind_of(step.operation)) {
      case OperationKind::kCheap:
      case OperationKind::kCostly:
        kernel.apply(step.operation, operands.all(), size, out);
        break;
      case OperationKind::kTable:
        look_up(kernel, step, size, scratch, out);
        break;
      case OperationKind::kParameter:
      case OperationKind::kDraw:
      case OperationKind::kCount:
        make(step, operands, out);
        break;
    }
  }
  return out;
}

}  // namespace topfloor
