import { NON_NEGATIVE, outOfRange, type Rule } from "../checks.js";
import { POISSON_COUNT } from "../plan/operations.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawPoisson, SMALL_CHANGING_MEAN } from "../samplers/counts.js";
import { drawGamma, GAMMA_CHANNELS, planGamma } from "../samplers/gamma.js";
import type { Source } from "../samplers/source.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { type Column, checkRules, type Family, type Maker, makerOf } from "./family.js";
import { integersIn, type Range } from "./law.js";
import { LARGEST_MEAN } from "./poisson.js";

/** The options of `negativeBinomial`. */
export interface NegativeBinomialOptions {
  /** The number of successes to wait for; it need not be whole. */
  readonly n: number;
  /** Each trial's probability of success. */
  readonly p: number;
}

const SUCCESS_PROBABILITY: Rule = {
  text: "a number > 0 and at most 1",
  holds: (x: number): boolean => x > 0 && x <= 1,
};

/** The gamma passes this with a probability below 1e-30. */
function largestMean(n: number, p: number): number {
  return (n + 12 * Math.sqrt(n) + 70) * ((1 - p) / p);
}

function refuse(n: number, p: number): void {
  checkRules(NEGATIVE_BINOMIAL, n, p);
  throw outOfRange("negativeBinomial", "p", `large enough, with n = ${n}, to keep counts below 8e15`, p);
}

export const NEGATIVE_BINOMIAL: Family = {
  name: "negativeBinomial",
  parameters: [
    { name: "n", rule: NON_NEGATIVE },
    { name: "p", rule: SUCCESS_PROBABILITY },
  ],
  check(n: number, p: number): void {
    if (!(typeof n === "number" && typeof p === "number" && p > 0 && p <= 1 && largestMean(n, p) <= 8 * LARGEST_MEAN))
      refuse(n, p);
  },
  range: (n: number, p: number): Range => integersIn(0, n === 0 ? 0 : largestCount(largestMean(n, p))),
  draw(source: Source, channel: number, n: number, p: number): number {
    const mean = Math.min(drawGamma(source, channel, n, (1 - p) / p), largestMean(n, p));
    return drawPoisson(source, channel + GAMMA_CHANNELS, mean, SMALL_CHANGING_MEAN);
  },
  steps(plan: Plan, channel: number, n: Value, p: Value): Value {
    const odds = v.div(v.sub(1, p), p);
    const mean = v.lesser(planGamma(plan, channel, n, odds), v.mul(v.add(v.affine(n, 12, v.sqrt(n)), 70), odds));
    return plan.step(POISSON_COUNT, undefined, [mean, 0, SMALL_CHANGING_MEAN], channel + GAMMA_CHANNELS);
  },
  suits: (_: number, n: Column, p: Column): boolean => largestMean(n.most, p.least) <= 8 * LARGEST_MEAN,
};

/**
 * The negative binomial distribution: the number of failures before success number `n`, when each trial succeeds with
 * probability `p`. An `n` of 0 always gives 0.
 */
export const negativeBinomial: Maker<NegativeBinomialOptions> = /* @__PURE__ */ makerOf(NEGATIVE_BINOMIAL);
