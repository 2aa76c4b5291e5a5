/**
 * Incomplete gamma and beta functions, by the series and continued fractions of the NIST DLMF (8.7, 8.9, 8.12, 8.17).
 * Twins: special-steps.ts and native/theory/special.inc
 */

import { exp, log } from "../math/elementary.js";
import { expm1, productError, sumError } from "../math/power.js";
import { deviance, stirlingError } from "../math/saddle-point.js";
import { lazy } from "../plan/sampler.js";
import { type EvenTails, evenTails } from "./even-tails.js";
import { areaOf } from "./gauss.js";
import type { Tails } from "./theory.js";
import { spend } from "./work.js";

/** Beyond these, series and fractions take hundreds of terms near the mean. */
export const LARGE_GAMMA = 1000;
export const LARGE_BETA = 1e5;
/** Below this shape, 1 - P keeps few digits. */
export const TINY_GAMMA = 1e-3;
/** Below this sum of shapes, terms that cancel cost few digits. */
export const SMALL_BETA = 100;
const LOG_SQRT_2PI = 0.9189385332046728;
export const SQRT_2PI = 2.5066282746310002;

export function logGamma(x: number): number {
  return stirlingError(x) + (x - 0.5) * log(x) - x + LOG_SQRT_2PI;
}

/** The deviance, also where x / mean is beyond float64. */
function wideDeviance(x: number, mean: number, excess: number): number {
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

/** a y - b x, from whichever of x and y = 1 - x is known better, and without its product's rounding. */
function betaExcess(a: number, b: number, x: number, y: number): number {
  if (y < x) return -betaExcess(b, a, y, x);
  const n = a + b;
  return a - n * x - (n < 1e290 ? productError(n, x, n * x) + sumError(a, b, n) * x : 0);
}

/** The same for `betaKernel`. */
export function betaPeak(a: number, b: number): number {
  const n = a + b;
  return (
    (Math.sqrt((Math.max(a, b) / n) * Math.min(a, b)) / SQRT_2PI) *
    exp(stirlingError(n) - stirlingError(a) - stirlingError(b))
  );
}

function betaDeviance(own: number, n: number, share: number, excess: number): number {
  return n * share < 1e-300 ? own * (log(own / n) - log(share)) - excess : wideDeviance(own, n * share, excess);
}

function betaFall(a: number, b: number, x: number, y: number, excess: number): number {
  const n = a + b;
  if (n < SMALL_BETA && Math.min(x, y, a, b) > 1e-200) return exp(a * log((n * x) / a) + b * log((n * y) / b));
  return exp(-betaDeviance(a, n, x, excess) - betaDeviance(b, n, y, -excess));
}

/** x^a y^b / B(a, b), where y = 1 - x. */
export function betaKernel(a: number, b: number, x: number, y: number = 1 - x, peak: number = betaPeak(a, b)): number {
  return peak * betaFall(a, b, x, y, betaExcess(a, b, x, y));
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

/** Q for a tiny a and an x up to about 1, where 1 - P would keep few digits (DLMF 8.7.3). */
function upperOfTinyGamma(a: number, x: number): number {
  const logGammaOfNext =
    a * (-0.5772156649015329 + a * (0.8224670334241132 + a * (-0.40068563438653143 + a * 0.27058080842778454)));
  const logFirst = a * log(x) - logGammaOfNext;
  let sum = 0;
  for (let k = 1, term = -x; k < 24; term *= -x / ++k) sum += term / (a + k);
  return -expm1(logFirst) - exp(logFirst) * a * sum;
}

/** The continued fractions go by Steed's sum of differences, which takes one division a term, until one is this small. */
const SETTLED = 1e-16;
const MOST_TERMS = 20_000;

function gammaFraction(a: number, x: number): number {
  let value = x + 1 - a;
  let d = 1 / (value + 2);
  let change = (a - 1) * d;
  for (let k = 2; Math.abs(change) > SETTLED * value && k < MOST_TERMS; k++) {
    value += change;
    const top = k * (a - k) * d;
    d = 1 / (x + 2 * k + 1 - a + top);
    change *= -top * d;
  }
  return value + change;
}

/** The regularised lower and upper incomplete gamma functions, P and Q. */
export function incompleteGamma(a: number, x: number, peak?: number): Tails {
  if (x <= 0 || x === Infinity) return x > 0 ? [1, 0] : [0, 1];
  spend(1 + Math.sqrt(Math.min(a, x, LARGE_GAMMA)) / 4);
  if (a > LARGE_GAMMA && Math.abs(x - a) < 0.14 * a) return largeGamma(a, x);
  const kernel = gammaKernel(a, x, peak);
  if (x >= a + 1) {
    const upper = kernel && kernel / gammaFraction(a, x);
    return [1 - upper, upper];
  }
  let sum = 0;
  for (let k = 1, term = 1 / a; term > sum * 1e-17; term *= x / (a + k++)) sum += term;
  const lower = Math.min(1, kernel * sum);
  return [lower, a < TINY_GAMMA ? upperOfTinyGamma(a, x) : 1 - lower];
}

/** The fraction of DiDonato and Morris (1992), in which nothing cancels. For an x below the mean or near it. */
function betaFraction(a: number, b: number, x: number, y: number, excess: number): number {
  let value = (a / (a + 1)) * (excess + 1);
  for (let m = 1, d = 0, change = 1, odd = 1 / (a + 1); m < MOST_TERMS; m++) {
    const step = m * ((b - m) * x) * odd;
    const top = (a + (m - 1)) * odd * ((a + b + (m - 1)) * x) * step;
    odd = 1 / (a + (2 * m + 1));
    const carried = top * d;
    d = 1 / (m + step + (a + m) * odd * (excess + 1 + m * (1 + y)) + carried);
    change = m === 1 ? top * d : change * -carried * d;
    value += change;
    if (!(Math.abs(change) > SETTLED * value)) break;
  }
  return value;
}

/** The lower tail for two large shapes, over the peak: the density's integral, down to where it has fallen by e^-42. */
function largeBeta(a: number, b: number, x: number, y: number, excess: number): number {
  const n = a + b;
  const sd = Math.sqrt((a / n) * b);
  const z = excess / sd;
  const height = (more: number): number => {
    const [own, other] = [x - more / n, y + more / n];
    return betaFall(a, b, own, other, excess + more) / (own * n * other);
  };
  const panel = (sd * 84) / (Math.sqrt(z * z + 84) + z) / 14;
  let area = 0;
  spend(150);
  for (let i = 14; i > 0; i--) area += areaOf(height, (i - 1) * panel, i * panel);
  return area;
}

function lowerBeta(a: number, b: number, x: number, y: number, excess: number, peak: number): number {
  const least = Math.min(a, b);
  if (least > LARGE_BETA && excess * excess < 9 * least) return peak * largeBeta(a, b, x, y, excess);
  const kernel = peak * betaFall(a, b, x, y, excess);
  spend(2 + Math.sqrt(Math.min(least, LARGE_BETA)) / 8);
  return kernel && Math.min(kernel / betaFraction(a, b, x, y, excess), 1);
}

/** The regularised incomplete beta function; `y` is 1 - x, for a caller who knows it more exactly. */
export function incompleteBeta(
  a: number,
  b: number,
  x: number,
  y: number = 1 - x,
  peak: number = betaPeak(a, b),
): Tails {
  if (x <= 0 || y <= 0) return x <= 0 ? [0, 1] : [1, 0];
  const excess = betaExcess(a, b, x, y);
  const isLower = excess > x - y;
  const tail = isLower ? lowerBeta(a, b, x, y, excess, peak) : lowerBeta(b, a, y, x, -excess, peak);
  return isLower ? [tail, 1 - tail] : [1 - tail, tail];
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
