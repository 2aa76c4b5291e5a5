import { checkNumber, checkOptions, FINITE, NON_NEGATIVE, POSITIVE, wrongType } from "../checks.js";
import { exp, log } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, HALF_LINE, Law, type Range } from "./law.js";

export interface LogNormalOptions {
  /** The mean of the logarithm. Default 0. */
  readonly mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  readonly sigma?: number;
  /** In place of `mu` and `sigma`: the mean of the values themselves. It needs `sd`. */
  readonly mean?: number;
  /** The standard deviation of the values themselves. It needs `mean`. */
  readonly sd?: number;
}

export function checkLogNormal(mu: number, sigma: number): void {
  if (!(Number.isFinite(mu) && Number.isFinite(sigma) && sigma >= 0)) refuse(mu, sigma);
}

function refuse(mu: unknown, sigma: unknown): void {
  checkNumber("logNormal", "mu", mu, FINITE);
  checkNumber("logNormal", "sigma", sigma, NON_NEGATIVE);
}

export function drawLogNormal(source: Source, channel: number, mu: number, sigma: number): number {
  return exp(mu + sigma * source.normal(channel));
}

function planLogNormal(plan: Plan, channel: number, mu: Value, sigma: Value): Value {
  return v.exp(plan.sample(standardNormal(), channel, mu, sigma));
}

function logNormalLaw(mu: number, sigma: number): Law {
  return new Law(
    HALF_LINE,
    (source: Source, channel: number): number => drawLogNormal(source, channel, mu, sigma),
    (plan: Plan, channel: number): Value => planLogNormal(plan, channel, mu, sigma),
  );
}

/** The mu and sigma that give a mean and an sd. */
export function logarithmOf(mean: number, sd: number): [mu: number, sigma: number] {
  const ratio = sd / mean;
  const variance = ratio < 1e150 ? log1p(ratio * ratio) : 2 * (log(sd) - log(mean));
  return [log(mean) - variance / 2, Math.sqrt(variance)];
}

/** The log-normal distribution: exp of a normal. */
export function logNormal(options: LogNormalOptions = {}): Distribution {
  const { mu = 0, sigma = 1, mean, sd } = checkOptions("logNormal", options, ["mu", "sigma", "mean", "sd"]);
  if (mean === undefined && sd === undefined) {
    checkLogNormal(mu, sigma);
    return distribution("logNormal", { mu, sigma }, logNormalLaw(mu, sigma));
  }
  for (const name of ["mu", "sigma"] as const) {
    if (options[name] !== undefined)
      throw wrongType(
        "logNormal",
        name,
        "left out with mean or sd, which describe the values rather than their logarithm",
        options[name],
      );
  }
  const logarithm = logarithmOf(
    checkNumber("logNormal", "mean", mean, POSITIVE),
    checkNumber("logNormal", "sd", sd, NON_NEGATIVE),
  );
  return distribution("logNormal", { mean, sd }, logNormalLaw(...logarithm));
}

export const LOG_NORMAL_FAMILY: Family = {
  make: logNormal,
  parameters: [
    ["mu", FINITE, 0],
    ["sigma", NON_NEGATIVE, 1],
  ],
  range: (): Range => HALF_LINE,
  draw: drawLogNormal,
  steps: planLogNormal,
};
