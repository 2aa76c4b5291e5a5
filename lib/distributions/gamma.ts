import { checkNumber, checkOptions, DIVISOR, POSITIVE } from "../checks.js";
import { drawGamma, planGamma } from "../samplers/gamma.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, HALF_LINE, Law, type Range } from "./law.js";

export interface ShapeScaleOptions {
  readonly shape: number;
  /** Default 1. */
  readonly scale?: number;
}

/** For the gamma, Weibull and Pareto distributions. */
export function checkShapeScale(name: string, shape: number, scale: number): void {
  if (!(Number.isFinite(shape) && Number.isFinite(scale) && shape >= 1e-300 && scale > 0)) refuse(name, shape, scale);
}

function refuse(name: string, shape: unknown, scale: unknown): void {
  checkNumber(name, "shape", shape, DIVISOR);
  checkNumber(name, "scale", scale, POSITIVE);
}

function gammaLaw(shape: number, scale: number): Law {
  return new Law(
    HALF_LINE,
    (source: Source, channel: number): number => drawGamma(source, channel, shape, scale),
    (plan: Plan, channel: number): Value => planGamma(plan, channel, shape, scale),
  );
}

/** The gamma distribution: density proportional to x^(shape - 1) exp(-x / scale). */
export function gamma(options: ShapeScaleOptions): Distribution {
  const { shape, scale = 1 } = checkOptions("gamma", options, ["shape", "scale"]);
  checkShapeScale("gamma", shape, scale);
  return distribution("gamma", { shape, scale }, gammaLaw(shape, scale));
}

export const GAMMA_FAMILY: Family = {
  make: gamma,
  parameters: [
    ["shape", DIVISOR],
    ["scale", POSITIVE, 1],
  ],
  range: (): Range => HALF_LINE,
  draw: drawGamma,
  steps: planGamma,
};

export interface DegreesOfFreedomOptions {
  /** Degrees of freedom; need not be whole. */
  readonly df: number;
}

export function checkDegreesOfFreedom(name: string, options: DegreesOfFreedomOptions): number {
  return checkNumber(name, "df", checkOptions(name, options, ["df"]).df, DIVISOR);
}

/** The chi-squared distribution: the gamma with shape df / 2 and scale 2. */
export function chiSquared(options: DegreesOfFreedomOptions): Distribution {
  const df = checkDegreesOfFreedom("chiSquared", options);
  return distribution("chiSquared", { df }, gammaLaw(df / 2, 2));
}
