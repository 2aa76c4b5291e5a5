import { expm1, log1p, pow } from "../../math/power.js";
import { type Context, counts, type Numbers, type Tails, type Theory } from "../forms.js";
import { type Moments, momentsFromRaw, weightedMoments } from "../special/moments.js";
import { integer } from "./integer.js";

/** B_2j / (2j)!, for the sum formula of Euler and Maclaurin. */
const BERNOULLI: readonly number[] = [1 / 12, -1 / 720, 1 / 30240, -1 / 1209600, 1 / 47900160];
/** Up to this many values, or from this exponent on, the first values give the moments. */
const FEW = 2000;
const STEEP = 10;

/** Below this, terms are summed one by one. */
function headOf(exponent: number): number {
  return Math.ceil(32 + 4 * Math.abs(exponent));
}

/** The sum of k^-exponent from `first` to `last`. */
function powerSum(exponent: number, first: number, last: number): number {
  const head = headOf(exponent);
  let [sum, k] = [0, first];
  for (; k <= last && k < head; k++) {
    const term = pow(k, -exponent);
    if (term <= 1e-20 * sum) return sum;
    sum += term;
  }
  if (k > last) return sum;
  const power = 1 - exponent;
  const logRatio = log1p((last - k) / k);
  sum +=
    (power === 0 ? logRatio : (pow(k, power) * expm1(power * logRatio)) / power) +
    (pow(k, -exponent) + pow(last, -exponent)) / 2;
  let [factor, near, far] = [exponent, pow(k, -exponent) / k, pow(last, -exponent) / last];
  BERNOULLI.forEach((coefficient: number, j: number): void => {
    const order = exponent + 2 * j + 1;
    sum += coefficient * factor * (near - far) || 0;
    [factor, near, far] = [factor * order * (order + 1), near / (k * k), far / (last * last)];
  });
  return sum;
}

export function zipf({ n, exponent }: Numbers, { budget }: Context): Theory {
  if (exponent === 0) return integer({ min: 1, max: n + 1 });
  budget.spend(3000);
  const head = headOf(exponent);
  const headSum = powerSum(exponent, 1, Math.min(head - 1, n));
  const total = powerSum(exponent, 1, n);
  const tailsAt = (k: number): Tails => {
    budget.spend(700);
    const upper = powerSum(exponent, k + 1, n) / total;
    if (upper < 0.5) return [1 - upper, upper];
    return [(k < head ? powerSum(exponent, 1, k) : headSum + powerSum(exponent, head, k)) / total, upper];
  };
  // The first values are the likeliest, and their sums the longest.
  const first: Tails[] = [];
  return counts(1, n, {
    density: (k: number): number => pow(k, -exponent) / total,
    tails(k: number): Tails {
      if (k > 256) return tailsAt(k);
      first[k] ??= tailsAt(k);
      return first[k];
    },
    start: (): [number, number] => (exponent < 0.9 ? [n / 3, n / 4] : [1, 1]),
    moments(): Moments {
      if (n > FEW && exponent < STEEP)
        return momentsFromRaw((order: number): number => powerSum(exponent - order, 1, n) / total);
      const values = Array.from({ length: Math.min(n, FEW) }, (_: unknown, i: number): number => i + 1);
      const masses = values.map((k: number): number => pow(k, -exponent));
      return weightedMoments(values, masses);
    },
  });
}
