/**
 * Incomplete gamma and beta functions, by the series and continued fractions of the NIST DLMF (8.7,
 * 8.9, 8.17). They judge samples and never shape them, so they may use `Math`.
 */

import { productError, sumError } from "../math/power.js";
import { deviance, stirlingError } from "../math/saddle-point.js";
import { lazy } from "../plan/sampler.js";

/** A tail's chance and its complement, each to its own relative precision. */
export type Tails = [lower: number, upper: number];

/** Beyond these, series and fractions take thousands of terms, and expansions about the normal are as good. */
const LARGE_GAMMA = 1e6;
const LARGE_BETA = 1e12;

export function logGamma(x: number): number {
  return stirlingError(x) + (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI);
}

/** The deviance, also where x / mean is beyond float64. */
function wideDeviance(x: number, mean: number, excess: number = x - mean): number {
  const ratio = x / mean;
  return ratio > 1e-300 && ratio < 1e300 ? deviance(x, mean, excess) : x * (Math.log(x) - Math.log(mean)) - excess;
}

/** x^a e^-x / Γ(a). */
export function gammaKernel(a: number, x: number): number {
  return Math.sqrt(a / (2 * Math.PI)) * Math.exp(-stirlingError(a) - wideDeviance(a, x));
}

/** a y - b x, from whichever of x and y = 1 - x is known better, and without its product's rounding. */
function betaExcess(a: number, b: number, x: number, y: number): number {
  if (y < x) return -betaExcess(b, a, y, x);
  const n = a + b;
  return a - n * x - (n < 1e290 ? productError(n, x, n * x) + sumError(a, b, n) * x : 0);
}

/** x^a y^b / B(a, b), where y = 1 - x. */
export function betaKernel(a: number, b: number, x: number, y: number = 1 - x): number {
  const n = a + b;
  const excess = betaExcess(a, b, x, y);
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  const side = (own: number, share: number, over: number): number =>
    n * share < 1e-300 ? own * (Math.log(own / n) - Math.log(share)) - over : wideDeviance(own, n * share, over);
  return Math.sqrt(((a / n) * b) / (2 * Math.PI)) * Math.exp(errors - side(a, x, excess) - side(b, y, -excess));
}

/** first + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method. */
function continuedFraction(first: number, term: (k: number) => [a: number, b: number]): number {
  let [value, c, d] = [first, first, 0];
  for (let k = 1, change = 0; Math.abs(change - 1) > 4e-16 && k < 1e6; k++) {
    const [a, b] = term(k);
    d = 1 / (b + a * d || 1e-300);
    c = b + a / c || 1e-300;
    change = c * d;
    value *= change;
  }
  return value;
}

/** The normal's tails at z, moved by `shift` times its density. */
function nearNormal(z: number, shift: number): Tails {
  const moved = Math.abs(z) < 39 ? shift * normalDensity(z) : 0;
  return [Math.max(normalCdf(z) + moved, 0), Math.max(normalCdf(-z) - moved, 0)];
}

/** Temme's uniform expansion (DLMF 8.12), to two terms. */
function largeGamma(a: number, x: number): Tails {
  const z = Math.sign(x - a) * Math.sqrt(2 * wideDeviance(a, x));
  const eta = z / Math.sqrt(a);
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta / 2835)));
  return nearNormal(z, -(first + (-1 / 540 - eta / 288) / a) / Math.sqrt(a));
}

/** Q for a tiny a and an x up to about 1, where 1 - P would keep few digits (DLMF 8.7.3). */
function upperOfTinyGamma(a: number, x: number): number {
  const logGammaOfNext =
    a * (-0.5772156649015329 + a * (0.8224670334241132 + a * (-0.40068563438653143 + a * 0.27058080842778454)));
  const logFirst = a * Math.log(x) - logGammaOfNext;
  let sum = 0;
  for (let k = 1, term = -x; k < 24; term *= -x / ++k) sum += term / (a + k);
  return -Math.expm1(logFirst) - Math.exp(logFirst) * a * sum;
}

