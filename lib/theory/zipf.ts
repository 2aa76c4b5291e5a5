import { integer } from "./integer.js";
import type { Tails } from "./special.js";
import { counts, type Moments, momentsFromRaw, type Numbers, type Theory, weightedMoments } from "./theory.js";

/** B_2j / (2j)!, for the sum formula of Euler and Maclaurin. */
const BERNOULLI: readonly number[] = [1 / 12, -1 / 720, 1 / 30240, -1 / 1209600, 1 / 47900160];
/** Up to this many values, or from this exponent on, the first values give the moments. */
const FEW = 2000;
const STEEP = 10;

/** The sum of k^-exponent from `first` to `last`. */
function powerSum(exponent: number, first: number, last: number): number {
  let [sum, k] = [0, first];
  for (; k <= last && k < 32 + 4 * exponent; k++) {
    const term = k ** -exponent;
    if (term <= 1e-20 * sum) return sum;
    sum += term;
  }
  if (k > last) return sum;
  const power = 1 - exponent;
  const logRatio = Math.log1p((last - k) / k);
  sum +=
    (power === 0 ? logRatio : (k ** power * Math.expm1(power * logRatio)) / power) +
    (k ** -exponent + last ** -exponent) / 2;
  let factor = exponent;
  BERNOULLI.forEach((coefficient: number, j: number): void => {
    const order = exponent + 2 * j + 1;
    sum += coefficient * factor * (k ** -order - last ** -order) || 0;
    factor *= order * (order + 1);
  });
  return sum;
}

export function zipf({ n, exponent }: Numbers): Theory {
  if (exponent === 0) return integer({ min: 1, max: n + 1 });
  const total = powerSum(exponent, 1, n);
  return counts(1, n, {
    density: (k: number): number => k ** -exponent / total,
    tails: (k: number): Tails => [Math.min(powerSum(exponent, 1, k) / total, 1), powerSum(exponent, k + 1, n) / total],
    moments(): Moments {
      if (n > FEW && exponent < STEEP)
        return momentsFromRaw((order: number): number => powerSum(exponent - order, 1, n) / total);
      const values = Array.from({ length: Math.min(n, FEW) }, (_: unknown, i: number): number => i + 1);
      return weightedMoments(
        values,
        values.map((k: number): number => k ** -exponent),
      );
    },
  });
}
