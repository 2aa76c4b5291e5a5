#include "array.h"

#include <algorithm>
#include <type_traits>

#include "kernels/scalar/vectors.h"

namespace topfloor {
namespace {

template <class Use>
void with_elements(const Array& array, Use use) {
  switch (array.element) {
    case Element::kFloat64:
      return use(static_cast<double*>(array.data));
    case Element::kFloat32:
      return use(static_cast<float*>(array.data));
    case Element::kInt8:
      return use(static_cast<int8_t*>(array.data));
    case Element::kUint8:
      return use(static_cast<uint8_t*>(array.data));
    case Element::kInt16:
      return use(static_cast<int16_t*>(array.data));
    case Element::kUint16:
      return use(static_cast<uint16_t*>(array.data));
    case Element::kInt32:
      return use(static_cast<int32_t*>(array.data));
    case Element::kUint32:
      return use(static_cast<uint32_t*>(array.data));
  }
}

void convert(const Kernel& /*kernel*/, const double* values, size_t count, const Target& /*target*/, double* out) {
  std::memmove(out, values, count * sizeof *values);
}

void convert(const Kernel& kernel, const double* values, size_t count, const Target& target, float* out) {
  const size_t whole = count - count % kLanes;
  kernel.to_floats(values, whole, target.least, target.most, out);
  for (size_t i = whole; i < count; i++) {
    out[i] = static_cast<float>(scalar::lesser(target.most, scalar::greater(target.least, values[i])));
  }
}

template <class Integer>
void convert(const Kernel& kernel, const double* values, size_t count, const Target& target, Integer* out) {
  const double lowest = std::numeric_limits<Integer>::min();
  const double highest = std::numeric_limits<Integer>::max();
  // Clamping in this order also brings a NaN into range, whether it is a bound or a value.
  const double least = scalar::lesser(scalar::greater(target.least, lowest), highest);
  const double most = scalar::greater(scalar::lesser(target.most, highest), lowest);
  size_t done = 0;
  if (std::max(least, most) <= std::numeric_limits<int32_t>::max()) {
    constexpr size_t kPart = 16 * kLanes;
    int32_t part[kPart];
    for (size_t size = 0; count - done >= kLanes; done += size) {
      size = std::min(sizeof(Integer) == 4 ? count : kPart, (count - done) / kLanes * kLanes);
      kernel.to_integers(values + done, size, least, most,
                         sizeof(Integer) == 4 ? reinterpret_cast<int32_t*>(out + done) : part);
      if constexpr (sizeof(Integer) < 4)
        std::transform(part, part + size, out + done, [](int32_t k) { return static_cast<Integer>(k); });
    }
  }
  for (; done < count; done++)
    out[done] = static_cast<Integer>(scalar::lesser(scalar::greater(values[done], least), most));
}

}  // namespace

void read(const Array& array, size_t at, size_t count, double* values) {
  with_elements(array, [&](const auto* elements) { std::copy_n(elements + at, count, values); });
}

void read(const Array& array, size_t at, const uint16_t* slots, size_t first, size_t count, double* values) {
  with_elements(array, [&](const auto* elements) {
    for (size_t i = 0; i < count; i++) values[i] = elements[at + slots[i] - first];
  });
}

void write(const Kernel& kernel, const double* values, size_t count, const Target& target, size_t skip) {
  if (count == 0) return;
  with_elements(target.array, [&](auto* out) { convert(kernel, values, count, target, out + target.at + skip); });
}

}  // namespace topfloor
