// Prints the least ns a normal of one C or C++ library, filling 65,536 doubles. Exits with 1 if it is not installed.
// With two arguments, it times a fill of bench/classic.ts by libstdc++ on std::mt19937.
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

template <class Distribution>
int on_twister(Distribution distribution) {
  std::mt19937 engine;
  return report([&] { return 1 + static_cast<double>(distribution(engine)); });
}

int report_classic(std::string_view name) {
  if (name == "a normal") return on_twister(std::normal_distribution<>());
  if (name == "a uniform") return on_twister(std::uniform_real_distribution<>());
  if (name == "an integer below 1,000") return on_twister(std::uniform_int_distribution<>(0, 999));
  if (name == "a poisson(4)") return on_twister(std::poisson_distribution<>(4));
  if (name == "a poisson(1000)") return on_twister(std::poisson_distribution<>(1000));
  if (name == "a binomial(20, 0.3)") return on_twister(std::binomial_distribution<>(20, 0.3));
  if (name == "a binomial(10000, 0.3)") return on_twister(std::binomial_distribution<>(10000, 0.3));
  if (name == "a gamma(2.5)") return on_twister(std::gamma_distribution<>(2.5));
  if (name == "a studentT(5)") return on_twister(std::student_t_distribution<>(5));
  if (name == "a negativeBinomial(5, 0.3)") return on_twister(std::negative_binomial_distribution<>(5, 0.3));
  if (name != "a beta(2, 5)") return 1;
  return on_twister(
      [first = std::gamma_distribution<>(2), second = std::gamma_distribution<>(5)](std::mt19937& engine) mutable {
        const double x = first(engine);
        return x / (x + second(engine));
      });
}

}  // namespace

int main(int argc, char** argv) {
  if (argc == 3) return report_classic(argv[1]);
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
