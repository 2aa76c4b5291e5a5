import type { Rule } from "../checks.js";
import { exp } from "../math/elementary.js";
import { POISSON_COUNT } from "../plan/operations.js";
import type { Plan, Value } from "../plan/plan.js";
import { drawPoisson, SMALL_MEAN } from "../samplers/counts.js";
import { byGuideTable } from "../samplers/guide-table.js";
import type { Source } from "../samplers/source.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { checkRules, type Family, type Maker, makerOf, type Prepared } from "./family.js";
import { integersIn, type Range } from "./law.js";

/** The options of `poisson`. */
export interface PoissonOptions {
  /** The mean, which other libraries call lambda. At most 1e15. */
  readonly mean: number;
}

export const LARGEST_MEAN = 1e15;
const MEAN: Rule = { text: "a number from 0 to 1e15", holds: (x: number): boolean => x >= 0 && x <= LARGEST_MEAN };

export const POISSON: Family = {
  name: "poisson",
  parameters: [{ name: "mean", rule: MEAN }],
  check(mean: number): void {
    if (!(typeof mean === "number" && mean >= 0 && mean <= LARGEST_MEAN)) checkRules(POISSON, mean);
  },
  range: (mean: number): Range => integersIn(0, largestCount(mean)),
  draw: (source: Source, channel: number, mean: number): number => drawPoisson(source, channel, mean, SMALL_MEAN),
  steps: (plan: Plan, channel: number, mean: Value): Value =>
    plan.step(POISSON_COUNT, undefined, [mean, 0, SMALL_MEAN], channel),
  prepare: (mean: number): Prepared | undefined =>
    mean < SMALL_MEAN ? byGuideTable(exp(-mean), (k: number): number => mean / k, largestCount(mean), 0, 1) : undefined,
};

/** The Poisson distribution of counts with this `mean`, which other libraries call lambda. */
export const poisson: Maker<PoissonOptions> = /* @__PURE__ */ makerOf(POISSON);
