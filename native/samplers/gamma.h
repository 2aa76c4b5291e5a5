// Gamma draws one at a time, from a single sequence of words. Twin: lib/samplers/gamma.ts
#pragma once

#include "ziggurat.h"

namespace topfloor {

class Gamma {
 public:
  Gamma(const LayeredTable& normal, double shape) : normal_(normal), shape_(shape) {}

  template <class Words>
  double draw(Words& words) const {
    for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
      const double z = normal_.draw(words);
      const double value = shape_.attempt(z, words.uniform());
      if (value >= 0) return value;
    }
    return kNoValue;
  }

 private:
  Ziggurat normal_;
  scalar::GammaShape shape_;
};

}  // namespace topfloor