/** The regularised lower and upper incomplete gamma functions, P and Q. */
export function incompleteGamma(a: number, x: number): Tails {
  if (x <= 0 || x === Infinity) return x > 0 ? [1, 0] : [0, 1];
  if (a > LARGE_GAMMA) return largeGamma(a, x);
  if (x >= a + 1) {
    const kernel = gammaKernel(a, x);
    const upper =
      kernel &&
      kernel / continuedFraction(x + 1 - a, (k: number): [number, number] => [k * (a - k), x + 2 * k + 1 - a]);
    return [1 - upper, upper];
  }
  let sum = 0;
  for (let k = 1, term = 1 / a; term > sum * 1e-17; term *= x / (a + k++)) sum += term;
  const lower = Math.min(1, gammaKernel(a, x) * sum);
  return [lower, a < 1e-3 ? upperOfTinyGamma(a, x) : 1 - lower];
}

/** By the fraction of DiDonato and Morris (1992), in which nothing cancels. For an x below the mean or near it. */
function lowerBeta(a: number, b: number, x: number, y: number): number {
  const kernel = betaKernel(a, b, x, y);
  const excess = betaExcess(a, b, x, y);
  const term = (m: number): [number, number] => {
    const step = (m * ((b - m) * x)) / (a + (2 * m - 1));
    return [
      ((a + (m - 1)) / (a + (2 * m - 1))) * ((a + b + (m - 1)) * x) * step,
      m + step + ((a + m) / (a + 2 * m + 1)) * (excess + 1 + m * (1 + y)),
    ];
  };
  return kernel && Math.min(kernel / continuedFraction((a / (a + 1)) * (excess + 1), term), 1);
}

/** The regularised incomplete beta function; `y` is 1 - x, for a caller who knows it more exactly. */
export function incompleteBeta(a: number, b: number, x: number, y: number = 1 - x): Tails {
  if (x <= 0 || y <= 0) return x <= 0 ? [0, 1] : [1, 0];
  const n = a + b;
  const excess = betaExcess(a, b, x, y);
  if (Math.min(a, b) > LARGE_BETA) {
    const z = -Math.sign(excess) * Math.sqrt(2 * (wideDeviance(a, n * x, excess) + wideDeviance(b, n * y, -excess)));
    return nearNormal(z, ((1 / a - 1 / b) * Math.sqrt((a / n) * b)) / 3);
  }
  const isLower = excess > x - y;
  const tail = isLower ? lowerBeta(a, b, x, y) : lowerBeta(b, a, y, x);
  return isLower ? [tail, 1 - tail] : [1 - tail, tail];
}

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

function normalCdfByGamma(z: number): number {
  const tail = incompleteGamma(0.5, (z * z) / 2)[1] / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The distribution function and the density at every 1/256 from -5 to 5. */
const normalGrid: () => Float64Array = /* @__PURE__ */ lazy(
  (): Float64Array =>
    Float64Array.from({ length: 2 * 2561 }, (_: unknown, i: number): number =>
      (i & 1 ? normalDensity : normalCdfByGamma)((i >> 1) / 256 - 5),
    ),
);

/** A Taylor step from a grid, since test batteries call it billions of times. */
export function normalCdf(z: number): number {
  if (!(Math.abs(z) < 5)) return normalCdfByGamma(z);
  const grid = normalGrid();
  const node = (z * 256 + 1280.5) | 0;
  const x = node / 256 - 5;
  const h = z - x;
  const square = x * x;
  return (
    grid[2 * node] +
    grid[2 * node + 1] *
      h *
      (1 +
        h *
          (-x / 2 +
            h *
              ((square - 1) * (1 / 6) +
                h * (x * (3 - square) * (1 / 24) + h * (square * (square - 6) + 3) * (1 / 120)))))
  );
}
