/**
 * The incomplete gamma functions, by the series and continued fractions of the NIST DLMF (8.7, 8.9, 8.12), and with them the
 * normal's tails. Twins: steps.ts and native/theory/special.inc
 */

import { lazy } from "../../lazy.js";
import { exp, log } from "../../math/elementary.js";
import { expm1 } from "../../math/power.js";
import { deviance, stirlingError } from "../../math/saddle-point.js";
import { type Budget, UNLIMITED } from "./budget.js";
import { type EvenTails, evenTails } from "./even-tails.js";
import type { Tails } from "./tails.js";

/** Beyond this shape, series and fractions take hundreds of terms near the mean. */
export const LARGE_GAMMA = 1000;
/** Below this shape, 1 - P keeps few digits. */
export const TINY_GAMMA = 1e-3;
const LOG_SQRT_2PI = 0.9189385332046728;
export const SQRT_2PI = 2.5066282746310002;

export function logGamma(x: number): number {
  return stirlingError(x) + (x - 0.5) * log(x) - x + LOG_SQRT_2PI;
}

/** The deviance, also where x / mean is beyond float64. */
export function wideDeviance(x: number, mean: number, excess: number): number {
  const ratio = x / mean;
  return ratio > 1e-300 && ratio < 1e300 ? deviance(x, mean, excess) : x * (log(x) - log(mean)) - excess;
}

/** The largest value of `gammaKernel`, which a caller with many x works out once. */
export function gammaPeak(a: number): number {
  return (Math.sqrt(a) / SQRT_2PI) * exp(-stirlingError(a));
}

/** x^a e^-x / Γ(a). */
export function gammaKernel(a: number, x: number, peak: number = gammaPeak(a)): number {
  return peak * exp(-wideDeviance(a, x, a - x));
}

/** Temme's uniform expansion (DLMF 8.12), to three terms, for an η up to 0.15 in size. */
function largeGamma(a: number, x: number): Tails {
  const z = Math.sign(x - a) * Math.sqrt(2 * deviance(a, x));
  const eta = z / Math.sqrt(a);
  const rest = 1 / 2835 + eta * (-139 / 777600 + eta / 25515);
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta * rest)));
  const second = -1 / 540 + eta * (-1 / 288 + eta * (1 / 378 + eta * (-77 / 77760 + eta / 4860)));
  const third = 25 / 6048 + eta * (-139 / 51840 + eta / 1296);
  const moved = ((first + (second + third / a) / a) / Math.sqrt(a)) * normalDensity(z);
  const tail = Math.max(normalTails().beyond(z) + (z > 0 ? moved : -moved), 0);
  return z > 0 ? [1 - tail, tail] : [tail, 1 - tail];
}

/** log Γ(1 + a) for a tiny a, to its own precision (DLMF 5.7.3). */
export function logGammaOfNext(a: number): number {
  return a * (-0.5772156649015329 + a * (0.8224670334241132 + a * (-0.40068563438653143 + a * 0.27058080842778454)));
}

/** Q for a tiny a and an x up to about 1, where 1 - P would keep few digits (DLMF 8.7.3). */
function upperOfTinyGamma(a: number, x: number): number {
  const logFirst = a * log(x) - logGammaOfNext(a);
  let sum = 0;
  for (let k = 1, term = -x; k < 24; term *= -x / ++k) sum += term / (a + k);
  return -expm1(logFirst) - exp(logFirst) * a * sum;
}

/** The continued fractions go by Steed's sum of differences, which takes one division a term, until one is this small. */
export const SETTLED = 1e-16;
export const MOST_TERMS = 20_000;

function gammaFraction(a: number, x: number, budget: Budget): number {
  let value = x + 1 - a;
  let d = 1 / (value + 2);
  let change = (a - 1) * d;
  let k = 2;
  for (; Math.abs(change) > SETTLED * value && k < MOST_TERMS; k++) {
    value += change;
    const top = k * (a - k) * d;
    d = 1 / (x + 2 * k + 1 - a + top);
    change *= -top * d;
  }
  budget.spend(6 * k);
  return value + change;
}

/** The regularised lower and upper incomplete gamma functions, P and Q. */
export function incompleteGamma(a: number, x: number, peak?: number, budget: Budget = UNLIMITED): Tails {
  if (x <= 0 || x === Infinity) return x > 0 ? [1, 0] : [0, 1];
  budget.spend(50);
  if (a > LARGE_GAMMA && Math.abs(x - a) < 0.14 * a) return largeGamma(a, x);
  const kernel = gammaKernel(a, x, peak);
  if (x >= a + 1) {
    const upper = kernel && kernel / gammaFraction(a, x, budget);
    return [1 - upper, upper];
  }
  let sum = 0;
  let k = 1;
  for (let term = 1 / a; term > sum * 1e-17; term *= x / (a + k++)) sum += term;
  budget.spend(1.5 * k);
  const lower = Math.min(1, kernel * sum);
  return [lower, a < TINY_GAMMA ? upperOfTinyGamma(a, x) : 1 - lower];
}

export function normalDensity(z: number): number {
  return exp(-0.5 * z * z) / SQRT_2PI;
}

export const normalTails: () => EvenTails = /* @__PURE__ */ lazy(
  (): EvenTails => evenTails((z: number): number => incompleteGamma(0.5, (z * z) / 2)[1] / 2),
);

export function normalCdf(z: number): number {
  const tail = normalTails().beyond(z);
  return z > 0 ? 1 - tail : tail;
}

/** The normal's upper tail over its density (Mills's ratio), by Laplace's fraction where both would underflow. */
export function millsRatio(z: number): number {
  if (z < 8) return normalCdf(-z) / normalDensity(z);
  let fraction = z;
  for (let k = 20; k > 0; k--) fraction = z + k / fraction;
  return 1 / fraction;
}
