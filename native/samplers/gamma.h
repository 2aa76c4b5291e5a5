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
    const double z = normal_.draw(source);
    source.next_channel();
    return resolve(source, z, source.uniform());
  }

  // Finishes a draw whose first normal and uniform are given.
  template <class Source>
  double resolve(Source& source, double z, double uniform) const {
    for (int attempt = 0; attempt < kMostAttempts; attempt++, z = normal_.draw(source), uniform = source.uniform()) {
      const double t = 1 + spread_ * z;
      const double e = t - 1;
      if (scalar::gamma_squeeze(d_, t, uniform) ||
          (t > 0 && scalar::log(1 - uniform) < d_ * (3 * (scalar::log(t) - e) + e * e * (1.5 - e)))) {
        return d_ * (t * t * t);
      }
    }
    return kNoValue;
  }

 private:
  Ziggurat normal_;
  double d_;
  double spread_;
};

}  // namespace topfloor
