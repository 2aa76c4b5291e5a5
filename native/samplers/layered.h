// The ziggurat and ETF, on the tables that TypeScript builds.
// Twins: lib/samplers/layered.ts, ziggurat.ts, etf/etf.ts and etf/built-in.ts
#pragma once

#include "curves.h"

namespace topfloor {

// A table whose header has been checked against its length.
struct LayeredTable {
  const double* pairs;
  const double* details;
  uint32_t layers;
  unsigned bits;
  unsigned fraction_bits;
  bool is_signed;
  Curve curve;
  double cut;
  double outer_switch;
  double tail_share;
};

template <bool kEtf>
class Layered {
 public:
  static constexpr bool kTwoChannels = false;

  explicit Layered(const LayeredTable& table)
      : table_(table),
        fraction_mask_((uint64_t{1} << table.fraction_bits) - 1),
        sign_(table.is_signed ? scalar::kSignBit : 0),
        half_step_(scalar::power_of_two(-1.0 - table.fraction_bits)) {}

  template <class Source>
  TOPFLOOR_INLINE double draw(Source& source) const {
    const uint64_t word = read_candidate(source);
    double size = 0;
    return in_core(layer_of(word), fraction_of(word), size) ? with_sign(size, word) : resolve(source, word);
  }

  // Finishes a draw whose first word is given.
  template <class Source>
  double resolve(Source& source, uint64_t word) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++, word = read_candidate(source)) {
      const size_t layer = layer_of(word);
      const double fraction = fraction_of(word);
      double size = 0;
      if (in_core(layer, fraction, size) || outside_core(source, layer, fraction, size)) return with_sign(size, word);
    }
    return kNoValue;
  }

 private:
  // A candidate fills the top of a word.
  template <class Source>
  TOPFLOOR_INLINE uint64_t read_candidate(Source& source) const {
    return table_.bits == 64 ? source.next() : uint64_t{source.next32()} << 32;
  }

  size_t layer_of(uint64_t word) const {
    return static_cast<size_t>(word >> (64 - table_.bits + table_.fraction_bits)) & (table_.layers - 1);
  }

  double fraction_of(uint64_t word) const {
    return static_cast<double>(static_cast<int64_t>(2 * ((word >> (64 - table_.bits)) & fraction_mask_) + 1)) *
           half_step_;
  }

  double with_sign(double size, uint64_t word) const { return scalar::as_real(scalar::as_word(size) | (word & sign_)); }

  bool in_core(size_t layer, double fraction, double& size) const {
    const double* pair = table_.pairs + 2 * layer;
    size = kEtf ? pair[0] + fraction * pair[1] : fraction * pair[0];
    return fraction < (kEtf ? table_.details[3 * layer] : pair[1]);
  }

  template <class Source>
  bool outside_core(Source& source, size_t layer, double fraction, double& size) const {
    if (kEtf ? fraction >= table_.outer_switch : layer == 0) {
      if (kEtf && !(source.uniform() < table_.tail_share)) return false;
      size = draw_tail(table_.curve, source, table_.cut);
      return true;
    }
    if constexpr (kEtf) {
      const double* cell = table_.details + 3 * layer;
      size = table_.pairs[2 * layer] + cell[1] * source.uniform();
      return fraction * cell[2] < density(table_.curve, size);
    } else {
      const double* heights = table_.details + layer;
      return heights[0] + source.uniform() * (heights[1] - heights[0]) < density(table_.curve, size);
    }
  }

  LayeredTable table_;
  uint64_t fraction_mask_;
  uint64_t sign_;
  double half_step_;
};

using Ziggurat = Layered<false>;
using Etf = Layered<true>;

}  // namespace topfloor
