/**
 * Log probabilities of counts that keep their precision at any size, by Loader (2000), "Fast and
 * accurate computation of binomial probabilities". Differences of log factorials would lose it all.
 */
import { log } from "./elementary.js";

const LOG_SQRT_2PI = 0.9189385332046728;

/** log n! - log(sqrt(2πn) (n/e)^n), for an integer n >= 1. */
function stirlingError(n: number): number {
  if (n < 16) {
    let factorial = 1;
    for (let k = 2; k <= n; k++) factorial *= k;
    return log(factorial) - (n + 0.5) * log(n) + n - LOG_SQRT_2PI;
  }
  const r = 1 / n;
  const z = r * r;
  return r * (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z * (1 / 1680 - z / 1188))));
}

/** x log(x / mean) - excess, where excess is x - mean. */
function deviance(x: number, excess: number): number {
  const v = excess / (2 * x - excess);
  if (Math.abs(v) >= 0.1) return x * log(x / (x - excess)) - excess;
  const z = v * v;
  const series = 1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z * (1 / 15 + z / 17))))));
  return excess * v + 2 * x * v * z * series;
}

/** log(P(k) sqrt k) of a Poisson, for k >= 1. The caller folds the root into its own logarithm. */
export function poissonLogKernel(k: number, mean: number): number {
  return -stirlingError(k) - deviance(k, k - mean) - LOG_SQRT_2PI;
}

/** log(P(k) sqrt(k (n - k) / n)) of a binomial with the given mean, for 0 < k < n. */
export function binomialLogKernel(k: number, n: number, mean: number): number {
  const errors = stirlingError(n) - stirlingError(k) - stirlingError(n - k);
  return errors - deviance(k, k - mean) - deviance(n - k, mean - k) - LOG_SQRT_2PI;
}
