// Gamma draws one at a time. Twin: lib/samplers/gamma.ts
#pragma once

#include "layered.h"

namespace topfloor {

class Gamma {
 public:
  static constexpr bool kTwoChannels = true;

  Gamma(const LayeredTable& normal, double d) : normal_(normal), d_(d), spread_(scalar::gamma_spread(d)) {}

  template <class Source>
  double draw(Source& source) const {
    double value = normal_.draw(source);
    source.next_channel();
    return scalar::gamma_attempt(d_, spread_, source.uniform(), value) ? value : retry(source);
  }

  template <class Source>
  double retry(Source& source) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++) {
      double value = normal_.draw(source);
      if (scalar::gamma_attempt(d_, spread_, source.uniform(), value)) return value;
    }
    return kNoValue;
  }

 private:
  Ziggurat normal_;
  double d_;
  double spread_;
};

}  // namespace topfloor
