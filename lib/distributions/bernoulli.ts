import { checkNumber, checkOptions, PROBABILITY } from "../checks.js";
import { BELOW, Plan, step } from "../samplers/plan.js";
import { uniformSampler } from "../samplers/sampler.js";
import { type Distribution, distribution, integersIn, PlannedLaw } from "./distribution.js";

export interface ProbabilityOptions {
  /** The chance of success. */
  readonly p: number;
}

/** 1 with probability p, else 0. */
export function bernoulli(options: ProbabilityOptions): Distribution {
  const p = checkNumber("bernoulli", "p", checkOptions("bernoulli", options, ["p"]).p, PROBABILITY);
  return distribution(
    "bernoulli",
    { p },
    new PlannedLaw(new Plan(uniformSampler, 0, 1, [step(BELOW, p)]), integersIn(0, 1)),
  );
}
