import { DIVISOR, NON_NEGATIVE, POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawGamma, planGamma } from "../samplers/gamma.js";
import type { Source } from "../samplers/source.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";

export interface ShapeScaleOptions {
  readonly shape: number;
  /** Default 1. */
  readonly scale?: number;
}

export interface DegreesOfFreedomOptions {
  /** Degrees of freedom; need not be whole. */
  readonly df: number;
}

export const GAMMA: Family = {
  name: "gamma",
  parameters: [
    { name: "shape", rule: NON_NEGATIVE },
    { name: "scale", rule: POSITIVE, byDefault: 1 },
  ],
  check(shape: number, scale: number): void {
    if (!(Number.isFinite(shape) && Number.isFinite(scale) && shape >= 0 && scale > 0)) checkRules(GAMMA, shape, scale);
  },
  range: (): Range => HALF_LINE,
  draw: drawGamma,
  steps: planGamma,
};

/** The gamma distribution: density proportional to x^(shape - 1) exp(-x / scale). A shape of 0 gives 0. */
export const gamma: Maker<ShapeScaleOptions> = /* @__PURE__ */ makerOf(GAMMA);

/** The shape of the gamma that has these degrees of freedom. */
export function halved(df: Value): Value {
  return v.within(v.mul(df, 0.5), v.leastOf(df) / 2, v.mostOf(df) / 2);
}

export const CHI_SQUARED: Family = {
  name: "chiSquared",
  parameters: [{ name: "df", rule: DIVISOR }],
  check(df: number): void {
    if (!(Number.isFinite(df) && df >= 1e-300)) checkRules(CHI_SQUARED, df);
  },
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, df: number): number => drawGamma(source, channel, df / 2, 2),
  steps: (plan: Plan, channel: number, df: Value): Value => planGamma(plan, channel, halved(df), 2),
};

/** The chi-squared distribution: the gamma with shape df / 2 and scale 2. */
export const chiSquared: Maker<DegreesOfFreedomOptions> = /* @__PURE__ */ makerOf(CHI_SQUARED);
