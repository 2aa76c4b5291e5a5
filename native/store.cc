// The last stages of every fill: a plan's steps, and conversion to the output's type.
#include <algorithm>

#include "fill.h"

namespace topfloor {
namespace {

void store_floats(const Kernel& kernel, const double* values, size_t count, const Target& target, float* out) {
  const size_t whole = count - count % kLanes;
  kernel.narrow(values, whole, target.least, target.most, out);
  for (size_t i = whole; i < count; i++) {
    out[i] = static_cast<float>(scalar::lesser(target.most, scalar::greater(target.least, values[i])));
  }
}

template <class Integer>
void store_integers(const double* values, size_t count, const Target& target, size_t at) {
  Integer* out = static_cast<Integer*>(target.data) + at;
  const double lowest = std::numeric_limits<Integer>::min();
  const double highest = std::numeric_limits<Integer>::max();
  // In this order a NaN, among the bounds or the values, also ends up in range.
  const double least = scalar::lesser(scalar::greater(target.least, lowest), highest);
  const double most = scalar::greater(scalar::lesser(target.most, highest), lowest);
  for (size_t i = 0; i < count; i++)
    out[i] = static_cast<Integer>(scalar::lesser(scalar::greater(values[i], least), most));
}

}  // namespace

void apply_steps(const Kernel& kernel, const Steps& steps, double* values, size_t count) {
  if (steps.count == 0) return;
  const size_t whole = count - count % kLanes;
  double rest[kLanes] = {};
  std::copy(values + whole, values + count, rest);
  for (size_t i = 0; i < steps.count; i++) {
    kernel.apply(steps.list[i], values, whole);
    if (whole < count) kernel.apply(steps.list[i], rest, kLanes);
  }
  std::copy_n(rest, count - whole, values + whole);
}

void store(const Kernel& kernel, const double* values, size_t count, const Target& target, size_t skip) {
  const size_t at = target.at + skip;
  if (count == 0) return;
  switch (target.element) {
    case Element::kFloat64:
      std::memmove(static_cast<double*>(target.data) + at, values, count * sizeof *values);
      return;
    case Element::kFloat32:
      return store_floats(kernel, values, count, target, static_cast<float*>(target.data) + at);
    case Element::kInt8:
      return store_integers<int8_t>(values, count, target, at);
    case Element::kUint8:
      return store_integers<uint8_t>(values, count, target, at);
    case Element::kInt16:
      return store_integers<int16_t>(values, count, target, at);
    case Element::kUint16:
      return store_integers<uint16_t>(values, count, target, at);
    case Element::kInt32:
      return store_integers<int32_t>(values, count, target, at);
    case Element::kUint32:
      return store_integers<uint32_t>(values, count, target, at);
  }
}

}  // namespace topfloor
