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

struct Point {
  double x;
  double y;
};

template <bool kEtf>
class Layered {
 public:
  explicit Layered(const LayeredTable& table)
      : table_(table),
        fraction_mask_((uint64_t{1} << table.fraction_bits) - 1),
        sign_(table.is_signed ? scalar::kSignBit : 0),
        half_step_(scalar::power_of_two(-1.0 - table.fraction_bits)) {}

  template <class Words>
  TOPFLOOR_INLINE double draw(Words& words) const {
    const uint64_t word = read_candidate(words);
    double value = 0;
    return core_value(word, value) ? value : resolve(words, word);
  }

  // The candidate's value, which counts only if it lies in the core.
  TOPFLOOR_INLINE bool core_value(uint64_t word, double& value) const {
    const size_t layer = layer_of(word);
    const double fraction = fraction_of(word);
    const double* pair = table_.pairs + 2 * layer;
    value = with_sign(kEtf ? pair[0] + fraction * pair[1] : fraction * pair[0], word);
    return fraction < (kEtf ? table_.details[3 * layer] : pair[1]);
  }

  // For a candidate outside the core.
  TOPFLOOR_INLINE bool in_tail(uint64_t word) const {
    return kEtf ? fraction_of(word) >= table_.outer_switch : layer_of(word) == 0;
  }

  // The point that a wedge test holds against the density.
  TOPFLOOR_INLINE Point wedge_point(uint64_t word, double uniform) const {
    const size_t layer = layer_of(word);
    const double first = table_.pairs[2 * layer];
    const double* details = table_.details + (kEtf ? 3 * layer : layer);
    if constexpr (kEtf) return {first + details[1] * uniform, fraction_of(word) * details[2]};
    return {fraction_of(word) * first, details[0] + uniform * (details[1] - details[0])};
  }

  template <class Words>
  TOPFLOOR_INLINE Point draw_wedge_point(uint64_t word, Words& words) const {
    return wedge_point(word, words.uniform());
  }

  Curve curve() const { return table_.curve; }

  double with_sign(double size, uint64_t word) const { return scalar::as_real(scalar::as_word(size) | (word & sign_)); }

  // Finishes a draw whose first word is given.
  template <class Words>
  double resolve(Words& words, uint64_t word) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++, word = read_candidate(words)) {
      if (double value = 0; core_value(word, value)) return value;
      if (!in_tail(word)) {
        const Point point = draw_wedge_point(word, words);
        if (point.y < density(table_.curve, point.x)) return with_sign(point.x, word);
      } else if (!kEtf || words.uniform() < table_.tail_share) {
        return with_sign(draw_tail(table_.curve, words, table_.cut), word);
      }
    }
    return kNoValue;
  }

 private:
  // A candidate fills the top of a word.
  template <class Words>
  TOPFLOOR_INLINE uint64_t read_candidate(Words& words) const {
    return table_.bits == 64 ? words.next() : uint64_t{words.next32()} << 32;
  }

  size_t layer_of(uint64_t word) const {
    return static_cast<size_t>(word >> (64 - table_.bits + table_.fraction_bits)) & (table_.layers - 1);
  }

  double fraction_of(uint64_t word) const {
    return static_cast<double>(static_cast<int64_t>(2 * ((word >> (64 - table_.bits)) & fraction_mask_) + 1)) *
           half_step_;
  }

  LayeredTable table_;
  uint64_t fraction_mask_;
  uint64_t sign_;
  double half_step_;
};

using Ziggurat = Layered<false>;
using Etf = Layered<true>;

}  // namespace topfloor
