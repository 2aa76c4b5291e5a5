// The WebAssembly binding. JavaScript copies each call's arrays into the module's memory.
// Twin: lib/backend/wasm.ts
#include <cstdlib>

#include "request.h"

#define TOPFLOOR_EXPORT(name) extern "C" __attribute__((export_name(name)))

// The C++ library's own would bring in its error messages, and with them a file system.
void* operator new(size_t size, std::align_val_t alignment) {
  const auto unit = static_cast<size_t>(alignment);
  void* memory = std::aligned_alloc(unit, (size / unit + 1) * unit);
  if (memory == nullptr) __builtin_trap();
  return memory;
}
void* operator new(size_t size) { return operator new (size, std::align_val_t{16}); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }

TOPFLOOR_EXPORT("abi") int abi() { return topfloor::kAbi; }

// Null if there is no more memory.
TOPFLOOR_EXPORT("allocate") void* allocate(size_t bytes) { return std::aligned_alloc(64, bytes); }

TOPFLOOR_EXPORT("release") void release(void* memory) { std::free(memory); }

// Each array is three 32-bit words: its address, its element type and its length.
TOPFLOOR_EXPORT("call") size_t call_core(const topfloor::Array* arrays, size_t count) {
  static_assert(sizeof *arrays == 12);
  static auto* const context = new topfloor::Context;
  return topfloor::call(arrays, count, *context);
}
