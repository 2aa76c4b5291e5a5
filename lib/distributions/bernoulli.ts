import { checkNumber, checkOptions, PROBABILITY } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, integersIn, Law, type Range } from "./law.js";

export interface ProbabilityOptions {
  /** The chance of success. */
  readonly p: number;
}

export function checkBernoulli(p: number): void {
  if (!(typeof p === "number" && p >= 0 && p <= 1)) checkNumber("bernoulli", "p", p, PROBABILITY);
}

export function drawBernoulli(source: Source, channel: number, p: number): number {
  return +(source.uniform(channel) < p);
}

function planBernoulli(plan: Plan, channel: number, p: Value): Value {
  return v.ifBelow(plan.sample(uniformSampler, channel), p, 1, 0);
}

const BITS: Range = /* @__PURE__ */ integersIn(0, 1);

/** 1 with probability p, else 0. */
export function bernoulli(options: ProbabilityOptions): Distribution {
  const { p } = checkOptions("bernoulli", options, ["p"]);
  checkBernoulli(p);
  const law = new Law(
    BITS,
    (source: Source, channel: number): number => drawBernoulli(source, channel, p),
    (plan: Plan, channel: number): Value => planBernoulli(plan, channel, p),
  );
  return distribution("bernoulli", { p }, law);
}

export const BERNOULLI_FAMILY: Family = {
  make: bernoulli,
  parameters: [["p", PROBABILITY]],
  range: (): Range => BITS,
  draw: drawBernoulli,
  steps: planBernoulli,
};
