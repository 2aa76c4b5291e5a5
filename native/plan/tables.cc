// The steps that read a table. Twins: lib/samplers/alias.ts and guide-table.ts, and lib/plan/curve.ts
#include "steps.h"

namespace topfloor {
namespace {

// floor(x * scale) of each, kept within [0, last]; 0 for a NaN.
const int32_t* indices_of(const Kernel& kernel, const double* values, double scale, size_t last, size_t size,
                          Scratch& scratch) {
  if (scale != 1) {
    const Constant factor(scale);
    apply(kernel, Operation::kMultiply, {Operand::of(values), factor.operand()}, size, scratch.work[2].values);
    values = scratch.work[2].values;
  }
  kernel.to_integers(values, size, 0, static_cast<double>(last), scratch.indices);
  return scratch.indices;
}

// The constants are the length of a record and the field wanted.
void read_fields(const Kernel& kernel, const Step& step, const double* records, size_t size, Scratch& scratch,
                 double* out) {
  const auto stride = static_cast<size_t>(step.constants[1]);
  const double* fields = step.array.doubles() + static_cast<size_t>(step.constants[2]);
  const int32_t* indices = indices_of(kernel, records, 1, step.array.length / stride - 1, size, scratch);
  for (size_t i = 0; i < size; i++) out[i] = fields[stride * static_cast<size_t>(indices[i])];
}

// The table holds (limit, own, alias) for each column.
void read_aliases(const Kernel& kernel, const Step& step, const double* uniforms, size_t size, Scratch& scratch,
                  double* out) {
  const size_t count = step.array.length / 3;
  const auto columns = static_cast<double>(count);
  const int32_t* indices = indices_of(kernel, uniforms, columns, count - 1, size, scratch);
  for (size_t i = 0; i < size; i++) {
    const double* column = step.array.doubles() + 3 * static_cast<size_t>(indices[i]);
    // Arithmetic, since a branch here would often be mispredicted.
    out[i] = column[2 - static_cast<size_t>(uniforms[i] * columns < column[0])];
  }
}

// The table holds as many guides as the constant says, then rising sums. Past the last sum it gives NaN.
void search(const Kernel& kernel, const Step& step, const double* uniforms, size_t size, Scratch& scratch,
            double* out) {
  const auto guide_count = static_cast<size_t>(step.constants[1]);
  const double* guides = step.array.doubles();
  const double* sums = guides + guide_count;
  const size_t count = step.array.length - guide_count;
  const auto last = static_cast<double>(count);
  const int32_t* indices = indices_of(kernel, uniforms, step.constants[1], guide_count - 1, size, scratch);
  for (size_t i = 0; i < size; i++) {
    const double guide = guides[indices[i]];
    size_t k = guide >= 0 && guide < last ? static_cast<size_t>(static_cast<int32_t>(guide)) : count;
    out[i] = guide;
    if (k < count && uniforms[i] < sums[k]) continue;
    while (k < count && uniforms[i] >= sums[k]) k++;
    out[i] = k < count ? static_cast<double>(k) : kNoValue;
  }
}

// The table is a header as long as a cell, then the cells. The constants are the first one's number and the anchor.
void read_curve(const Kernel& kernel, const Step& step, const double* values, size_t size, double* out) {
  kernel.curve({step.array.doubles() + kCellLength, static_cast<uint32_t>(step.constants[1]),
                static_cast<uint32_t>(step.array.length / kCellLength - 2), step.constants[2]},
               values, size, out);
}

}  // namespace

void look_up(const Kernel& kernel, const Step& step, size_t size, Scratch& scratch, double* out) {
  const double* first = scratch.registers[step.registers[0]].values;
  if (step.operation == Operation::kLookUp) read_fields(kernel, step, first, size, scratch, out);
  if (step.operation == Operation::kAlias) read_aliases(kernel, step, first, size, scratch, out);
  if (step.operation == Operation::kSearch) search(kernel, step, first, size, scratch, out);
  if (step.operation == Operation::kCurve) read_curve(kernel, step, first, size, out);
  static_assert(count_of(OperationKind::kTable) == 4);
}

void read_parameter(const Plan& plan, const Array& array, size_t at, size_t count, double* out) {
  if (plan.stage == Stage::kNone) return read(array, at, count, out);
  for (size_t i = 0, j = at % plan.width; i < count; i++, j = j + 1 == plan.width ? 0 : j + 1)
    out[i] = array.doubles()[j];
}

}  // namespace topfloor
