import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Numbers, placed, type Tails, type Theory, tailStepsWithin } from "../forms.js";
import { millsRatio, normalCdf, normalDensity } from "../special/gamma.js";
import { areaOf } from "../special/gauss.js";
import { type Moments, momentsFrom } from "../special/moments.js";
import { planMillsRatio, planNormalCdf, planNormalDensity, stepsWithin } from "../special/steps.js";

/** The upper tail is the difference of two of Mills's ratios. Beyond this root they lie close, and their slope is integrated. */
const CLOSE = 20;

export function wald({ mean, shape }: Numbers): Theory {
  const spread = mean / shape;
  const standard = between(0, Infinity, {
    density: (x: number): number =>
      x === 0 ? 0 : normalDensity((x - 1) / Math.sqrt(spread * x)) / Math.sqrt(spread * x) / x,
    tails(x: number): Tails {
      const root = Math.sqrt(spread) * Math.sqrt(x);
      const z = (x - 1) / root;
      const mirrored = normalDensity(z) * millsRatio((x + 1) / root);
      const slope = (t: number): number => 1 - (z + (2 * t) / root) * millsRatio(z + (2 * t) / root);
      const upper = root > CLOSE ? normalDensity(z) * (2 / root) * areaOf(slope, 0, 1) : normalCdf(-z) - mirrored;
      return [Math.min(normalCdf(z) + mirrored, 1), z < -37 ? 1 : Math.max(upper, 0) || 0];
    },
    densitySteps: stepsWithin(0, Infinity, (x: Step): Value => {
      const root = v.sqrt(v.mul(spread, x));
      return v.div(v.div(planNormalDensity(v.div(v.sub(x, 1), root)), root), x);
    }),
    tailSteps: tailStepsWithin(0, (0.99 * CLOSE * CLOSE) / spread, (x: Step): Value[] => {
      const root = v.mul(Math.sqrt(spread), v.sqrt(x));
      const z = v.div(v.sub(x, 1), root);
      const mirrored = v.mul(planNormalDensity(z), planMillsRatio(v.div(v.add(x, 1), root)));
      const upper = v.greater(0, v.sub(planNormalCdf(v.sub(0, z)), mirrored));
      return [v.lesser(1, v.add(planNormalCdf(z), mirrored)), v.ifBelow(z, -37, NaN, upper)];
    }),
    start: (): [number, number] => [1 / (1 + spread / 2), Math.sqrt(spread) / (1 + spread * Math.sqrt(spread))],
    moments: (): Moments => momentsFrom(1, spread, 3 * Math.sqrt(spread), 3 + 15 * spread),
  });
  return placed(0, mean, standard);
}
