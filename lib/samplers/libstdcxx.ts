/** How the distributions of libstdc++ draw doubles from a 32-bit engine. Twin: native/samplers/textbook.h */

import type { Words } from "../engines/words.js";
import { lazy } from "../lazy.js";
import { TWO_32 } from "../math/bits.js";
import { splitLog } from "../math/power.js";
import type { Plan, Value } from "../plan/plan.js";
import { LIBSTDCXX_NORMAL, LIBSTDCXX_UNIFORM, type Preset, sampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { inversion } from "./textbook.js";

/** The C++ standard's generate_canonical: two outputs, the low one first, rounded to a float and kept below 1. */
function canonical(words: Words): number {
  words.next();
  return Math.min(((words.high >>> 0) / TWO_32 + (words.low >>> 0)) / TWO_32, 1 - Number.EPSILON / 2);
}

/** The polar method. It takes a point on the circle too, and gives the second coordinate's normal first. */
function normal(words: Words): number {
  const spare = words.takeSpare();
  if (!Number.isNaN(spare)) return spare;
  for (;;) {
    const x = 2 * canonical(words) - 1;
    const y = 2 * canonical(words) - 1;
    const square = x * x + y * y;
    if (square > 1 || square === 0) continue;
    const factor = Math.sqrt((-2 * splitLog(square)) / square);
    words.keepSpare(x * factor);
    return y * factor;
  }
}

export const libstdcxxSamplers: () => Preset = /* @__PURE__ */ lazy((): Preset => {
  const uniform = sampler(LIBSTDCXX_UNIFORM, canonical);
  return {
    uniform,
    normal: sampler(LIBSTDCXX_NORMAL, normal),
    exponential: inversion(
      (words: Words): number => 0 - splitLog(1 - canonical(words)),
      (plan: Plan, channel: number): Value => v.sub(0, v.roundedLog(plan.sample(uniform, channel, 1, -1))),
    ),
  };
});
