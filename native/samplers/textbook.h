// The methods that need no table, draw by draw. On the default engine most of them are plans instead.
// Twin: lib/samplers/textbook.ts
#pragma once

#include "curves.h"

namespace topfloor {

struct Uniform {
  template <class Words>
  static double draw(Words& words) {
    return words.uniform();
  }
};

struct OpenUniform {
  template <class Words>
  static double draw(Words& words) {
    return scalar::one_to_two(words.next() >> 12) - (1 - 0x1p-53);
  }
};

struct BoxMuller {
  template <class Words>
  static double draw(Words& words) {
    if (double spare = 0; words.take_spare(spare)) return spare;
    const scalar::Angle angle(words.uniform() * 6.283185307179586);
    const double radius = std::sqrt(-2 * scalar::log(1 - words.uniform()));
    words.keep_spare(angle.sine() * radius);
    return angle.cosine() * radius;
  }
};

struct Polar {
  bool second_first;

  template <class Words>
  double draw(Words& words) const {
    if (double spare = 0; words.take_spare(spare)) return spare;
    double x = 2 * words.uniform() - 1;
    for (int attempt = 0; attempt < kMostAttempts; attempt++) {
      const double y = 2 * words.uniform() - 1;
      const double square = x * x + y * y;
      if (square < 1 && square > 0) {
        const double factor = std::sqrt((-2 * scalar::log(square)) / square);
        words.keep_spare((second_first ? x : y) * factor);
        return (second_first ? y : x) * factor;
      }
      x = 2 * words.uniform() - 1;
    }
    return kNoValue;
  }
};

struct NormalInversion {
  template <class Words>
  static double draw(Words& words) {
    const double p = OpenUniform::draw(words);
    return scalar::is_in_tail(p) ? scalar::tail_quantile(p) : scalar::central_quantile(p);
  }
};

struct ExponentialInversion {
  template <class Words>
  static double draw(Words& words) {
    return 0 - scalar::log(1 - words.uniform());
  }
};

struct CentralLimit {
  double terms;

  template <class Words>
  double draw(Words& words) const {
    double sum = 0;
    for (auto left = static_cast<uint32_t>(terms); left > 0; left--) sum += words.uniform();
    return (sum - terms / 2) * std::sqrt(12 / terms);
  }
};

}  // namespace topfloor
