// Checks of the numbers that JavaScript sends.
#pragma once

#include <cstddef>
#include <cstdint>

#if !defined(__wasm__)
#include <stdexcept>
#include <string>
#endif

namespace topfloor {

[[noreturn]] inline void refuse([[maybe_unused]] const char* name) {
#if defined(__wasm__)
  __builtin_trap();
#else
  throw std::invalid_argument(std::string("topfloor addon: invalid ") + name);
#endif
}

inline void require(bool holds, const char* name) {
  if (!holds) refuse(name);
}

inline uint64_t integer_in(double value, uint64_t least, uint64_t most, const char* name) {
  require(value >= static_cast<double>(least) && value <= static_cast<double>(most), name);
  const auto integer = static_cast<int64_t>(value);
  require(static_cast<double>(integer) == value, name);
  return static_cast<uint64_t>(integer);
}

inline size_t size_in(double value, size_t least, size_t most, const char* name) {
  return static_cast<size_t>(integer_in(value, least, most, name));
}

template <class Enum>
Enum choice(double value, Enum last, const char* name) {
  return static_cast<Enum>(integer_in(value, 0, static_cast<uint64_t>(last), name));
}

inline uint32_t channel_of(double value) { return static_cast<uint32_t>(integer_in(value, 0, 0xff, "channel")); }

}  // namespace topfloor
