// The ziggurat of Marsaglia and Tsang (2000), with Doornik's (2005) separate bits for the layer. A layer's pair is its
// width, and the fraction of that width which lies wholly under the density. The details are the heights between
// layers. Twin: lib/samplers/ziggurat.ts
#pragma once

#include "layered.h"

namespace topfloor {

class Ziggurat : public Layered<Ziggurat> {
 public:
  using Layered::Layered;

  // With 1,024 layers this accepts about 99.6% of normal candidates.
  TOPFLOOR_INLINE bool core_value(uint64_t word, double& value) const {
    const double* pair = table_.pairs + 2 * layer_of(word);
    const double fraction = fraction_of(word);
    value = with_sign(fraction * pair[0], word);
    return fraction < pair[1];
  }

  // Layer 0 is the base. Its overhang has the area of the tail.
  TOPFLOOR_INLINE bool in_tail(uint64_t word) const { return layer_of(word) == 0; }

  TOPFLOOR_INLINE Point wedge_point(uint64_t word, double uniform) const {
    const size_t layer = layer_of(word);
    const double* heights = table_.details + layer;
    return {fraction_of(word) * table_.pairs[2 * layer], heights[0] + uniform * (heights[1] - heights[0])};
  }

  template <class Words>
  static bool accepts_tail(Words& /*words*/) {
    return true;
  }
};

}  // namespace topfloor
