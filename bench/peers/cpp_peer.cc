// Prints the least ns a normal of one C or C++ library, filling 65,536 doubles. Exits with 1 if it is not installed.
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string_view>
#include <vector>

#include "timing.h"

#if __has_include(<boost/random.hpp>)
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#endif
#if defined(WITH_GSL)
#include <gsl/gsl_randist.h>
#endif

namespace {

template <class Draw>
int report(Draw draw) {
  std::vector<double> out(kLength);
  double consumed = 0;
  std::printf("%g\n", least_time([&] {
                for (double& value : out) value = draw();
                consumed += out[static_cast<size_t>(std::rand()) % out.size()];
              }));
  return consumed == 0 ? 2 : 0;
}

template <class Engine, class Distribution>
int report_pair() {
  Engine engine;
  Distribution normal;
  return report([&] { return normal(engine); });
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view name = argc == 2 ? argv[1] : "";
  if (name == "libstdc++") return report_pair<std::mt19937_64, std::normal_distribution<double>>();
#if __has_include(<boost/random.hpp>)
  if (name == "Boost") return report_pair<boost::random::mt19937_64, boost::random::normal_distribution<double>>();
#endif
#if defined(WITH_GSL)
  if (name == "GSL") {
    const gsl_rng* engine = gsl_rng_alloc(gsl_rng_taus2);
    return report([&] { return gsl_ran_gaussian_ziggurat(engine, 1); });
  }
#endif
  return 1;
}
