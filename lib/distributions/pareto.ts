import { EXP, Plan, step } from "../samplers/plan.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution, PlannedLaw, realsIn } from "./distribution.js";
import { checkShapeScale, type ShapeScaleOptions } from "./shape-scale.js";

/** The Pareto distribution: P(X > x) = (scale / x)^shape from `scale` up. Its logarithm is exponential. */
export function pareto(options: ShapeScaleOptions): Distribution {
  const parameters = checkShapeScale("pareto", options);
  const plan = new Plan(standardExponential(), 0, 1 / parameters.shape, [step(EXP, 0, parameters.scale)]);
  return distribution("pareto", parameters, new PlannedLaw(plan, realsIn(parameters.scale, Infinity)));
}
