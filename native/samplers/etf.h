// The Exclusive Top Floor method of Serge Barral. Upright cells of equal area cover the density, and the word's
// fraction is a height within one. A height under the cell's floor is accepted, and is reused as the position within
// the cell. A cell's pair is its left edge and its slope. Its details are its threshold, its width and its full height.
// Twins: lib/samplers/etf/etf.ts and built-in.ts
#pragma once

#include "layered.h"

namespace topfloor {

class Etf : public Layered<Etf> {
 public:
  using Layered::Layered;

  TOPFLOOR_INLINE bool core_value(uint64_t word, double& value) const {
    const size_t layer = layer_of(word);
    const double* pair = table_.pairs + 2 * layer;
    const double fraction = fraction_of(word);
    value = with_sign(pair[0] + fraction * pair[1], word);
    return fraction < table_.details[3 * layer];
  }

  // The top floor of every cell stands for the area outside the cells.
  TOPFLOOR_INLINE bool in_tail(uint64_t word) const { return fraction_of(word) >= table_.outer_switch; }

  TOPFLOOR_INLINE Point wedge_point(uint64_t word, double uniform) const {
    const size_t layer = layer_of(word);
    const double* details = table_.details + 3 * layer;
    return {table_.pairs[2 * layer] + details[1] * uniform, fraction_of(word) * details[2]};
  }

  // The top floors are rounded up to a whole number of steps, and the excess is rejected here.
  template <class Words>
  bool accepts_tail(Words& words) const {
    return words.uniform() < table_.tail_share;
  }
};

}  // namespace topfloor
