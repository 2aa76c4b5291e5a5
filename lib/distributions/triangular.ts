import { FINITE, outOfRange } from "../checks.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { type Column, checkRules, type Family, type Maker, makerOf, type Prepared, rises } from "./family.js";
import { type Range, realsIn } from "./law.js";

/** The options of `triangular`. */
export interface TriangularOptions {
  /** The smallest possible value. */
  readonly min: number;
  /** The likeliest value. */
  readonly mode: number;
  /** The largest possible value. */
  readonly max: number;
}

// The PERT distribution has the same three points.

export function areThreePoints(min: number, mode: number, max: number): boolean {
  const areNumbers = typeof min === "number" && typeof mode === "number" && typeof max === "number";
  return areNumbers && min <= mode && mode <= max && max - min < Infinity;
}

export function refuseThreePoints(family: Family, min: number, mode: number, max: number, lambda?: number): void {
  checkRules(family, min, mode, max, lambda);
  if (!(max >= min && max - min < Infinity))
    throw outOfRange(family.name, "max", `at least min (${min}), by a finite amount`, max);
  throw outOfRange(family.name, "mode", `from min (${min}) to max (${max})`, mode);
}

export function allThreePoints(count: number, min: Column, mode: Column, max: Column): boolean {
  return max.most - min.least < Infinity && rises(count, min, mode, 0, true) && rises(count, mode, max, 0, true);
}

/** The share of the width that lies below the mode. */
export function shareBelow(min: number, mode: number, max: number): number {
  return max > min ? (mode - min) / (max - min) : 0;
}

export function planShareBelow(min: Value, mode: Value, width: Value): Value {
  return v.ifBelow(0, width, v.div(v.sub(mode, min), width), 0);
}

function valueAt(u: number, min: number, max: number, below: number): number {
  const x = u < below ? min + (max - min) * Math.sqrt(u * below) : max - (max - min) * Math.sqrt((1 - u) * (1 - below));
  return clamp(x, min, max);
}

export const TRIANGULAR: Family = {
  name: "triangular",
  parameters: [
    { name: "min", rule: FINITE },
    { name: "mode", rule: FINITE },
    { name: "max", rule: FINITE },
  ],
  check(min: number, mode: number, max: number): void {
    if (!areThreePoints(min, mode, max)) refuseThreePoints(TRIANGULAR, min, mode, max);
  },
  range: (min: number, _: number, max: number): Range => realsIn(min, max),
  draw: (source: Source, channel: number, min: number, mode: number, max: number): number =>
    valueAt(source.uniform(channel), min, max, shareBelow(min, mode, max)),
  steps(plan: Plan, channel: number, min: Value, mode: Value, max: Value): Value {
    const width = v.sub(max, min);
    const below = planShareBelow(min, mode, width);
    const u = plan.sample(uniformSampler, channel);
    const reach = v.mul(width, v.sqrt(v.ifBelow(u, below, v.mul(u, below), v.mul(v.sub(1, u), v.sub(1, below)))));
    return v.clamp(v.ifBelow(u, below, v.add(min, reach), v.sub(max, reach)), min, max);
  },
  suits: allThreePoints,
  prepare(min: number, mode: number, max: number): Prepared {
    const below = shareBelow(min, mode, max);
    return { draw: (source: Source, channel: number): number => valueAt(source.uniform(channel), min, max, below) };
  },
};

/**
 * The triangular distribution, whose density rises in a straight line from `min` to `mode`, and then falls to `max`.
 */
export const triangular: Maker<TriangularOptions> = /* @__PURE__ */ makerOf(TRIANGULAR);
