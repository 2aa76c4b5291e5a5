import { DIVISOR, POSITIVE } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { planScaledExp, scaledExp } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Column, checkRules, type Family, type Maker, makerOf, type Parameter } from "./family.js";
import type { ShapeScaleOptions } from "./gamma.js";
import { HALF_LINE, type Range } from "./law.js";

/** No exponential draw has a logarithm beyond this in size. */
const LARGEST_LOGARITHM = 42;

/** The Pareto has the same parameters. */
export const SHAPE_SCALE: readonly Parameter[] = [
  { name: "shape", rule: DIVISOR },
  { name: "scale", rule: POSITIVE, byDefault: 1 },
];

export function areShapeScale(shape: number, scale: number): boolean {
  return Number.isFinite(shape) && Number.isFinite(scale) && shape >= 1e-300 && scale > 0;
}

export function hasNormalScale(_count: number, _shape: Column, scale: Column): boolean {
  return scale.least >= LEAST_NORMAL;
}

export const WEIBULL: Family = {
  name: "weibull",
  parameters: SHAPE_SCALE,
  check(shape: number, scale: number): void {
    if (!areShapeScale(shape, scale)) checkRules(WEIBULL, shape, scale);
  },
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, shape: number, scale: number): number =>
    scaledExp(scale, (1 / shape) * log(source.exponential(channel))),
  steps(plan: Plan, channel: number, shape: Value, scale: Value): Value {
    const reach = LARGEST_LOGARITHM / v.leastOf(shape);
    const logarithm = v.mul(v.div(1, shape), v.log(plan.sample(standardExponential(), channel)));
    return planScaledExp(scale, logarithm, -reach, reach);
  },
  suits: hasNormalScale,
};

/** The Weibull distribution, with P(X > x) = exp(-(x / `scale`) ^ `shape`). `scale` defaults to 1. */
export const weibull: Maker<ShapeScaleOptions> = /* @__PURE__ */ makerOf(WEIBULL);
