// A sampler's description, after its checks, and the class that implements each kind.
// Twin: lib/plan/sampler.ts
#pragma once

#include "etf.h"
#include "marsaglia.h"
#include "numpy.h"
#include "r.h"
#include "textbook.h"
#include "ziggurat.h"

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
  kCentralLimit,
  kNumpyNormal,
  kNumpyExponential,
  kRUniform,
  kRNormal,
  kRExponential,
  kLibstdcxxUniform,
  kLibstdcxxNormal
};

constexpr Kind kLastKind = Kind::kLibstdcxxNormal;

struct Sampler {
  Kind kind;
  double parameter;
  const double* table;
  // For a ziggurat or an ETF.
  LayeredTable layered;
  // A value is offset + scale * draw.
  double offset;
  double scale;

  bool is_uniform() const { return kind == Kind::kUniform || kind == Kind::kOpenUniform; }
  bool is_layered() const { return kind == Kind::kZiggurat || kind == Kind::kEtf; }
  bool has_full_fraction() const { return is_layered() && layered.fraction_bits == 52; }

  // For a ziggurat or an ETF.
  FastPath fast_path() const {
    return {layered.pairs,      layered.details,   layered.layers, layered.bits, layered.fraction_bits,
            kind == Kind::kEtf, layered.is_signed, offset,         scale};
  }
};

constexpr Sampler kUniformSampler{Kind::kUniform, 0, nullptr, {}, 0, 1};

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
      return use(Polar<false>{sampler.parameter != 0});
    case Kind::kCentralLimit:
      return use(CentralLimit{sampler.parameter});
    case Kind::kNumpyNormal:
      return use(NumpyZiggurat<true>(sampler.table, sampler.parameter));
    case Kind::kNumpyExponential:
      return use(NumpyZiggurat<false>(sampler.table, sampler.parameter));
    case Kind::kRUniform:
      return use(RUniform{});
    case Kind::kRNormal:
      return use(RNormal{});
    case Kind::kRExponential:
      return use(RExponential{sampler.table});
    case Kind::kLibstdcxxUniform:
      return use(LibstdcxxUniform{});
    case Kind::kLibstdcxxNormal:
      return use(Polar<true>{true});
  }
}

}  // namespace topfloor
