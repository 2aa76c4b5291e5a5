import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { LARGEST_EXPONENTIAL, planScaledExp, scaledExp } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import type { ShapeScaleOptions } from "./gamma.js";
import { type Range, realsIn } from "./law.js";
import { areShapeScale, hasNormalScale, SHAPE_SCALE } from "./weibull.js";

export const PARETO: Family = {
  name: "pareto",
  parameters: SHAPE_SCALE,
  check(shape: number, scale: number): void {
    if (!areShapeScale(shape, scale)) checkRules(PARETO, shape, scale);
  },
  range: (_: number, scale: number): Range => realsIn(scale, Infinity),
  draw: (source: Source, channel: number, shape: number, scale: number): number =>
    scaledExp(scale, (1 / shape) * source.exponential(channel)),
  steps(plan: Plan, channel: number, shape: Value, scale: Value): Value {
    const logarithm = plan.sample(standardExponential(), channel, 0, v.div(1, shape));
    return planScaledExp(scale, logarithm, 0, LARGEST_EXPONENTIAL / v.leastOf(shape));
  },
  suits: hasNormalScale,
};

/** The Pareto distribution from `scale` (default 1) upwards, with P(X > x) = (`scale` / x) ^ `shape`. */
export const pareto: Maker<ShapeScaleOptions> = /* @__PURE__ */ makerOf(PARETO);
