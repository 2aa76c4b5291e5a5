// The methods that need no table. Twin: lib/samplers/textbook.ts
#pragma once

#include "../math/normal_quantile.h"
#include "../math/trigonometry.h"
#include "curves.h"

namespace topfloor {

struct Uniform {
  static constexpr bool kTwoChannels = false;

  template <class Source>
  static double draw(Source& source) {
    return source.uniform();
  }
};

struct OpenUniform {
  static constexpr bool kTwoChannels = false;

  template <class Source>
  static double draw(Source& source) {
    return scalar::one_to_two(source.next() >> 12) - (1 - 0x1p-53);
  }
};

struct BoxMuller {
  static constexpr bool kTwoChannels = true;

  template <class Source>
  static double draw(Source& source) {
    if (double spare = 0; source.take_spare(spare)) return spare;
    const SineCosine angle = sine_cosine(source.uniform() * 6.283185307179586);
    source.next_channel();
    const double radius = std::sqrt(-2 * scalar::log(1 - source.uniform()));
    source.keep_spare(angle.sine * radius);
    return angle.cosine * radius;
  }
};

struct Polar {
  static constexpr bool kTwoChannels = true;
  bool second_first;

  template <class Source>
  double draw(Source& source) const {
    if (double spare = 0; source.take_spare(spare)) return spare;
    double x = 2 * source.uniform() - 1;
    source.next_channel();
    for (int attempt = 0; attempt < kMostAttempts; attempt++) {
      const double y = 2 * source.uniform() - 1;
      const double square = x * x + y * y;
      if (square < 1 && square > 0) {
        const double factor = std::sqrt((-2 * scalar::log(square)) / square);
        source.keep_spare((second_first ? x : y) * factor);
        return (second_first ? y : x) * factor;
      }
      x = 2 * source.uniform() - 1;
    }
    return kNoValue;
  }
};

struct NormalInversion {
  static constexpr bool kTwoChannels = false;

  template <class Source>
  static double draw(Source& source) {
    return normal_quantile(OpenUniform::draw(source));
  }
};

struct ExponentialInversion {
  static constexpr bool kTwoChannels = false;

  template <class Source>
  static double draw(Source& source) {
    return 0 - scalar::log(1 - source.uniform());
  }
};

struct CentralLimit {
  static constexpr bool kTwoChannels = false;
  double terms;

  template <class Source>
  double draw(Source& source) const {
    double sum = 0;
    for (auto left = static_cast<uint32_t>(terms); left > 0; left--) sum += source.uniform();
    return (sum - terms / 2) * std::sqrt(12 / terms);
  }
};

}  // namespace topfloor
