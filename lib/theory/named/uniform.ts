import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Moments, moved, type Numbers, type Tails, type Theory } from "../forms.js";

export function uniform({ min, max }: Numbers): Theory {
  // A width beyond float64 is taken at half size.
  const unit = max - min < Infinity ? 1 : 2;
  const [from, to] = [min / unit, max / unit];
  const width = to - from;
  return between(min, max, {
    density: (): number => 1 / width / unit,
    tails: (x: number): Tails => [(x / unit - from) / width, (to - x / unit) / width],
    inverse: {
      at: (probability: number): number => unit * ((probability < 0 ? to : from) + width * probability),
      steps: (probability: Step): Value =>
        v.mul(unit, v.affine(v.ifBelow(probability, 0, to, from), width, probability)),
    },
    moments: (): Moments =>
      moved({ mean: max / 2, sd: (width / Math.sqrt(12)) * unit, skewness: 0, kurtosis: 1.8 }, min / 2),
  });
}
