import { checkOptions } from "../checks.js";
import { log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import { planScaledExp, scaledExp } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { checkShapeScale, type ShapeScaleOptions } from "./gamma.js";
import { HALF_LINE, Law } from "./law.js";

/** No exponential draw has a logarithm beyond this in size. */
const LARGEST_LOGARITHM = 42;

/** The Weibull distribution: P(X > x) = exp(-(x / scale)^shape). It is a power of an exponential. */
export function weibull(options: ShapeScaleOptions): Distribution {
  const { shape, scale = 1 } = checkOptions("weibull", options, ["shape", "scale"]);
  checkShapeScale("weibull", shape, scale);
  const power = 1 / shape;
  const reach = power * LARGEST_LOGARITHM;
  const law = new Law(
    HALF_LINE,
    (source: Source, channel: number): number => scaledExp(scale, power * log(source.exponential(channel))),
    (plan: Plan, channel: number): Value =>
      planScaledExp(scale, v.mul(power, v.log(plan.sample(standardExponential(), channel))), -reach, reach),
  );
  return distribution("weibull", { shape, scale }, law);
}
