import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Moments, planTailsOfHazard, type Tails, tailStepsWithin, tailsOfHazard } from "../forms.js";
import { exponentialInverse } from "../quantile/standard.js";
import { stepsWithin } from "../special/steps.js";
import type { Numbers, Theory } from "../theory.js";
import { scaledPower } from "./weibull.js";

export function pareto({ shape, scale }: Numbers): Theory {
  const hazard = (x: number): number => shape * (x / scale < 1e300 ? log1p((x - scale) / scale) : log(x) - log(scale));
  const over = (less: number): number => shape / (shape - less);
  const beyondVariance = shape > 2 ? Infinity : NaN;
  const planHazard = (x: Step): Value => v.mul(shape, v.log1p(v.div(v.sub(x, scale), scale)));
  const planDensity = (x: Step): Value => v.div(v.mul(shape, v.exp(v.sub(0, planHazard(x)))), x);
  return between(scale, Infinity, {
    density: (x: number): number => (shape * exp(-hazard(x))) / x,
    tails: (x: number): Tails => tailsOfHazard(hazard(x)),
    densitySteps: stepsWithin(scale, scale * 1e299, planDensity),
    tailSteps: tailStepsWithin(scale, scale * 1e299, (x: Step): Value[] => planTailsOfHazard(planHazard(x))),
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
