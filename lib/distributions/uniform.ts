import { FINITE, outOfRange } from "../checks.js";
import { nextDown } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { type Column, checkRules, type Family, type MakerWithDefaults, makerOf, rises } from "./family.js";
import { type Range, realsIn } from "./law.js";
import { drawUniform, planUniform } from "./standard.js";

/** The options of `uniform`. */
export interface UniformOptions {
  /** Default 0. */
  readonly min?: number;
  /** Never drawn, unless it equals `min`. Default 1. */
  readonly max?: number;
}

function refuse(min: number, max: number): void {
  checkRules(UNIFORM, min, max);
  throw outOfRange("uniform", "max", `at least min (${min})`, max);
}

/** The largest uniform can round up to max, and a width beyond float64 is drawn at half size. */
function atEdge(min: number, max: number, u: number): number {
  if (min === max) return min + 0;
  return Math.min(max - min < Infinity ? max : 2 * (min / 2 + (max / 2 - min / 2) * u), nextDown(max));
}

function largestValue(min: number, max: number): number {
  return max > min ? nextDown(max) : max;
}

function planFixed(plan: Plan, channel: number, min: number, max: number): Value {
  const [width, most] = [max - min, largestValue(min, max)];
  const x =
    width < Infinity
      ? planUniform(plan, channel, min, width)
      : v.mul(2, planUniform(plan, channel, min / 2, max / 2 - min / 2));
  return min + width * (1 - Number.EPSILON / 2) > most ? v.lesser(most, x) : x;
}

/** x - |x| * this is the float below x, away from the subnormals (Rump, Zimmermann, Boldo and Melquiond 2009). */
const JUST_OVER_HALF_ULP = 1.1102230246251568e-16;

export const UNIFORM: Family = {
  name: "uniform",
  parameters: [
    { name: "min", rule: FINITE, byDefault: 0 },
    { name: "max", rule: FINITE, byDefault: 1 },
  ],
  check(min: number, max: number): void {
    if (!(Number.isFinite(min) && Number.isFinite(max) && min <= max)) refuse(min, max);
  },
  range: (min: number, max: number): Range => realsIn(min, largestValue(min, max)),
  draw(source: Source, channel: number, min: number, max: number): number {
    const u = drawUniform(source, channel);
    const x = min + (max - min) * u;
    return x < max ? x : +atEdge(min, max, u);
  },
  steps(plan: Plan, channel: number, min: Value, max: Value): Value {
    if (typeof min === "number" && typeof max === "number") return planFixed(plan, channel, min, max);
    const below = v.affine(max, -JUST_OVER_HALF_ULP, v.abs(max));
    return v.lesser(v.greater(below, min), planUniform(plan, channel, min, v.sub(max, min)));
  },
  // Where max is nearly 0, a width this large keeps every value from rounding up to it.
  suits: (count: number, min: Column, max: Column): boolean =>
    max.most - min.least < Infinity && rises(count, min, max, 1e-250, true),
};

/** The uniform distribution from `min` (default 0) up to but not including `max` (default 1). */
export const uniform: MakerWithDefaults<UniformOptions> = /* @__PURE__ */ makerOf(UNIFORM);
