import { EXP, LOG, Plan, step } from "../samplers/plan.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution, HALF_LINE, PlannedLaw } from "./distribution.js";
import { checkShapeScale, type ShapeScaleOptions } from "./shape-scale.js";

/** The Weibull distribution: P(X > x) = exp(-(x / scale)^shape). It is a power of an exponential. */
export function weibull(options: ShapeScaleOptions): Distribution {
  const parameters = checkShapeScale("weibull", options);
  const steps = [step(LOG, 0, 1 / parameters.shape), step(EXP, 0, parameters.scale)];
  return distribution("weibull", parameters, new PlannedLaw(new Plan(standardExponential(), 0, 1, steps), HALF_LINE));
}
