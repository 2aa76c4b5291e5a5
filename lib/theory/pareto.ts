import { scaledExp } from "../samplers/scaled-exp.js";
import type { Tails } from "./special.js";
import { between, type Moments, type Numbers, type Theory, tailsOfHazard } from "./theory.js";

export function pareto({ shape, scale }: Numbers): Theory {
  const hazard = (x: number): number =>
    shape * (x / scale < 1e300 ? Math.log1p((x - scale) / scale) : Math.log(x) - Math.log(scale));
  return between(scale, Infinity, {
    density: (x: number): number => (shape * Math.exp(-hazard(x))) / x,
    tails: (x: number): Tails => tailsOfHazard(hazard(x)),
    quantile: (p: number): number => scaledExp(scale, -Math.log1p(-p) / shape),
    moments: (): Moments => ({
      mean: shape > 1 ? scale * (shape / (shape - 1)) : Infinity,
      sd: shape > 2 ? (scale / (shape - 1)) * Math.sqrt(shape / (shape - 2)) : Infinity,
      skewness: shape > 3 ? ((2 * (1 + shape)) / (shape - 3)) * Math.sqrt((shape - 2) / shape) : NaN,
      kurtosis: shape > 4 ? 3 + (6 * (shape * shape + shape - 6 - 2 / shape)) / ((shape - 3) * (shape - 4)) : NaN,
    }),
  });
}
