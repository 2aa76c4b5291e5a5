import { LEAST_NORMAL } from "../../math/bits.js";
import { exp, log } from "../../math/elementary.js";
import { expm1, pow } from "../../math/power.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { LARGEST_EXPONENTIAL, planScaledExp, scaledExp } from "../../samplers/scaled-exp.js";
import { between, planTailsOfHazard, type Tails, tailStepsWithin, tailsOfHazard } from "../forms.js";
import type { Inverse } from "../quantile/form.js";
import { transformed, unlessMissed } from "../quantile/inverse.js";
import { logExponentialInverse } from "../quantile/standard.js";
import { logGamma } from "../special/gamma.js";
import { evenNodes, pointsOf } from "../special/gauss.js";
import { type Moments, momentsFromRaw, moved, weightedMoments } from "../special/moments.js";
import { stepsWithin } from "../special/steps.js";
import type { Numbers, Theory } from "../theory.js";
import { densityAtZero } from "./gamma.js";

/** Above this shape the raw moments cancel, so those of the logarithm's spread are integrated. */
const NARROW = 4;

/** scale * exp(x / shape), for the quantiles x of an exponential or its logarithm. The Pareto has this form too. */
export function scaledPower(scale: number, shape: number, inner: Inverse): Inverse {
  const reach = LARGEST_EXPONENTIAL / shape;
  return transformed(
    inner,
    (x: number): number => scaledExp(scale, x / shape),
    (x: Value): Value => unlessMissed(x, planScaledExp(scale, v.div(x, shape), -reach, reach)),
  );
}

function momentsOf(shape: number, scale: number): Moments {
  if (shape <= NARROW) {
    // In units of the root mean square, since the raw moments alone may be beyond float64.
    const logUnit = logGamma(1 + 2 / shape) / 2;
    const own = momentsFromRaw((order: number): number => exp(logGamma(1 + order / shape) - order * logUnit));
    const skewness = Number.isNaN(own.skewness) ? Infinity : own.skewness;
    const mean = scaledExp(scale, logGamma(1 + 1 / shape));
    return { mean, sd: scaledExp(scale, logUnit) * own.sd, skewness, kurtosis: own.kurtosis };
  }
  const [logs, masses] = pointsOf((g: number): number => exp(g - exp(g)), evenNodes(-70, 5));
  const spreads = logs.map((g: number): number => expm1(g / shape));
  return moved(moved(weightedMoments(spreads, masses), 1), 0, scale);
}

export function weibull({ shape, scale }: Numbers): Theory {
  // In logarithms where x / scale alone is beyond float64.
  const hazard = (x: number): number =>
    x / scale > 1e-300 && x / scale < 1e300 ? pow(x / scale, shape) : exp(shape * (log(x) - log(scale)));
  const planHazard = (x: Step): Value => v.pow(v.div(x, scale) as Step, shape);
  const [least, most] = [Math.max(scale * 1e-299, LEAST_NORMAL), scale * 1e299];
  return between(0, Infinity, {
    density(x: number): number {
      const own = hazard(x);
      return x === 0 ? densityAtZero(shape, 1 / scale) : (shape * Math.min(own, 1e300) * exp(-own)) / x || 0;
    },
    tails: (x: number): Tails => tailsOfHazard(hazard(x)),
    densitySteps: stepsWithin(least, most, (x: Step): Value => {
      const own = planHazard(x);
      return v.div(v.mul(v.mul(shape, v.lesser(own, 1e300)), v.exp(v.sub(0, own))), x);
    }),
    tailSteps: tailStepsWithin(least, most, (x: Step): Value[] => planTailsOfHazard(planHazard(x))),
    start: (): [number, number] => [scale, scale / shape],
    inverse: scaledPower(scale, shape, logExponentialInverse()),
    moments: (): Moments => momentsOf(shape, scale),
  });
}
