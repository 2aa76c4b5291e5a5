import { PROBABILITY } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { integersIn, type Range } from "./law.js";

/** The options of `bernoulli` and `geometric`. */
export interface ProbabilityOptions {
  /** The probability of success. */
  readonly p: number;
}

export const BERNOULLI: Family = {
  name: "bernoulli",
  parameters: [{ name: "p", rule: PROBABILITY }],
  check(p: number): void {
    if (!(typeof p === "number" && p >= 0 && p <= 1)) checkRules(BERNOULLI, p);
  },
  range: (): Range => integersIn(0, 1),
  draw: (source: Source, channel: number, p: number): number => +(source.uniform(channel) < p),
  steps: (plan: Plan, channel: number, p: Value): Value => v.ifBelow(plan.sample(uniformSampler, channel), p, 1, 0),
};

/** The Bernoulli distribution: 1 with probability `p`, and otherwise 0. */
export const bernoulli: Maker<ProbabilityOptions> = /* @__PURE__ */ makerOf(BERNOULLI);
