// A checked plan, and the sampler that it names. Twins: lib/samplers/plan.ts and sampler.ts
#pragma once

#include "gamma.h"
#include "marsaglia.h"
#include "textbook.h"

namespace topfloor {

enum class Kind : uint8_t {
  kUniform,
  kOpenUniform,
  kZiggurat,
  kEtf,
  kGamma,
  kMarsagliaNormal,
  kMarsagliaExponential,
  kMarsagliaUniform,
  kBoxMuller,
  kPolar,
  kNormalInversion,
  kExponentialInversion,
  kCentralLimit
};

struct Steps {
  static constexpr size_t kMost = 3;
  Step list[kMost];
  size_t count;
};

struct Plan {
  Kind kind;
  double parameter;
  const double* table;
  // For a ziggurat, an ETF or a gamma.
  LayeredTable layered;
  double offset;
  double scale;
  Steps steps;

  // Whether a kernel's fast path can run the table.
  bool has_fast_path() const { return layered.fraction_bits == 52; }
  FastPath fast_path() const {
    return {layered.pairs, layered.layers, kind == Kind::kEtf, layered.is_signed, offset, scale};
  }
};

// Calls `use` with the plan's sampler.
template <class Use>
void with_sampler(const Plan& plan, Use use) {
  switch (plan.kind) {
    case Kind::kUniform:
      return use(Uniform{});
    case Kind::kOpenUniform:
      return use(OpenUniform{});
    case Kind::kZiggurat:
      return use(Ziggurat(plan.layered));
    case Kind::kEtf:
      return use(Etf(plan.layered));
    case Kind::kGamma:
      return use(Gamma(plan.layered, plan.parameter));
    case Kind::kMarsagliaNormal:
      return use(Marsaglia<true>(plan.table));
    case Kind::kMarsagliaExponential:
      return use(Marsaglia<false>(plan.table));
    case Kind::kMarsagliaUniform:
      return use(MarsagliaUniform{});
    case Kind::kBoxMuller:
      return use(BoxMuller{});
    case Kind::kPolar:
      return use(Polar{plan.parameter != 0});
    case Kind::kNormalInversion:
      return use(NormalInversion{});
    case Kind::kExponentialInversion:
      return use(ExponentialInversion{});
    case Kind::kCentralLimit:
      return use(CentralLimit{plan.parameter});
  }
}

}  // namespace topfloor
