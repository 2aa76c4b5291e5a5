// JavaScript's typed arrays, as the core sees them.
#pragma once

#include "kernels/kernel.h"

namespace topfloor {

enum class Element : uint8_t { kFloat64, kFloat32, kInt8, kUint8, kInt16, kUint16, kInt32, kUint32 };

struct Array {
  void* data;
  Element element;
  size_t length;

  double* doubles() const { return static_cast<double*>(data); }
};

// The output of a fill: `count` elements from index `at`. Unless they are float64, values are first clamped to [least,
// most].
struct Target {
  Array array;
  size_t at;
  size_t count;
  double least;
  double most;
};

// Reads `count` elements from index `at`.
void read(const Array& array, size_t at, size_t count, double* values);

// Reads the elements at `count` slots, where element `at` is in the slot `first`.
void read(const Array& array, size_t at, const uint16_t* slots, size_t first, size_t count, double* values);

// Writes `count` values to the target, `skip` elements into its range.
void write(const Kernel& kernel, const double* values, size_t count, const Target& target, size_t skip);

}  // namespace topfloor
