import { checkNumber, checkOptions, type Rule } from "../checks.js";
import { exp } from "../math/elementary.js";
import { drawPoisson, SMALL_MEAN } from "../samplers/counts.js";
import { GuideTable } from "../samplers/guide-table.js";
import { type Plan, POISSON, type Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Bounds, type Family, integersIn, Law, type Range } from "./law.js";
import { tabledLaw } from "./tabled-law.js";

export interface PoissonOptions {
  readonly mean: number;
}

export const LARGEST_MEAN = 1e15;
const MEAN: Rule = { text: "a number from 0 to 1e15", holds: (x: number): boolean => x >= 0 && x <= LARGEST_MEAN };

export function checkPoisson(mean: number): void {
  if (!(typeof mean === "number" && mean >= 0 && mean <= LARGEST_MEAN)) checkNumber("poisson", "mean", mean, MEAN);
}

function planPoisson(plan: Plan, channel: number, mean: Value): Value {
  return plan.step(POISSON, undefined, [mean, 0, SMALL_MEAN], channel);
}

/** The Poisson distribution: P(k) = mean^k exp(-mean) / k!. */
export function poisson(options: PoissonOptions): Distribution {
  const { mean } = checkOptions("poisson", options, ["mean"]);
  checkPoisson(mean);
  const range = integersIn(0, largestCount(mean));
  const draw = (source: Source, channel: number): number => drawPoisson(source, channel, mean, SMALL_MEAN);
  const steps = (plan: Plan, channel: number): Value => planPoisson(plan, channel, mean);
  const tabulate = (): GuideTable => new GuideTable(exp(-mean), (k: number): number => mean / k, range.most);
  return distribution(
    "poisson",
    { mean },
    mean < SMALL_MEAN ? tabledLaw(range, 0, 1, tabulate, draw, steps) : new Law(range, draw, steps),
  );
}

export const POISSON_FAMILY: Family = {
  make: poisson,
  parameters: [["mean", MEAN]],
  range: (mean: Bounds): Range => integersIn(0, largestCount(mean.most)),
  draw: (source: Source, channel: number, mean: number): number => drawPoisson(source, channel, mean, SMALL_MEAN),
  steps: planPoisson,
};
