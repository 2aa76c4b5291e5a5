// The methods that need no table, draw by draw. On the default engine most of them are plans instead.
// Twin: lib/samplers/textbook.ts
#pragma once

#include "standard_densities.h"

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
  static constexpr double kTurn = 6.283185307179586;

  template <class Words>
  static double draw(Words& words) {
    if (double spare = 0; words.take_spare(spare)) return spare;
    const scalar::Angle angle(words.uniform() * kTurn);
    const double radius = std::sqrt(-2 * scalar::log(1 - words.uniform()));
    words.keep_spare(angle.sine() * radius);
    return angle.cosine() * radius;
  }
};

// generate_canonical of libstdc++: two outputs, the low one first, rounded to a float and kept below 1.
struct LibstdcxxUniform {
  template <class Words>
  static double draw(Words& words) {
    const uint64_t word = words.next();
    const double sum = static_cast<uint32_t>(word >> 32) + static_cast<uint32_t>(word) * 0x1p32;
    return scalar::lesser(sum * 0x1p-64, 1 - 0x1p-53);
  }
};

// libstdc++ has uniforms of its own, takes a point on the circle too, and calls a logarithm that rounds well.
template <bool kLibstdcxx>
struct Polar {
  static constexpr Operation kLog = kLibstdcxx ? Operation::kRoundedLog : Operation::kLog;

  bool second_first;

  template <class Words>
  static TOPFLOOR_INLINE double draw_coordinate(Words& words) {
    return 2 * (kLibstdcxx ? LibstdcxxUniform::draw(words) : words.uniform()) - 1;
  }

  static bool accepts(double square) { return square > 0 && square < (kLibstdcxx ? 1 + 0x1p-52 : 1); }

  template <class Words>
  double draw(Words& words) const {
    if (double spare = 0; words.take_spare(spare)) return spare;
    for (int attempt = 0; may_attempt<Words>(attempt); attempt++) {
      const double x = draw_coordinate(words);
      const double y = draw_coordinate(words);
      const double square = x * x + y * y;
      if (!accepts(square)) continue;
      const double factor =
          std::sqrt((-2 * (kLibstdcxx ? scalar::split_log(square).high : scalar::log(square))) / square);
      words.keep_spare((second_first ? x : y) * factor);
      return (second_first ? y : x) * factor;
    }
    return kNoValue;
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
