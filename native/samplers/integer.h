// An integer below `size`, from a single sequence of words. Twin: lib/samplers/integer.ts
#pragma once

#include "../engines/positional_words.h"
#include "standard_densities.h"

namespace topfloor {

template <class Words>
double draw_integer(Words& words, double size) {
  for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
    const double k = uniform_of(words.next()) / scalar::share_of(size);
    if (k < size) return std::floor(k);
  }
  return kNoValue;
}

}  // namespace topfloor
