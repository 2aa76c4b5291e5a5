/** Tests of fit. A small p-value says that the sample does not come from the distribution. */

import {
  checkEach,
  checkNumber,
  checkNumbers,
  integerIn,
  NON_NEGATIVE,
  NOT_NAN,
  outOfRange,
  POSITIVE,
  PROBABILITY,
  wrongType,
} from "../checks.js";
import type { Distribution } from "../distributions/distribution.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { theoryOf } from "../theory/of.js";
import { hasAtoms } from "../theory/quantile/continuity.js";
import { incompleteGamma } from "../theory/special/gamma.js";
import { rescaled } from "../theory/special/sums.js";
import { kolmogorovTail } from "./kolmogorov.js";

/** The result of a statistical test. */
export interface TestResult {
  statistic: number;
  pValue: number;
}

function sum(values: readonly number[]): number {
  return values.reduce((total: number, value: number): number => total + value, 0);
}

/**
 * Pearson's chi-square test of the `observed` counts. `expected` may be counts or probabilities, as it is scaled to
 * the observed total.
 */
export function chiSquareTest(observed: ArrayLike<number>, expected: ArrayLike<number>): TestResult & { df: number } {
  const counts = checkNumbers("chiSquareTest", "observed", observed, NON_NEGATIVE);
  const shares = checkNumbers("chiSquareTest", "expected", expected, POSITIVE);
  if (counts.length < 2 || sum(counts) === 0)
    throw outOfRange("chiSquareTest", "observed", "at least two bins, not all empty", observed);
  if (shares.length !== counts.length)
    throw outOfRange("chiSquareTest", "expected", `of length ${counts.length}`, shares);
  const [relative, own] = [rescaled(shares), rescaled(counts)];
  const scale = sum(own) / sum(relative);
  const terms = own.map((count: number, i: number): number =>
    count === 0 ? scale * relative[i] : (count - scale * relative[i]) ** 2 / (scale * relative[i]),
  );
  const largest = own.findIndex((count: number): boolean => count > 0.5);
  const statistic = sum(terms) * (largest < 0 ? LEAST_NORMAL : counts[largest] / own[largest]);
  const df = counts.length - 1;
  return { statistic, df, pValue: incompleteGamma(df / 2, statistic / 2)[1] };
}

function continuousCdf(distribution: Distribution): (x: number) => number {
  if (typeof distribution !== "object") throw wrongType("ksTest", "cdf", "a function or a distribution", distribution);
  const theory = theoryOf("ksTest", distribution);
  if (hasAtoms(theory))
    throw wrongType("ksTest", "distribution", "continuous (for counts, use chiSquareTest)", distribution.name);
  return (x: number): number => theory.tails(x)[0];
}

/** The two-sided Kolmogorov-Smirnov test of `values` against a continuous distribution, or against your own cdf. */
export function ksTest(values: ArrayLike<number>, truth: Distribution | ((x: number) => number)): TestResult {
  checkEach("ksTest", "values", values, NOT_NAN);
  const cdf = typeof truth === "function" ? truth : continuousCdf(truth);
  const n = values.length;
  if (n === 0) throw outOfRange("ksTest", "values", "at least one number", values);
  const sorted = Float64Array.from(values).sort();
  let statistic = 0;
  for (let i = 0; i < n; i++) {
    const p = checkNumber("ksTest", "cdf's value", cdf(sorted[i]), PROBABILITY);
    statistic = Math.max(statistic, p - i / n, (i + 1) / n - p);
  }
  return { statistic, pValue: kolmogorovTail(n, statistic) };
}

/** The mean number of collisions: n - k + k (1 - 1/k)^n, by a series where that would cancel. */
function expectedCollisions(balls: number, urns: number): number {
  if (balls > urns / 2) return balls - urns + urns * Math.exp(balls * Math.log1p(-1 / urns));
  let total = 0;
  for (let j = 2, term = (balls * (balls - 1)) / (2 * urns); j < 30; term *= -(balls - j) / (++j * urns)) total += term;
  return total;
}

/** With a bit for each urn where that is affordable; by sorting otherwise. */
function countCollisions(uniforms: ArrayLike<number>, urns: number): number {
  const urnOf = (u: number): number => Math.min(Math.floor(u * urns), urns - 1);
  if (urns > 256 * uniforms.length) {
    const picks = Float64Array.from(uniforms, urnOf).sort();
    return picks.reduce((count: number, urn: number, i: number): number => count + Number(urn === picks[i - 1]), 0);
  }
  const taken = new Int32Array(Math.ceil(urns / 32));
  let count = 0;
  for (let i = 0; i < uniforms.length; i++) {
    const urn = urnOf(uniforms[i]);
    const word = Math.floor(urn / 32);
    count += (taken[word] >>> urn) & 1;
    taken[word] |= 1 << urn;
  }
  return count;
}

/**
 * Knuth's collision test (TAOCP 3.3.2). Each of the `uniforms` chooses one of `urns` urns, and `statistic` counts
 * those that were already taken. The p-value is accurate only with far more urns than values.
 */
export function collisionTest(uniforms: ArrayLike<number>, urns: number): TestResult & { expected: number } {
  checkEach("collisionTest", "uniforms", uniforms, PROBABILITY);
  checkNumber("collisionTest", "urns", urns, integerIn(2, 2 ** 53));
  const statistic = countCollisions(uniforms, urns);
  const expected = expectedCollisions(uniforms.length, urns);
  return { statistic, expected, pValue: statistic === 0 ? 1 : incompleteGamma(statistic, expected)[0] };
}
