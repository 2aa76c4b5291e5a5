import { FINITE, NON_NEGATIVE, POSITIVE } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { exactIfFixed, type Form, formIn, formsOf, type QuantileOptions, refuseBeside } from "./by-quantiles.js";
import { type Column, checkRules, type Family, type MakerWithDefaults, makerOf, type Prepared } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";

/** The options of `logNormal`. */
export interface LogNormalOptions extends QuantileOptions {
  /** The mean of the logarithm. Default 0. */
  readonly mu?: number;
  /** The standard deviation of the logarithm. Default 1. */
  readonly sigma?: number;
  /** In place of `mu` and `sigma`: the mean of the values themselves. It needs `sd`. */
  readonly mean?: number;
  /** The standard deviation of the values themselves. It needs `mean`. */
  readonly sd?: number;
}

export const LOG_NORMAL: Family = {
  name: "logNormal",
  parameters: [
    { name: "mu", rule: FINITE, byDefault: 0 },
    { name: "sigma", rule: NON_NEGATIVE, byDefault: 1 },
  ],
  check(mu: number, sigma: number): void {
    if (!(Number.isFinite(mu) && Number.isFinite(sigma) && sigma >= 0)) checkRules(LOG_NORMAL, mu, sigma);
  },
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, mu: number, sigma: number): number =>
    exp(mu + sigma * source.normal(channel)),
  steps: (plan: Plan, channel: number, mu: Value, sigma: Value): Value =>
    v.exp(plan.sample(standardNormal(), channel, mu, sigma)),
};

/** The mu and sigma that give a mean and an sd. */
export function logarithmOf(mean: number, sd: number): [mu: number, sigma: number] {
  const ratio = sd / mean;
  const variance = ratio < 1e150 ? log1p(ratio * ratio) : 2 * (log(sd) - log(mean));
  return [log(mean) - variance / 2, Math.sqrt(variance)];
}

function planLogarithm(mean: Value, sd: Value): [mu: Value, sigma: Value] {
  if (typeof mean === "number" && typeof sd === "number") return logarithmOf(mean, sd);
  const ratio = v.div(sd, mean);
  const variance = v.log1p(v.mul(ratio, ratio));
  return [v.sub(v.log(mean), v.div(variance, 2)), v.sqrt(variance)];
}

const BY_MOMENTS: Family = {
  name: "logNormal",
  parameters: [
    { name: "mean", rule: POSITIVE },
    { name: "sd", rule: NON_NEGATIVE },
  ],
  check: (mean: number, sd: number): void => checkRules(BY_MOMENTS, mean, sd),
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, mean: number, sd: number): number =>
    exactIfFixed(sd, mean, LOG_NORMAL.draw(source, channel, ...logarithmOf(mean, sd))),
  steps(plan: Plan, channel: number, mean: Value, sd: Value): Value {
    const x = LOG_NORMAL.steps(plan, channel, ...planLogarithm(mean, sd), 0, 0);
    return v.when(
      0,
      sd,
      (): Value => x,
      (): Value => mean,
    );
  },
  suits: (_: number, mean: Column, sd: Column): boolean => mean.least >= LEAST_NORMAL && sd.most / mean.least < 1e149,
  prepare(mean: number, sd: number): Prepared {
    const [mu, sigma] = logarithmOf(mean, sd);
    return {
      draw: (source: Source, channel: number): number =>
        exactIfFixed(sd, mean, LOG_NORMAL.draw(source, channel, mu, sigma)),
    };
  },
};

const byQuantiles: (form: Form) => Family = /* @__PURE__ */ formsOf(LOG_NORMAL, true);
const MOMENTS: readonly string[] = ["mu", "sigma", "mean", "sd"];

function familyFor(options: LogNormalOptions): Family {
  const form = formIn("logNormal", options, MOMENTS);
  if (form !== undefined) return byQuantiles(form);
  if (options.mean === undefined && options.sd === undefined) return LOG_NORMAL;
  refuseBeside(
    "logNormal",
    options,
    ["mu", "sigma"],
    "mean or sd, which describe the values rather than their logarithm",
  );
  return BY_MOMENTS;
}

/**
 * The log-normal distribution. Give the logarithm's mean `mu` (default 0) and standard deviation `sigma` (default 1).
 * Alternatively give the values' own `mean` and `sd`, or `low` and `high`, or `median` and `high`.
 *
 * @example
 * quantile(logNormal({ median: 40, high: 900, percentile: 99 }), 0.99).toFixed(0); // "900"
 */
export const logNormal: MakerWithDefaults<LogNormalOptions> = /* @__PURE__ */ makerOf(
  LOG_NORMAL,
  ["mean", "sd", "low", "high", "chance", "median", "percentile"],
  familyFor,
);
