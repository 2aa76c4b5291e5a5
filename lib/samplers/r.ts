/** R's default ways to draw, from the Mersenne Twister's outputs. Twin: native/samplers/r.h */

import type { Words } from "../engines/words.js";
import { lazy } from "../lazy.js";
import { TWO_32 } from "../math/bits.js";
import { normalQuantileOfR } from "../math/normal-quantile.js";
import { type Preset, R_EXPONENTIAL, R_NORMAL, R_UNIFORM, sampler } from "../plan/sampler.js";

/** One output, and half a step in place of 0. */
function uniform(words: Words): number {
  return Math.max((words.next32() >>> 0) / TWO_32, 0.5 * 2.328306437080797e-10);
}

/**
 * By inversion of 27 bits of one uniform, followed by another. About once in 2^54 draws their sum rounds to 1. R then
 * gives Inf, and this gives the quantile of the float below 1.
 */
function normal(words: Words): number {
  const whole = Math.floor(0x8000000 * uniform(words));
  return normalQuantileOfR(Math.min((whole + uniform(words)) / 0x8000000, 1 - Number.EPSILON / 2));
}

/** The paper's q: the partial sums of (log 2)^k / k!, from k = 1 on, which end at 1. */
function partialSums(): Float64Array {
  const sums = new Float64Array(16).fill(1);
  for (let k = 0, term = Math.LN2, sum = term; k < 15; k++, term *= Math.LN2 / (k + 1), sum += term) sums[k] = sum;
  return sums;
}

/** Algorithm SA of Ahrens and Dieter (1972), "Computer methods for sampling from the exponential and normal distributions". */
function exponential(words: Words, sums: Float64Array): number {
  let whole = 0;
  let u = 2 * uniform(words);
  for (; u <= 1; u += u) whole += Math.LN2;
  u -= 1;
  if (u <= Math.LN2) return whole + u;
  let least = uniform(words);
  for (let k = 0; k < 15 && u > sums[k]; k++) least = Math.min(uniform(words), least);
  return whole + least * Math.LN2;
}

export const rSamplers: () => Preset = /* @__PURE__ */ lazy((): Preset => {
  const sums = partialSums();
  return {
    uniform: sampler(R_UNIFORM, uniform),
    normal: sampler(R_NORMAL, normal),
    exponential: sampler(R_EXPONENTIAL, (words: Words): number => exponential(words, sums), 0, sums),
  };
});
