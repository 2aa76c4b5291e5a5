/**
 * Log probabilities of counts that keep their precision at any size, by Loader (2000), "Fast and
 * accurate computation of binomial probabilities". Differences of log factorials would lose it all.
 * Twin: native/math/saddle_point.inc
 */
import { log } from "./elementary.js";
import { log1p } from "./power.js";

const LOG_SQRT_2PI = 0.9189385332046728;

/** The errors at whole numbers, as they are found. */
const smallErrors: Float64Array = /* @__PURE__ */ new Float64Array(16);

/** Below 16 the series is too rough. Whole numbers step down from there, as the kernels do, and others in one leap. */
function smallError(n: number): number {
  if (Number.isInteger(n)) {
    smallErrors[n] ||= stirlingError(n + 1) + (n + 0.5) * log(1 + 1 / n) - 1;
    return smallErrors[n];
  }
  const steps = 16 - Math.floor(n);
  const far = n + steps;
  let product = 1;
  for (let i = 1; i < steps; i++) product *= (n + i) / far;
  return stirlingError(far) - (n + 0.5) * log(n / far) - (log(product) + steps);
}

/** log n! - log(sqrt(2πn) (n/e)^n), for any n > 0. */
export function stirlingError(n: number): number {
  if (n < 16) return +smallError(n);
  const r = 1 / n;
  const z = r * r;
  return r * (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z * (1 / 1680 - z / 1188))));
}

/** x log(x / mean) - (x - mean). A caller who knows x - mean more exactly passes it as `excess`. */
export function deviance(x: number, mean: number, excess: number = x - mean): number {
  const v = excess / (x + mean);
  if (Math.abs(v) >= 0.1) return x * log(x / mean) - excess;
  const z = v * v;
  const series = 1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z * (1 / 15 + z / 17))))));
  return excess * v + 2 * x * v * z * series;
}

/** log(P(k) sqrt k) of a Poisson, for k >= 1. */
export function poissonLogKernel(k: number, mean: number): number {
  return -stirlingError(k) - deviance(k, mean) - LOG_SQRT_2PI;
}

/** log(P(k) sqrt(k (n - k) / n)) of a binomial with the given mean, for 0 < k < n. */
export function binomialLogKernel(k: number, n: number, mean: number): number {
  const errors = stirlingError(n) - stirlingError(k) - stirlingError(n - k);
  return errors - deviance(k, mean) - deviance(n - k, n - mean, mean - k) - LOG_SQRT_2PI;
}

/** log P(k) of a binomial, for 0 <= k <= n and 0 < p < 1. */
export function binomialLogProbability(k: number, n: number, p: number): number {
  if (k === 0 || k === n) return n * (k === 0 ? log1p(-p) : log(p));
  return binomialLogKernel(k, n, n * p) - log((k * (n - k)) / n) / 2;
}
