import { checkNumber, checkOptions, integerIn, PROBABILITY, type Rule } from "../checks.js";
import { exp } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { drawBinomial, SMALL_MEAN } from "../samplers/counts.js";
import { GuideTable } from "../samplers/guide-table.js";
import { BINOMIAL, type Plan, type Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Bounds, type Family, integersIn, Law, type Range } from "./law.js";
import { tabledLaw } from "./tabled-law.js";

export interface BinomialOptions {
  /** The number of trials. */
  readonly n: number;
  /** Each trial's chance of success. */
  readonly p: number;
}

export const TRIALS: Rule = /* @__PURE__ */ integerIn(0, 9007199254740991);

export function checkBinomial(n: number, p: number): void {
  if (!(Number.isSafeInteger(n) && n >= 0 && typeof p === "number" && p >= 0 && p <= 1)) refuse(n, p);
}

function refuse(n: unknown, p: unknown): void {
  checkNumber("binomial", "n", n, TRIALS);
  checkNumber("binomial", "p", p, PROBABILITY);
}

function planBinomial(plan: Plan, channel: number, n: Value, p: Value): Value {
  return plan.step(BINOMIAL, undefined, [n, p, SMALL_MEAN], channel);
}

/** The number of successes in n trials. */
export function binomial(options: BinomialOptions): Distribution {
  const { n, p } = checkOptions("binomial", options, ["n", "p"]);
  checkBinomial(n, p);
  const rarer = Math.min(p, 1 - p);
  const most = Math.min(n, largestCount(n * rarer));
  const range = p > 0.5 ? integersIn(n - most, n) : integersIn(0, most);
  const draw = (source: Source, channel: number): number => drawBinomial(source, channel, n, p, SMALL_MEAN);
  const steps = (plan: Plan, channel: number): Value => planBinomial(plan, channel, n, p);
  const tabulate = (): GuideTable => {
    const odds = rarer / (1 - rarer);
    return new GuideTable(exp(n * log1p(-rarer)), (k: number): number => -odds + ((n + 1) * odds) / k, most);
  };
  const law =
    n * rarer < SMALL_MEAN
      ? tabledLaw(range, p > 0.5 ? n : 0, p > 0.5 ? -1 : 1, tabulate, draw, steps)
      : new Law(range, draw, steps);
  return distribution("binomial", { n, p }, law);
}

export const BINOMIAL_FAMILY: Family = {
  make: binomial,
  parameters: [
    ["n", TRIALS],
    ["p", PROBABILITY],
  ],
  range: (n: Bounds, p: Bounds): Range =>
    integersIn(0, p.most > 0.5 ? n.most : Math.min(n.most, largestCount(n.most * p.most))),
  draw: (source: Source, channel: number, n: number, p: number): number =>
    drawBinomial(source, channel, n, p, SMALL_MEAN),
  steps: planBinomial,
};
