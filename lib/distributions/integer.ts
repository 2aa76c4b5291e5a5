import { outOfRange, type Rule } from "../checks.js";
import { TWO_53 } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import type { Source } from "../samplers/source.js";
import { type Column, checkRules, type Family, type Maker, makerOf, rises } from "./family.js";
import { integersIn, type Range } from "./law.js";

/** The options of `integer`. */
export interface IntegerOptions {
  /** The smallest value. Default 0. */
  readonly min?: number;
  /** The upper bound, which is never drawn. */
  readonly max: number;
}

export const EXACT_INTEGER: Rule = {
  text: "an integer from -2^53 to 2^53",
  holds: (x: number): boolean => Number.isInteger(x) && Math.abs(x) <= TWO_53,
  whole: true,
};

function isValidRange(min: number, max: number): boolean {
  return max > min && (min >= 0 || max <= min + TWO_53);
}

function checkFully(min: number, max: number): void {
  checkRules(INTEGER, min, max);
  if (!isValidRange(min, max)) throw outOfRange("integer", "max", `above min (${min}), by at most 2^53`, max);
}

export const INTEGER: Family = {
  name: "integer",
  parameters: [
    { name: "min", rule: EXACT_INTEGER, byDefault: 0 },
    { name: "max", rule: EXACT_INTEGER },
  ],
  check(min: number, max: number): void {
    const isUsual =
      typeof min === "number" && typeof max === "number" && (min | 0) === min && (max | 0) === max && min < max;
    if (!isUsual) checkFully(min, max);
  },
  range: (min: number, max: number): Range => integersIn(min + 0, max - 1),
  draw: (source: Source, channel: number, min: number, max: number): number =>
    min + drawInteger(source, channel, max - min),
  steps: (plan: Plan, channel: number, min: Value, max: Value): Value =>
    planInteger(plan, channel, min, v.sub(max, min)),
  suits: (count: number, min: Column, max: Column): boolean =>
    isValidRange(min.least, max.most) && rises(count, min, max, 0, false),
};

/** The uniform distribution of integers from `min` (default 0) up to but not including `max`. */
export const integer: Maker<IntegerOptions> = /* @__PURE__ */ makerOf(INTEGER);
