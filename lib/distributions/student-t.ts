import { exp } from "../math/elementary.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import type { Plan, Value } from "../plan/plan.js";
import { LARGEST_EXPONENTIAL } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { checkDegreesOfFreedom, type DegreesOfFreedomOptions } from "./gamma.js";
import { Law, REAL_LINE } from "./law.js";

/** Student's t distribution: density proportional to (1 + x² / df)^(-(df + 1) / 2). It is a normal over the root of a gamma with mean 1. */
export function studentT(options: DegreesOfFreedomOptions): Distribution {
  const df = checkDegreesOfFreedom("studentT", options);
  const shape = df / 2;
  const law = new Law(
    REAL_LINE,
    (source: Source, channel: number): number => {
      const core = drawCore(source, channel, shape);
      const logBoost = drawLogBoost(source, channel, shape);
      const value = source.normal(channel + GAMMA_CHANNELS) * Math.sqrt(shape / core);
      if (shape >= 1) return value;
      const power = exp(-0.5 * logBoost);
      // A power beyond float64 goes in as two roots, since the value may be small enough to bring it back.
      return power < Infinity ? value * power : value * exp(-0.25 * logBoost) * exp(-0.25 * logBoost);
    },
    (plan: Plan, channel: number): Value => {
      const core = planCore(plan, channel, shape);
      const value = v.mul(plan.sample(standardNormal(), channel + GAMMA_CHANNELS), v.sqrt(v.div(shape, core)));
      const logBoost = planLogBoost(plan, channel, shape);
      const power = v.exp(v.mul(-0.5, logBoost));
      if (LARGEST_EXPONENTIAL / df < 700) return v.mul(value, power);
      const root = v.exp(v.mul(-0.25, logBoost));
      return v.ifBelow(power, Infinity, v.mul(value, power), v.mul(v.mul(value, root), root));
    },
  );
  return distribution("studentT", { df }, law);
}
