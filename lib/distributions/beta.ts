import { checkNumber, checkOptions, DIVISOR } from "../checks.js";
import { exp } from "../math/elementary.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, Law, type Range, realsIn } from "./law.js";

export interface BetaOptions {
  readonly alpha: number;
  readonly beta: number;
}

const UNIT_INTERVAL: Range = /* @__PURE__ */ realsIn(0, 1);

export function checkBeta(alpha: number, beta: number): void {
  if (!(Number.isFinite(alpha) && Number.isFinite(beta) && alpha >= 1e-300 && beta >= 1e-300)) refuse(alpha, beta);
}

function refuse(alpha: unknown, beta: unknown): void {
  checkNumber("beta", "alpha", alpha, DIVISOR);
  checkNumber("beta", "beta", beta, DIVISOR);
}

/** X / (X + Y) for two gammas, as 1 / (1 + Y / X) so that tiny shapes never give 0 / 0. */
export function drawBeta(source: Source, channel: number, alpha: number, beta: number): number {
  const x = drawCore(source, channel, alpha);
  const xLogBoost = drawLogBoost(source, channel, alpha);
  const y = drawCore(source, channel + GAMMA_CHANNELS, beta);
  const logBoost = drawLogBoost(source, channel + GAMMA_CHANNELS, beta) - xLogBoost;
  return 1 / (1 + (logBoost === 0 ? y : y * exp(logBoost)) / x);
}

export function planBeta(plan: Plan, channel: number, alpha: Value, beta: Value): Value {
  const x = planCore(plan, channel, alpha);
  const y = planCore(plan, channel + GAMMA_CHANNELS, beta);
  const logBoost = v.sub(planLogBoost(plan, channel + GAMMA_CHANNELS, beta), planLogBoost(plan, channel, alpha));
  return v.div(1, v.add(1, v.div(v.mul(y, v.exp(logBoost)), x)));
}

/** The beta distribution: density proportional to x^(alpha - 1) (1 - x)^(beta - 1) on [0, 1]. */
export function beta(options: BetaOptions): Distribution {
  const { alpha, beta } = checkOptions("beta", options, ["alpha", "beta"]);
  checkBeta(alpha, beta);
  const law = new Law(
    UNIT_INTERVAL,
    (source: Source, channel: number): number => drawBeta(source, channel, alpha, beta),
    (plan: Plan, channel: number): Value => planBeta(plan, channel, alpha, beta),
  );
  return distribution("beta", { alpha, beta }, law);
}

export const BETA_FAMILY: Family = {
  make: beta,
  parameters: [
    ["alpha", DIVISOR],
    ["beta", DIVISOR],
  ],
  range: (): Range => UNIT_INTERVAL,
  draw: drawBeta,
  steps: planBeta,
};
