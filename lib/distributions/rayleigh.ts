import { POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { checkRules, type Family, type MakerWithDefaults, makerOf } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";

/** The options of `rayleigh`. */
export interface RayleighOptions {
  /** The mode. Default 1. */
  readonly scale?: number;
}

export const RAYLEIGH: Family = {
  name: "rayleigh",
  parameters: [{ name: "scale", rule: POSITIVE, byDefault: 1 }],
  check(scale: number): void {
    if (!(Number.isFinite(scale) && scale > 0)) checkRules(RAYLEIGH, scale);
  },
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, scale: number): number => scale * Math.sqrt(2 * source.exponential(channel)),
  steps: (plan: Plan, channel: number, scale: Value): Value =>
    v.mul(scale, v.sqrt(plan.sample(standardExponential(), channel, 0, 2))),
};

/** The Rayleigh distribution, with P(X > x) = exp(-(x / `scale`)² / 2). `scale` defaults to 1. */
export const rayleigh: MakerWithDefaults<RayleighOptions> = /* @__PURE__ */ makerOf(RAYLEIGH);
