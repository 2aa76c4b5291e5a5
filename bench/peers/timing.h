// How the C and C++ peers are timed.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <limits>

constexpr int kLength = 65536;

// The least ns a value of a fill of kLength values.
template <class Fill>
double least_time(Fill fill) {
  using Clock = std::chrono::steady_clock;
  const char* budget = std::getenv("BENCH_MILLISECONDS");
  const auto end = Clock::now() + std::chrono::milliseconds(budget != nullptr ? std::atoi(budget) : 200);
  double least = std::numeric_limits<double>::infinity();
  do {
    const auto start = Clock::now();
    fill();
    least = std::min(least, std::chrono::duration<double, std::nano>(Clock::now() - start).count());
  } while (Clock::now() < end);
  return least / kLength;
}
