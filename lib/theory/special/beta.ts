/** The incomplete beta function (DLMF 8.17). Twins: steps.ts and native/theory/special.inc */

import { exp, log } from "../../math/elementary.js";
import { expm1, log1p, productError, sumError } from "../../math/power.js";
import { stirlingError } from "../../math/saddle-point.js";
import { type Budget, UNLIMITED } from "./budget.js";
import { logGammaOfNext, MOST_TERMS, SETTLED, SQRT_2PI, wideDeviance } from "./gamma.js";
import { areaOf } from "./gauss.js";
import type { Tails } from "./tails.js";

/** With both shapes beyond this, the fraction takes hundreds of terms near the mean. */
export const LARGE_BETA = 1e5;
/** Below this sum of shapes, terms that cancel cost few digits. */
export const SMALL_BETA = 100;
/** Only a tiny shape takes the fraction's tail beyond this, where 1 less it keeps few digits. */
export const NEARLY_ALL = 0.9999;

/** a y - b x, from whichever of x and y = 1 - x is known better, and without its product's rounding. */
function betaExcess(a: number, b: number, x: number, y: number): number {
  if (y < x) return -betaExcess(b, a, y, x);
  const n = a + b;
  return a - n * x - (n < 1e290 ? productError(n, x, n * x) + sumError(a, b, n) * x : 0);
}

/** The largest value of `betaKernel`, which a caller with many x works out once. */
export function betaPeak(a: number, b: number): number {
  const n = a + b;
  const rest = exp(stirlingError(n) - stirlingError(a) - stirlingError(b));
  return (Math.sqrt((Math.max(a, b) / n) * Math.min(a, b)) / SQRT_2PI) * rest;
}

function betaDeviance(own: number, n: number, share: number, excess: number): number {
  return n * share < 1e-300 ? own * (log(own / n) - log(share)) - excess : wideDeviance(own, n * share, excess);
}

function betaFall(a: number, b: number, x: number, y: number, excess: number): number {
  const n = a + b;
  if (n < SMALL_BETA && Math.min(x, y, a, b) > 1e-200 && n * Math.min(x, y) > 1e-305)
    return exp(a * log((n * x) / a) + b * log((n * y) / b));
  return exp(-betaDeviance(a, n, x, excess) - betaDeviance(b, n, y, -excess));
}

/** x^a y^b / B(a, b), where y = 1 - x. */
export function betaKernel(a: number, b: number, x: number, y: number = 1 - x, peak: number = betaPeak(a, b)): number {
  return peak * betaFall(a, b, x, y, betaExcess(a, b, x, y));
}

/** The fraction of DiDonato and Morris (1992), in which nothing cancels. For an x below the mean or near it. */
function betaFraction(a: number, b: number, x: number, y: number, excess: number, budget: Budget): number {
  let m = 1;
  let value = (a / (a + 1)) * (excess + 1);
  for (let d = 0, change = 1, odd = 1 / (a + 1); m < MOST_TERMS; m++) {
    const step = m * ((b - m) * x) * odd;
    const top = (a + (m - 1)) * odd * ((a + b + (m - 1)) * x) * step;
    odd = 1 / (a + (2 * m + 1));
    const carried = top * d;
    d = 1 / (m + step + (a + m) * odd * (excess + 1 + m * (1 + y)) + carried);
    change = m === 1 ? top * d : change * -carried * d;
    value += change;
    if (!(Math.abs(change) > SETTLED * value)) break;
  }
  budget.spend(8 * m);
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
  for (let i = 14; i > 0; i--) area += areaOf(height, (i - 1) * panel, i * panel);
  return area;
}

/** The upper tail for a tiny a, and an x below about 1 / (b + 2), by the power series (DLMF 8.17.7). */
function upperOfTinyBeta(a: number, b: number, x: number): number {
  // log Γ(a + b) - log Γ(b), which steps up by 16 to where it is a times the digamma function, and a third-order term.
  const far = b + 16 + a / 2;
  const z = 1 / (far * far);
  const digammaRest = 0.5 / far + z * (1 / 12 + (a * a) / 24 - z * (1 / 120 - z * (1 / 252 - z / 240)));
  let logFirst = a * (log(x * far) - digammaRest) - logGammaOfNext(a);
  for (let k = 0; k < 16; k++) logFirst -= log1p(a / (b + k));
  let sum = 0;
  for (let k = 1, term = (1 - b) * x; k < 56; term *= ((++k - b) * x) / k) sum += term / (a + k);
  return -expm1(logFirst) - exp(logFirst) * a * sum;
}

/** For an x below the mean or near it. */
function nearTails(a: number, b: number, x: number, y: number, excess: number, peak: number, budget: Budget): Tails {
  const least = Math.min(a, b);
  const isLarge = least > LARGE_BETA && excess * excess < 9 * least;
  budget.spend(isLarge ? 6000 : 70);
  const kernel = peak * (isLarge ? largeBeta(a, b, x, y, excess) : betaFall(a, b, x, y, excess));
  const lower = isLarge ? kernel : kernel && kernel / betaFraction(a, b, x, y, excess, budget);
  if (!(lower >= NEARLY_ALL)) return [lower, 1 - lower];
  budget.spend(600);
  const upper = upperOfTinyBeta(a, b, x);
  return [1 - upper, upper];
}

/** The regularised incomplete beta function; `y` is 1 - x, for a caller who knows it more exactly. */
export function incompleteBeta(
  a: number,
  b: number,
  x: number,
  y: number = 1 - x,
  peak: number = betaPeak(a, b),
  budget: Budget = UNLIMITED,
): Tails {
  if (x <= 0 || y <= 0) return x <= 0 ? [0, 1] : [1, 0];
  const excess = betaExcess(a, b, x, y);
  if (excess > x - y) return nearTails(a, b, x, y, excess, peak, budget);
  const mirrored = nearTails(b, a, y, x, -excess, peak, budget);
  return [mirrored[1], mirrored[0]];
}
