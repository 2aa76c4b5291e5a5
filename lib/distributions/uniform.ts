import { checkNumber, checkOptions, FINITE, outOfRange } from "../checks.js";
import { nextDown } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Bounds, type Family, Law, type Range, realsIn } from "./law.js";
import { drawUniform, planUniform } from "./standard.js";

export interface UniformOptions {
  /** Default 0. */
  readonly min?: number;
  /** Never drawn, unless it equals `min`. Default 1. */
  readonly max?: number;
}

export function checkUniform(min: number, max: number): void {
  if (!(Number.isFinite(min) && Number.isFinite(max) && min <= max)) refuse(min, max);
}

function refuse(min: unknown, max: unknown): void {
  checkNumber("uniform", "min", min, FINITE);
  checkNumber("uniform", "max", max, FINITE);
  throw outOfRange("uniform", "max", `at least min (${min})`, max);
}

/** The largest uniform can round up to max, and a width beyond float64 is drawn at half size. */
function atEdge(min: number, max: number, u: number): number {
  if (min === max) return min + 0;
  return Math.min(max - min < Infinity ? max : 2 * (min / 2 + (max / 2 - min / 2) * u), nextDown(max));
}

export function drawBetween(source: Source, channel: number, min: number, max: number): number {
  const u = drawUniform(source, channel);
  const x = min + (max - min) * u;
  return x < max ? x : +atEdge(min, max, u);
}

/** The uniform distribution on [min, max). */
export function uniform(options: UniformOptions = {}): Distribution {
  const { min = 0, max = 1 } = checkOptions("uniform", options, ["min", "max"]);
  checkUniform(min, max);
  const most = max > min ? nextDown(max) : max;
  const law = new Law(
    realsIn(min, most),
    (source: Source, channel: number): number => drawBetween(source, channel, min, max),
    (plan: Plan, channel: number): Value => {
      const width = max - min;
      const x =
        width < Infinity
          ? planUniform(plan, channel, min, width)
          : v.mul(2, planUniform(plan, channel, min / 2, max / 2 - min / 2));
      return min + width * (1 - Number.EPSILON / 2) > most ? v.lesser(most, x) : x;
    },
  );
  return distribution("uniform", { min, max }, law);
}

/** x - |x| * this is the float below x, away from the subnormals (Rump, Zimmermann, Boldo and Melquiond 2009). */
const JUST_OVER_HALF_ULP = 1.1102230246251568e-16;

export const UNIFORM_FAMILY: Family = {
  make: uniform,
  parameters: [
    ["min", FINITE, 0],
    ["max", FINITE, 1],
  ],
  suits: (min: number, max: number): boolean =>
    min === max || (min < max && max - min < Infinity && Math.abs(max === 0 ? min : max) > 1e-290),
  range: (min: Bounds, max: Bounds): Range => realsIn(min.least, max.most),
  draw: drawBetween,
  steps(plan: Plan, channel: number, min: Value, max: Value): Value {
    const below = v.affine(max, -JUST_OVER_HALF_ULP, v.greater(max, v.sub(0, max)));
    return v.lesser(v.greater(below, min), planUniform(plan, channel, min, v.sub(max, min)));
  },
};
