/** The options of the gamma, Weibull and Pareto distributions. */
import { checkNumber, checkOptions, DIVISOR, POSITIVE } from "../checks.js";

export interface ShapeScaleOptions {
  readonly shape: number;
  /** Default 1. */
  readonly scale?: number;
}

export function checkShapeScale(name: string, options: ShapeScaleOptions): { shape: number; scale: number } {
  const { shape, scale = 1 } = checkOptions(name, options, ["shape", "scale"]);
  return { shape: checkNumber(name, "shape", shape, DIVISOR), scale: checkNumber(name, "scale", scale, POSITIVE) };
}
