// Prints the least ns a value of one fill of bench/mkl.ts, by the fastest of MKL's methods for it. It is on SFMT19937,
// or with a second argument on MT19937.
#if __has_include(<mkl_vsl.h>)
#include <mkl_vsl.h>

#include <cstdio>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "timing.h"

namespace {

alignas(64) double reals[kLength];
alignas(64) float floats[kLength];
alignas(64) int counts[kLength];

// MKL numbers the methods of a distribution from 0.
struct Peer {
  int methods;
  std::function<int(int)> fill;
};

}  // namespace

int main(int argc, char** argv) {
  VSLStreamStatePtr s = nullptr;
  if (argc < 2 || vslNewStream(&s, argc > 2 ? VSL_BRNG_MT19937 : VSL_BRNG_SFMT19937, 1) != VSL_STATUS_OK) return 1;
  const int n = kLength;
  const std::map<std::string, Peer> peers = {
      {"a normal", {3, [&](int m) { return vdRngGaussian(m, s, n, reals, 0, 1); }}},
      {"a normal into Float32", {3, [&](int m) { return vsRngGaussian(m, s, n, floats, 0, 1); }}},
      {"an exponential", {1, [&](int m) { return vdRngExponential(m, s, n, reals, 0, 1); }}},
      {"a logNormal", {2, [&](int m) { return vdRngLognormal(m, s, n, reals, 0, 1, 0, 1); }}},
      {"a weibull(1.5)", {1, [&](int m) { return vdRngWeibull(m, s, n, reals, 1.5, 0, 1); }}},
      {"a gumbel", {1, [&](int m) { return vdRngGumbel(m, s, n, reals, 0, 1); }}},
      {"a cauchy", {1, [&](int m) { return vdRngCauchy(m, s, n, reals, 0, 1); }}},
      {"a uniform", {1, [&](int m) { return vdRngUniform(m, s, n, reals, 0, 1); }}},
      {"an integer below 1,000", {1, [&](int m) { return viRngUniform(m, s, n, counts, 0, 1000); }}},
      {"a bernoulli(0.3)", {1, [&](int m) { return viRngBernoulli(m, s, n, counts, 0.3); }}},
      {"a geometric(0.1)", {1, [&](int m) { return viRngGeometric(m, s, n, counts, 0.1); }}},
      {"a negativeBinomial(5, 0.3)", {1, [&](int m) { return viRngNegbinomial(m, s, n, counts, 5, 0.3); }}},
      {"a gamma(2.5)", {1, [&](int m) { return vdRngGamma(m, s, n, reals, 2.5, 0, 1); }}},
      {"a beta(2, 5)", {1, [&](int m) { return vdRngBeta(m, s, n, reals, 2, 5, 0, 1); }}},
      // Its other method for a Poisson is, from a mean of 1 up, a normal approximation.
      {"a poisson(4)", {1, [&](int m) { return viRngPoisson(m, s, n, counts, 4); }}},
      {"a poisson(1000)", {1, [&](int m) { return viRngPoisson(m, s, n, counts, 1000); }}},
      {"a binomial(20, 0.3)", {1, [&](int m) { return viRngBinomial(m, s, n, counts, 20, 0.3); }}},
      {"a binomial(10000, 0.3)", {1, [&](int m) { return viRngBinomial(m, s, n, counts, 10000, 0.3); }}},
  };
  const auto found = peers.find(argv[1]);
  if (found == peers.end()) return 1;
  double least = std::numeric_limits<double>::infinity();
  for (int method = 0; method < found->second.methods; method++) {
    if (found->second.fill(method) != VSL_STATUS_OK) return 2;
    least = std::min(least, least_time([&] { found->second.fill(method); }));
  }
  std::printf("%g\n", least);
  return 0;
}
#endif
