import { COUNT, PROBABILITY } from "../checks.js";
import { exp } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { BINOMIAL_COUNT } from "../plan/operations.js";
import type { Plan, Value } from "../plan/plan.js";
import { drawBinomial, SMALL_MEAN } from "../samplers/counts.js";
import { byGuideTable } from "../samplers/guide-table.js";
import type { Source } from "../samplers/source.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { checkRules, type Family, type Maker, makerOf, type Prepared } from "./family.js";
import { type Bounds, integersIn, type Range } from "./law.js";

/** The options of `binomial`. */
export interface BinomialOptions {
  /** The number of trials. */
  readonly n: number;
  /** Each trial's probability of success. */
  readonly p: number;
}

/** The largest count of the rarer outcome. */
function mostOfRarer(n: number, p: number): number {
  return Math.min(n, largestCount(n * Math.min(p, 1 - p)));
}

export const BINOMIAL: Family = {
  name: "binomial",
  parameters: [
    { name: "n", rule: COUNT },
    { name: "p", rule: PROBABILITY },
  ],
  check(n: number, p: number): void {
    if (!(Number.isSafeInteger(n) && n >= 0 && typeof p === "number" && p >= 0 && p <= 1)) checkRules(BINOMIAL, n, p);
  },
  range: (n: number, p: number): Range =>
    p > 0.5 ? integersIn(n - mostOfRarer(n, p), n) : integersIn(0, mostOfRarer(n, p)),
  cover: (n: Bounds, p: Bounds): Range => integersIn(0, p.most > 0.5 ? n.most : mostOfRarer(n.most, p.most)),
  draw: (source: Source, channel: number, n: number, p: number): number =>
    drawBinomial(source, channel, n, p, SMALL_MEAN),
  steps: (plan: Plan, channel: number, n: Value, p: Value): Value =>
    plan.step(BINOMIAL_COUNT, undefined, [n, p, SMALL_MEAN], channel),
  prepare(n: number, p: number): Prepared | undefined {
    const rarer = Math.min(p, 1 - p);
    if (n * rarer >= SMALL_MEAN) return undefined;
    const odds = rarer / (1 - rarer);
    const ratio = (k: number): number => -odds + ((n + 1) * odds) / k;
    return byGuideTable(exp(n * log1p(-rarer)), ratio, mostOfRarer(n, p), p > 0.5 ? n : 0, p > 0.5 ? -1 : 1);
  },
};

/** The binomial distribution: the number of successes in `n` trials that each succeed with probability `p`. */
export const binomial: Maker<BinomialOptions> = /* @__PURE__ */ makerOf(BINOMIAL);
