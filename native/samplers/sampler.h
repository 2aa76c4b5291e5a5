// A checked sampler, and the class that it names. Twin: lib/plan/sampler.ts
#pragma once

#include "layered.h"
#include "marsaglia.h"
#include "numpy.h"
#include "textbook.h"

namespace topfloor {

enum class Kind : uint8_t {
  kUniform,
  kOpenUniform,
  kZiggurat,
  kEtf,
  kMarsagliaNormal,
  kMarsagliaExponential,
  kMarsagliaUniform,
  kBoxMuller,
  kPolar,
  kNormalInversion,
  kExponentialInversion,
  kCentralLimit,
  kNumpyNormal,
  kNumpyExponential
};

struct Sampler {
  Kind kind;
  double parameter;
  const double* table;
  // For a ziggurat or an ETF.
  LayeredTable layered;
  // A value is offset + scale * draw.
  double offset;
  double scale;

  // Whether a kernel's fast path can run it.
  bool has_fast_path() const { return (kind == Kind::kZiggurat || kind == Kind::kEtf) && layered.fraction_bits == 52; }
  FastPath fast_path() const {
    return {layered.pairs, layered.layers, kind == Kind::kEtf, layered.is_signed, offset, scale};
  }
};

// Calls `use` with an object whose `draw` is the sampler's.
template <class Use>
void with_sampler(const Sampler& sampler, Use use) {
  switch (sampler.kind) {
    case Kind::kUniform:
      return use(Uniform{});
    case Kind::kOpenUniform:
      return use(OpenUniform{});
    case Kind::kZiggurat:
      return use(Ziggurat(sampler.layered));
    case Kind::kEtf:
      return use(Etf(sampler.layered));
    case Kind::kMarsagliaNormal:
      return use(Marsaglia<true>(sampler.table));
    case Kind::kMarsagliaExponential:
      return use(Marsaglia<false>(sampler.table));
    case Kind::kMarsagliaUniform:
      return use(MarsagliaUniform{});
    case Kind::kBoxMuller:
      return use(BoxMuller{});
    case Kind::kPolar:
      return use(Polar{sampler.parameter != 0});
    case Kind::kNormalInversion:
      return use(NormalInversion{});
    case Kind::kExponentialInversion:
      return use(ExponentialInversion{});
    case Kind::kCentralLimit:
      return use(CentralLimit{sampler.parameter});
    case Kind::kNumpyNormal:
      return use(NumpyZiggurat<true>(sampler.table, sampler.parameter));
    case Kind::kNumpyExponential:
      return use(NumpyZiggurat<false>(sampler.table, sampler.parameter));
  }
}

}  // namespace topfloor
