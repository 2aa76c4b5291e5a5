import { DIVISOR, NON_NEGATIVE, POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawGamma, planGamma } from "../samplers/gamma.js";
import type { Source } from "../samplers/source.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";

/** The options of `gamma`, `weibull` and `pareto`. */
export interface ShapeScaleOptions {
  /** The shape parameter, often written k or alpha. */
  readonly shape: number;
  /** The factor by which all values are multiplied. Default 1. */
  readonly scale?: number;
}

/** The options of `chiSquared` and `studentT`. */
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

/**
 * The gamma distribution, with a density proportional to x^(shape - 1) exp(-x / scale) and the mean `shape * scale`.
 * `scale` defaults to 1. A `shape` of 0 always gives 0.
 *
 * @example
 * moments(gamma({ shape: 2.5, scale: 4 })).mean; // 10
 */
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

/** The chi-squared distribution with `df` degrees of freedom. */
export const chiSquared: Maker<DegreesOfFreedomOptions> = /* @__PURE__ */ makerOf(CHI_SQUARED);
