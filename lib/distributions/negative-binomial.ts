import { checkNumber, checkOptions, DIVISOR, outOfRange, type Rule } from "../checks.js";
import { drawPoisson, SMALL_CHANGING_MEAN } from "../samplers/counts.js";
import { drawGamma, GAMMA_CHANNELS, planGamma } from "../samplers/gamma.js";
import { type Plan, POISSON, type Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, Law } from "./law.js";
import { LARGEST_MEAN } from "./poisson.js";

export interface NegativeBinomialOptions {
  /** The number of successes to wait for; it need not be whole. */
  readonly n: number;
  /** Each trial's chance of success. */
  readonly p: number;
}

const NAME = "negativeBinomial";
const CHANCE: Rule = { text: "a number > 0 and at most 1", holds: (x: number): boolean => x > 0 && x <= 1 };

/** The number of failures before the n-th success: a Poisson whose mean is a gamma. */
export function negativeBinomial(options: NegativeBinomialOptions): Distribution {
  const { n, p } = checkOptions(NAME, options, ["n", "p"]);
  checkNumber(NAME, "n", n, DIVISOR);
  checkNumber(NAME, "p", p, CHANCE);
  const odds = (1 - p) / p;
  // A gamma passes this with a chance below 1e-30.
  const largestMean = (n + 12 * Math.sqrt(n) + 70) * odds;
  if (!(largestMean <= 8 * LARGEST_MEAN))
    throw outOfRange(NAME, "p", `large enough, with n = ${n}, to keep counts below 8e15`, p);
  const law = new Law(
    integersIn(0, largestCount(largestMean)),
    (source: Source, channel: number): number =>
      drawPoisson(
        source,
        channel + GAMMA_CHANNELS,
        Math.min(drawGamma(source, channel, n, odds), largestMean),
        SMALL_CHANGING_MEAN,
      ),
    (plan: Plan, channel: number): Value =>
      plan.step(
        POISSON,
        undefined,
        [v.lesser(planGamma(plan, channel, n, odds), largestMean), 0, SMALL_CHANGING_MEAN],
        channel + GAMMA_CHANNELS,
      ),
  );
  return distribution(NAME, { n, p }, law);
}
