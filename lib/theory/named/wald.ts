import { LEAST_NORMAL } from "../../math/bits.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Numbers, placed, type Tails, type Theory, tailStepsWithin } from "../forms.js";
import { millsRatio, normalCdf, normalDensity } from "../special/gamma.js";
import { areaOf } from "../special/gauss.js";
import type { Moments } from "../special/moments.js";
import { planMillsRatio, planNormalCdf, planNormalDensity, stepsWithin } from "../special/steps.js";

/** The upper tail is the difference of two of Mills's ratios. Beyond this root they lie close, and their slope is integrated. */
const CLOSE = 20;

export function wald({ mean, shape }: Numbers): Theory {
  const spread = mean / shape;
  // That is the variance of x / mean. It, or its product with x, may leave float64 though the root does not.
  const [least, most] = [LEAST_NORMAL / spread, 1e308 / spread];
  const sd = spread < LEAST_NORMAL ? Math.sqrt(mean) / Math.sqrt(shape) : Math.sqrt(spread);
  const standard = between(0, Infinity, {
    density(x: number): number {
      const root = x > least && x < most ? Math.sqrt(spread * x) : sd * Math.sqrt(x);
      return x === 0 || root === 0 ? 0 : normalDensity((x - 1) / root) / root / x;
    },
    tails(x: number): Tails {
      const root = sd * Math.sqrt(x);
      const z = (x - 1) / root;
      const mirrored = normalDensity(z) * millsRatio((x + 1) / root);
      const slope = (t: number): number => 1 - (z + (2 * t) / root) * millsRatio(z + (2 * t) / root);
      const upper = root > CLOSE ? normalDensity(z) * (2 / root) * areaOf(slope, 0, 1) : normalCdf(-z) - mirrored;
      return [Math.min(normalCdf(z) + mirrored, 1), z < -37 ? 1 : Math.max(upper, 0) || 0];
    },
    densitySteps: stepsWithin(least, most, (x: Step): Value => {
      const root = v.sqrt(v.mul(spread, x));
      return v.div(v.div(planNormalDensity(v.div(v.sub(x, 1), root)), root), x);
    }),
    tailSteps: tailStepsWithin(0, (0.99 * CLOSE * CLOSE) / spread, (x: Step): Value[] => {
      const root = v.mul(sd, v.sqrt(x));
      const z = v.div(v.sub(x, 1), root);
      const mirrored = v.mul(planNormalDensity(z), planMillsRatio(v.div(v.add(x, 1), root)));
      const upper = v.greater(0, v.sub(planNormalCdf(v.sub(0, z)), mirrored));
      return [v.lesser(1, v.add(planNormalCdf(z), mirrored)), v.ifBelow(z, -37, NaN, upper)];
    }),
    start: (): [number, number] => [1 / (1 + spread / 2), sd / (1 + spread * sd)],
    moments: (): Moments => ({ mean: 1, sd, skewness: 3 * sd, kurtosis: 3 + 15 * spread }),
  });
  return placed(0, mean, standard);
}
