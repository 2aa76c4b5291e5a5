// What the ziggurat and ETF share: a table of equal-area layers, and a word whose bits give a sign, a layer and a
// fraction. layered.inc has their vector fast path. Twin: lib/samplers/layered.ts
#pragma once

#include "standard_densities.h"

namespace topfloor {

// A table that TypeScript built, after its header has been checked against its length.
struct LayeredTable {
  const double* pairs;
  const double* details;
  uint32_t layers;
  unsigned bits;
  unsigned fraction_bits;
  bool is_signed;
  Density pdf;
  double cut;
  double outer_switch;
  double tail_share;
};

struct Point {
  double x;
  double y;
};

// The rejection loop. Method derives from it, and defines:
//   core_value(word, value)     sets the candidate's value, and says whether it is accepted without a test
//   in_tail(word)               for a candidate outside the core: whether it stands for the tail, or else for a wedge
//   wedge_point(word, uniform)  the point that the wedge test compares with the density
//   accepts_tail(words)         whether to draw from the tail, or else to start again
template <class Method>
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
    return method().core_value(word, value) ? value : resolve(words, word);
  }

  // Finishes a draw whose first word is given.
  template <class Words>
  double resolve(Words& words, uint64_t word) const {
    for (int attempt = 0; may_attempt<Words>(attempt); attempt++, word = read_candidate(words)) {
      if (double value = 0; method().core_value(word, value)) return value;
      if (!method().in_tail(word)) {
        const Point point = method().wedge_point(word, words.uniform());
        if (point.y < density(table_.pdf, point.x)) return with_sign(point.x, word);
      } else if (method().accepts_tail(words)) {
        return with_sign(draw_tail(table_.pdf, words, table_.cut), word);
      }
    }
    return kNoValue;
  }

  double with_sign(double size, uint64_t word) const { return scalar::as_real(scalar::as_word(size) | (word & sign_)); }

 protected:
  size_t layer_of(uint64_t word) const {
    return static_cast<size_t>(word >> (64 - table_.bits + table_.fraction_bits)) & (table_.layers - 1);
  }

  double fraction_of(uint64_t word) const {
    return static_cast<double>(static_cast<int64_t>(2 * ((word >> (64 - table_.bits)) & fraction_mask_) + 1)) *
           half_step_;
  }

  LayeredTable table_;

 private:
  const Method& method() const { return static_cast<const Method&>(*this); }

  // A candidate of fewer than 64 bits fills the top of a word.
  template <class Words>
  TOPFLOOR_INLINE uint64_t read_candidate(Words& words) const {
    return table_.bits == 64 ? words.next() : uint64_t{words.next32()} << 32;
  }

  uint64_t fraction_mask_;
  uint64_t sign_;
  double half_step_;
};

}  // namespace topfloor
