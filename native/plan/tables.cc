// The steps that read a table. Twins: lib/samplers/alias.ts and guide-table.ts
#include "steps.h"

namespace topfloor {
namespace {

// floor(x), kept within [0, last]; 0 for a NaN.
size_t index_of(double x, double last) {
  return static_cast<uint32_t>(static_cast<int32_t>(scalar::lesser(scalar::greater(x, 0), last)));
}

// The constants are the length of a record and the field wanted.
void read_fields(const Step& step, Operand record, size_t size, double* out) {
  const auto stride = static_cast<size_t>(step.constants[1]);
  const double* fields = step.array.doubles() + static_cast<size_t>(step.constants[2]);
  const size_t records = step.array.length / stride;
  const auto last = static_cast<double>(records - 1);
  for (size_t i = 0; i < size; i++) out[i] = fields[stride * index_of(*record.at(i), last)];
}

// The table holds (limit, own, alias) for each column.
void read_aliases(const Step& step, Operand uniform, size_t size, double* out) {
  const double* table = step.array.doubles();
  const size_t count = step.array.length / 3;
  const auto columns = static_cast<double>(count);
  for (size_t i = 0; i < size; i++) {
    const double place = *uniform.at(i) * columns;
    const double* column = table + 3 * index_of(place, columns - 1);
    out[i] = column[place < column[0] ? 1 : 2];
  }
}

// The table holds as many guides as the constant says, then rising sums. Past the last sum it gives NaN.
void search(const Step& step, Operand uniform, size_t size, double* out) {
  const double guide_count = step.constants[1];
  const double* guides = step.array.doubles();
  const double* sums = guides + static_cast<size_t>(guide_count);
  const size_t count = step.array.length - static_cast<size_t>(guide_count);
  for (size_t i = 0; i < size; i++) {
    const double u = *uniform.at(i);
    size_t k = index_of(guides[index_of(u * guide_count, guide_count - 1)], static_cast<double>(count));
    while (k < count && u >= sums[k]) k++;
    out[i] = k < count ? static_cast<int32_t>(k) : kNoValue;
  }
}

}  // namespace

void look_up(const Step& step, Operand from, size_t size, double* out) {
  if (step.operation == Operation::kLookUp) return read_fields(step, from, size, out);
  (step.operation == Operation::kAlias ? read_aliases : search)(step, from, size, out);
}

}  // namespace topfloor
