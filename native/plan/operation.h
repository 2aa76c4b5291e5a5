// What operations.inc says of each operation.
#pragma once

#include <cstddef>
#include <cstdint>

namespace topfloor {

// Arithmetic is cheap or costly. A parameter is an array of the caller's, and a table is indexed by the first operand.
// A draw always gives a value. A count also draws, but one attempt at it may be rejected.
enum class OperationKind : uint8_t { kCheap, kCostly, kParameter, kTable, kDraw, kCount };

enum class Operation : uint8_t {
#define TOPFLOOR_OPERATION(name, number, operands, kind) name = (number),
#include "operations.inc"
#undef TOPFLOOR_OPERATION
};

struct OperationRow {
  size_t operands;
  OperationKind kind;
};

// By number.
constexpr OperationRow kOperations[] = {
#define TOPFLOOR_OPERATION(name, number, operands, kind) {operands, OperationKind::kind},
#include "operations.inc"
#undef TOPFLOOR_OPERATION
};
constexpr size_t kOperationCount = sizeof kOperations / sizeof *kOperations;

constexpr OperationKind kind_of(Operation operation) { return kOperations[static_cast<size_t>(operation)].kind; }

// Code that handles every operation of a kind asserts this count, so that it stops compiling when an operation is
// added.
constexpr size_t count_of(OperationKind kind) {
  size_t count = 0;
  for (const OperationRow& row : kOperations) count += row.kind == kind ? 1 : 0;
  return count;
}

// Whether a kernel's `apply` runs it.
constexpr bool is_arithmetic(Operation operation) {
  return kind_of(operation) == OperationKind::kCheap || kind_of(operation) == OperationKind::kCostly;
}

}  // namespace topfloor
