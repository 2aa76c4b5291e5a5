// What the .inc files need, included before a kernel switches its instructions on, so that no shared
// inline function is compiled with them.
#pragma once

#include <cmath>
#include <cstring>
#include <limits>

#include "../math/bits.h"
#include "kernel.h"

#define TOPFLOOR_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define TOPFLOOR_BEGIN_TARGET(features) \
  TOPFLOOR_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define TOPFLOOR_END_TARGET TOPFLOOR_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define TOPFLOOR_BEGIN_TARGET(features) TOPFLOOR_PRAGMA(GCC push_options) TOPFLOOR_PRAGMA(GCC target(features))
#define TOPFLOOR_END_TARGET TOPFLOOR_PRAGMA(GCC pop_options)
#else
// MSVC allows intrinsics in any function.
#define TOPFLOOR_BEGIN_TARGET(features)
#define TOPFLOOR_END_TARGET
#endif

#if defined(_MSC_VER)
#define TOPFLOOR_INLINE __forceinline
#else
#define TOPFLOOR_INLINE inline __attribute__((always_inline))
#endif
