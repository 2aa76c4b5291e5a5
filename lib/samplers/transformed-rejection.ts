/**
 * Counts with a large mean, by Hörmann's (1993) transformed rejection with squeeze: PTRS, from "The transformed
 * rejection method for generating Poisson random variables", and BTRS, from "The generation of binomial random
 * variates". They differ only in their constants. The first two pairs of uniforms come from four channels, and
 * any more from the last of those. Twin: native/samplers/counts.inc
 */

import type { Words } from "../engines/words.js";
import { exp } from "../math/elementary.js";
import { binomialLogKernel, binomialLogProbability, poissonLogKernel } from "../math/saddle-point.js";
import { devianceMargin, roughDeviance } from "./count-shortcuts.js";
import type { Source } from "./source.js";

/** No Poisson or binomial count has a probability above 1e-30 of passing this. */
export function largestCount(mean: number): number {
  return Math.ceil(mean + 12 * Math.sqrt(mean) + 40);
}

function binomialProbability(k: number, n: number, p: number): number {
  if (k === 0 || k === n) return exp(binomialLogProbability(k, n, p));
  return exp(binomialLogKernel(k, n, n * p)) / Math.sqrt((k * (n - k)) / n);
}

/** The probability of k, in units of the hat's height. */
export function heightOf(k: number, mean: number, n: number, p: number, sd: number, b: number): number {
  if (k < 0 || k > largestCount(mean) || (p > 0 && k > n)) return 0;
  if (p > 0)
    return binomialProbability(k, n, p) / ((2.83 + 5.1 / b) * sd * binomialProbability(Math.floor(mean + p), n, p));
  return (k === 0 ? exp(-mean) : exp(poissonLogKernel(k, mean)) / Math.sqrt(k)) / (1.1239 + 1.1328 / (b - 3.4));
}

/**
 * Whether v < heightOf(k) * hat, the papers' full test. It compares logarithms by Stirling's formula first, and computes
 * the exact height only if they are too close. The margin covers the deviances' series, Stirling's error of 1 / 12x for
 * each factorial, and rounding. For a binomial, P(mode) is also taken as 1 / (sd sqrt(2π)), which is within 1.2 / sd².
 */
export function isUnderHeight(
  v: number,
  hat: number,
  k: number,
  mean: number,
  n: number,
  p: number,
  sd: number,
  b: number,
): boolean {
  if (k < 0 || k > mean + 12 * sd + 40) return v < heightOf(k, mean, n, p, sd, b) * hat;
  const excess = k - mean;
  const spread = p > 0 ? (k * (n - k)) / n : k;
  const scaled = (v / hat) * (p > 0 ? 2.83 + 5.1 / b : (1.1239 + 1.1328 / (b - 3.4)) * Math.sqrt(2 * Math.PI));
  const deviance = roughDeviance(mean, excess) + (p > 0 ? roughDeviance(n - mean, -excess) : 0);
  const gap = -deviance - 0.5 * Math.log(scaled * scaled * spread);
  const margin = 2 * devianceMargin(mean, excess) + 0.1 / spread + (p > 0 ? 1.5 / (sd * sd) : 0) + 1e-6;
  const size = Math.abs(gap);
  return size > margin && size < Infinity ? gap > 0 : v < heightOf(k, mean, n, p, sd, b) * hat;
}

/** A binomial count for 0 < p <= 1/2, or with p = 0 a Poisson count. The mean is at least 10. */
export function rejectCount(source: Source, channel: number, mean: number, n: number, p: number): number {
  // The papers' constants. Their c is kept as a whole part and a rest, so that a huge mean rounds no candidate.
  const sd = Math.sqrt(mean * (1 - p));
  const b = (p > 0 ? 1.15 : 0.931) + 2.53 * sd;
  const a = p > 0 ? -0.0873 + 0.0248 * b + 0.01 * p : -0.059 + 0.02483 * b;
  const squeeze = p > 0 ? 0.92 - 4.2 / b : 0.9277 - 3.6224 / (b - 2);
  const whole = Math.floor(mean);
  const rest = mean - whole + (p > 0 ? 0.5 : 0.43);
  let words: Words | undefined;
  for (let read = 0; ; read += 2) {
    if (read === 4) words = source.words(channel + 3, 1);
    const u = (words === undefined ? source.uniform(channel + read) : +words.uniform()) - 0.5;
    const v = words === undefined ? source.uniform(channel + read + 1) : +words.uniform();
    const margin = 0.5 - Math.abs(u);
    const k = whole + Math.floor(((2 * a) / margin + b) * u + rest);
    if ((margin >= 0.07 && v <= squeeze) || isUnderHeight(v, a / (margin * margin) + b, k, mean, n, p, sd, b)) return k;
  }
}
