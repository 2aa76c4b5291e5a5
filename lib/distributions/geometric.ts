import type { Rule } from "../checks.js";
import { log1p } from "../math/power.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { roughHazard } from "../samplers/count-shortcuts.js";
import { LARGEST_EXPONENTIAL } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import type { ProbabilityOptions } from "./bernoulli.js";
import { checkRules, type Family, type Maker, makerOf, type Prepared } from "./family.js";
import { integersIn, type Range } from "./law.js";

/** Below this, counts would pass 2^53. */
const SUCCESS_PROBABILITY: Rule = {
  text: "a number from 1e-14 to 1",
  holds: (x: number): boolean => x >= 1e-14 && x <= 1,
};

function drawScaled(source: Source, channel: number, scale: number): number {
  return 1 + Math.floor(scale * source.exponential(channel));
}

/** The count for a standard exponential. An approximate logarithm decides it, unless that leaves it too near an integer. */
export const geometricAt = (exponential: number, p: number): number => {
  const x = exponential / roughHazard(p);
  const k = Math.floor(x);
  // roughHazard's relative error is under 1e-7 p for p up to 1/2, and under 1e-4 up to 3/4.
  const margin = x * (p > 0.5 ? 1e-4 : 1e-7 * p + 1e-14);
  return p <= 0.75 && Math.abs(x - k - 0.5) < 0.5 - margin - 1e-15
    ? 1 + k
    : 1 + Math.floor((-1 / log1p(-p)) * exponential);
};

export const GEOMETRIC: Family = {
  name: "geometric",
  parameters: [{ name: "p", rule: SUCCESS_PROBABILITY }],
  check(p: number): void {
    if (!(typeof p === "number" && p >= 1e-14 && p <= 1)) checkRules(GEOMETRIC, p);
  },
  range: (p: number): Range => integersIn(1, 1 + Math.floor(LARGEST_EXPONENTIAL * (-1 / log1p(-p)))),
  draw: (source: Source, channel: number, p: number): number => geometricAt(source.exponential(channel), p),
  steps(plan: Plan, channel: number, p: Value): Value {
    const scale = v.ifBelow(p, 1, v.div(-1, v.log1p(v.sub(0, p))), 0);
    return v.add(1, v.floor(plan.sample(standardExponential(), channel, 0, scale)));
  },
  prepare(p: number): Prepared {
    const scale = -1 / log1p(-p);
    return { draw: (source: Source, channel: number): number => drawScaled(source, channel, scale) };
  },
};

/**
 * The geometric distribution: the number of trials up to and including the first success, when each succeeds with
 * probability `p`.
 */
export const geometric: Maker<ProbabilityOptions> = /* @__PURE__ */ makerOf(GEOMETRIC);
