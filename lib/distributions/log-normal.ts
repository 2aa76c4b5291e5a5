import { checkNumber, checkOptions, FINITE, NON_NEGATIVE } from "../checks.js";
import { EXP, Plan, step } from "../samplers/plan.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution, HALF_LINE, PlannedLaw } from "./distribution.js";

export interface LogNormalOptions {
  /** The mean of the logarithm. Default 0. */
  readonly mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  readonly sigma?: number;
}

/** The log-normal distribution: exp of a normal. */
export function logNormal(options: LogNormalOptions = {}): Distribution {
  const { mu = 0, sigma = 1 } = checkOptions("logNormal", options, ["mu", "sigma"]);
  checkNumber("logNormal", "mu", mu, FINITE);
  checkNumber("logNormal", "sigma", sigma, NON_NEGATIVE);
  return distribution(
    "logNormal",
    { mu, sigma },
    new PlannedLaw(new Plan(standardNormal(), mu, sigma, [step(EXP)]), HALF_LINE),
  );
}
