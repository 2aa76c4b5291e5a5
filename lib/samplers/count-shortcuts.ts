/**
 * Fast ways to decide a count. A count is a discrete decision, so an approximation with a known error bound gives the
 * same answer as the defining formula, unless the result lies within that bound of a boundary. In that case these
 * functions return UNDECIDED, and the caller runs the defining formula. They never change a value.
 *
 * The functions of `Math` are safe here, because every margin is far larger than their differences between machines.
 * test/distributions/count-shortcuts.test.ts checks each margin. Twin: estimate_counts in native/samplers/counts.inc
 */
import { normalQuantile } from "../math/normal-quantile.js";

export const UNDECIDED = -1;

/** P(0) >= 1 - mean for a Poisson or a binomial, so a uniform below that gives 0. The margin covers rounding. */
export const isSurelyZero = (uniform: number, mean: number): boolean => uniform < 0.999999999 - mean;

/** Means up to this are searched term by term, and larger ones use the Cornish-Fisher expansion. */
export const LARGEST_SEARCHED_MEAN = 6;

/** e^x for -9 <= x <= 0: the 32nd power of a Taylor polynomial of degree 7, with a relative error under 5e-8. */
export const roughExp = (x: number): number => {
  const t = x * (1 / 32);
  const z = t * t;
  let y = 1 + t + z * (1 / 2 + t * (1 / 6) + z * (1 / 24 + t * (1 / 120) + z * (1 / 720 + t * (1 / 5040))));
  y *= y;
  y *= y;
  y *= y;
  y *= y;
  return y * y;
};

/**
 * -log(1 - p), as the series of 2 atanh(s) up to s^13. Its relative error is under s^14 / (15 - 15 s²), or 1.7e-8 for p
 * <= 1/2.
 */
export const roughHazard = (p: number): number => {
  const s = p / (2 - p);
  const z = s * s;
  const w = z * z;
  return s * (2 + z * (2 / 3) + w * (2 / 5 + z * (2 / 7) + w * (2 / 9 + z * (2 / 11) + w * (2 / 13))));
};

/**
 * The margin of a search from an approximate P(0). Its relative error is under 2e-7: 5e-8 from roughExp, and 1.7e-8 from
 * roughHazard in an exponent of at most 8.4. Every sum of terms has the same relative error, and is at most 1.
 */
const SEARCH_MARGIN = 1e-6;
const RECIPROCALS: Float64Array = /* @__PURE__ */ Float64Array.from(
  { length: 40 },
  (_: unknown, k: number): number => 1 / k,
);

/** Inversion from `first`, an approximate P(0), where P(k) / P(k - 1) = a + b / k. */
export const searchRoughly = (uniform: number, first: number, a: number, b: number): number => {
  let term = first;
  let rest = uniform - first;
  let k = 1;
  for (; rest >= SEARCH_MARGIN && k < 40; k++) {
    term *= a + b * RECIPROCALS[k];
    rest -= term;
  }
  return rest < -SEARCH_MARGIN ? k - 1 : UNDECIDED;
};

/** The standard normal's quantiles at multiples of 1/1024. They are 0 until the first use. */
const QUANTILES: Float64Array = /* @__PURE__ */ new Float64Array(1025);

function tabulateQuantiles(): void {
  QUANTILES.fill(NaN);
  for (let i = 4; i <= 1020; i++) QUANTILES[i] = normalQuantile(i / 1024);
}

/**
 * The Cornish-Fisher expansion, with three terms, of the continuous quantile whose floor is the count (Giles 2016, for
 * the Poisson). `z` is the normal quantile of the uniform, and `p` is at most 1/2, or 0 for a Poisson.
 */
export const cornishFisher = (z: number, mean: number, p: number, sd: number): number => {
  const pq = p * (1 - p);
  const square = z * z;
  return (
    mean +
    sd * z +
    (2 + 2 * p + (1 - 2 * p) * square) * (1 / 6) +
    (z * (14 * pq - 2 - (1 + 2 * pq) * square)) / (72 * sd)
  );
};

/**
 * A bound on the expansion's error for |z| < 2.67 and a mean from 6 to 128. It is not derived: the test measures the error
 * at every step of the cdf over a dense grid, and requires it to be under half of this. The last term is for interpolating z.
 */
export const expansionMargin = (z: number, sd: number): number => {
  const fourth = z * z * (z * z);
  return (0.045 + 0.015 * fourth) / (sd * sd) + 1e-4 * fourth * sd;
};

/** The normal quantile of a uniform by linear interpolation, or NaN in the outer 0.4% on each side. */
export const roughQuantile = (uniform: number): number => {
  const place = uniform * 1024;
  const cell = place | 0;
  if (QUANTILES[0] === 0) tabulateQuantiles();
  return QUANTILES[cell] + (place - cell) * (QUANTILES[cell + 1] - QUANTILES[cell]);
};

/** Inversion without a search, for a mean from 6 to 128. */
export const expandRoughly = (uniform: number, mean: number, p: number): number => {
  const z = roughQuantile(uniform);
  const sd = Math.sqrt(mean * (1 - p));
  const x = cornishFisher(z, mean, p, sd);
  const k = Math.floor(x);
  return Math.abs(x - k - 0.5) < 0.5 - expansionMargin(z, sd) ? k | 0 : UNDECIDED;
};

/**
 * Loader's deviance, k log(k / mean) - (k - mean), by three terms of its series in v = excess / (k + mean). For |v| < 1/2
 * the terms that are left out add up to less than 0.3 |excess| v^6.
 */
export const roughDeviance = (mean: number, excess: number): number => {
  const v = excess / (2 * mean + excess);
  const z = v * v;
  return v * (excess + (mean + excess) * z * (2 / 3 + z * (2 / 5)));
};

/** That bound, for this excess of either sign and any mean from `mean` up. It is Infinity where the series is not safe. */
export const devianceMargin = (mean: number, excess: number): number => {
  const size = Math.abs(excess);
  const v = size / (2 * mean - size);
  const z = v * v;
  return 3 * size < 2 * mean ? 0.3 * size * z * z * z : Infinity;
};
