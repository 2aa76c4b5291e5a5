// Stands in for the compiler's header, so that any CPU can run the AVX-512 kernel through SIMDe.
#pragma once

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include <cmath>
#include <cstdlib>
#include <cstring>

// The kernel's functions must not switch real instructions on.
#undef TOPFLOOR_PRAGMA
#define TOPFLOOR_PRAGMA(text)

using __mmask8 = simde__mmask8;

namespace stand_in {

// With this variable set, one lane is one bit out, which the replay must notice.
inline const bool kIsSpoilt = std::getenv("SPOIL_ONE_LANE") != nullptr;

template <typename To, typename Lane>
To converted(simde__m512d x, bool is_spoilt) {
  double from[8];
  Lane lanes[8];
  To result;
  std::memcpy(from, &x, sizeof from);
  for (int i = 0; i < 8; i++) lanes[i] = static_cast<Lane>(from[i]);
  std::memcpy(&result, lanes, sizeof result);
  if (is_spoilt) reinterpret_cast<unsigned char*>(&result)[7 * sizeof(Lane)] ^= 1;
  return result;
}

inline simde__m512d widened(simde__m256 x) {
  float from[8];
  double lanes[8];
  std::memcpy(from, &x, sizeof from);
  for (int i = 0; i < 8; i++) lanes[i] = from[i];
  return simde_mm512_loadu_pd(lanes);
}

template <typename Lane>
simde__m512 singles_of(simde__m512i x) {
  Lane from[16];
  float lanes[16];
  std::memcpy(from, &x, sizeof from);
  for (int i = 0; i < 16; i++) lanes[i] = static_cast<float>(from[i]);
  return simde_mm512_loadu_ps(lanes);
}

}  // namespace stand_in

// What SIMDe 0.7.4 lacks.
#undef _mm512_cvtpd_ps
#define _mm512_cvtpd_ps(x) stand_in::converted<simde__m256, float>(x, stand_in::kIsSpoilt)
#undef _mm512_cvtps_pd
#define _mm512_cvtps_pd(x) stand_in::widened(x)
#undef _mm512_cvtepi32_ps
#define _mm512_cvtepi32_ps(x) stand_in::singles_of<int32_t>(x)
#undef _mm512_cvtepu32_ps
#define _mm512_cvtepu32_ps(x) stand_in::singles_of<uint32_t>(x)
#undef _mm512_cvttpd_epi32
#define _mm512_cvttpd_epi32(x) stand_in::converted<simde__m256i, int32_t>(x, false)
#undef _mm512_cmplt_epu64_mask
#define _mm512_cmplt_epu64_mask(a, b) static_cast<simde__mmask8>(~simde_mm512_cmpge_epu64_mask(a, b))
