import { DIVISOR } from "../checks.js";
import { exp } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import type { Source } from "../samplers/source.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { type Range, realsIn } from "./law.js";

/** The options of `beta`. */
export interface BetaOptions {
  /** The first shape, above 0. The mean is alpha / (alpha + beta). */
  readonly alpha: number;
  /** The second shape, above 0. */
  readonly beta: number;
}

/** X / (X + Y) for two gammas, as 1 / (1 + Y / X) so that tiny shapes never give 0 / 0. */
export function drawBeta(source: Source, channel: number, alpha: number, beta: number): number {
  if (alpha < 1 || beta < 1) return +drawBoosted(source, channel, alpha, beta);
  const x = drawCore(source, channel, alpha);
  return 1 / (1 + drawCore(source, channel + GAMMA_CHANNELS, beta) / x);
}

function drawBoosted(source: Source, channel: number, alpha: number, beta: number): number {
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

export const BETA: Family = {
  name: "beta",
  parameters: [
    { name: "alpha", rule: DIVISOR },
    { name: "beta", rule: DIVISOR },
  ],
  check(alpha: number, beta: number): void {
    if (!(Number.isFinite(alpha) && Number.isFinite(beta) && alpha >= 1e-300 && beta >= 1e-300))
      checkRules(BETA, alpha, beta);
  },
  range: (): Range => realsIn(0, 1),
  draw: drawBeta,
  steps: planBeta,
};

/** The beta distribution on [0, 1], with a density proportional to x^(`alpha` - 1) (1 - x)^(`beta` - 1). */
export const beta: Maker<BetaOptions> = /* @__PURE__ */ makerOf(BETA);
