import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import { between, tailsOfHazard } from "../forms.js";
import { exponentialInverse } from "../quantile/standard.js";
import type { Moments } from "../special/moments.js";
import type { Tails } from "../special/tails.js";
import type { Numbers, Theory } from "../theory.js";
import { scaledPower } from "./weibull.js";

export function pareto({ shape, scale }: Numbers): Theory {
  const hazard = (x: number): number => shape * (x / scale < 1e300 ? log1p((x - scale) / scale) : log(x) - log(scale));
  const over = (less: number): number => shape / (shape - less);
  // At the very pole of the skewness, R gives NaN.
  const beyondVariance = shape > 2 && shape !== 3 ? Infinity : NaN;
  return between(scale, Infinity, {
    density: (x: number): number => (shape * exp(-hazard(x))) / x,
    tails: (x: number): Tails => tailsOfHazard(hazard(x)),
    start: (): [number, number] => [scale + scale / shape, scale / shape],
    inverse: scaledPower(scale, shape, exponentialInverse()),
    tailPower: shape,
    moments: (): Moments => ({
      mean: shape > 1 ? scale * over(1) : Infinity,
      sd: shape > 2 ? (scale / (shape - 1)) * Math.sqrt(over(2)) : Infinity,
      skewness: shape > 3 ? (2 * over(3)) / over(-1) / Math.sqrt(over(2)) : beyondVariance,
      kurtosis: shape > 4 ? 3 + 6 * (1 + (1 - (6 + 2 / shape) / shape) / shape) * over(3) * over(4) : beyondVariance,
    }),
  });
}
