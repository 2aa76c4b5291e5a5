import { checkNumber, checkOptions, outOfRange, type Rule } from "../checks.js";
import { TWO_53 } from "../math/bits.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Bounds, type Family, integersIn, Law, type Range } from "./law.js";

export interface IntegerOptions {
  /** Default 0. */
  readonly min?: number;
  /** Never drawn. */
  readonly max: number;
}

const EXACT_INTEGER: Rule = {
  text: "an integer from -2^53 to 2^53",
  holds: (x: number): boolean => Number.isInteger(x) && Math.abs(x) <= TWO_53,
  whole: true,
};

function isSpan(min: number, max: number): boolean {
  return max > min && (min >= 0 || max <= min + TWO_53);
}

export function checkInteger(min: number, max: number): void {
  const isUsual =
    typeof min === "number" && typeof max === "number" && (min | 0) === min && (max | 0) === max && min < max;
  if (!isUsual) checkFully(min, max);
}

function checkFully(min: number, max: number): void {
  checkNumber("integer", "min", min, EXACT_INTEGER);
  checkNumber("integer", "max", max, EXACT_INTEGER);
  if (!isSpan(min, max)) throw outOfRange("integer", "max", `above min (${min}), by at most 2^53`, max);
}

/** Integers from `min` up to but not including `max`, all equally likely. */
export function integer(options: IntegerOptions): Distribution {
  const { min = 0, max } = checkOptions("integer", options, ["min", "max"]);
  checkInteger(min, max);
  const law = new Law(
    integersIn(min + 0, max - 1),
    (source: Source, channel: number): number => min + drawInteger(source, channel, max - min),
    (plan: Plan, channel: number): Value => planInteger(plan, channel, min, max - min),
  );
  return distribution("integer", { min, max }, law);
}

export const INTEGER_FAMILY: Family = {
  make: integer,
  parameters: [
    ["min", EXACT_INTEGER, 0],
    ["max", EXACT_INTEGER],
  ],
  suits: isSpan,
  range: (min: Bounds, max: Bounds): Range => integersIn(min.least, max.most - 1),
  draw: (source: Source, channel: number, min: number, max: number): number =>
    min + drawInteger(source, channel, max - min),
  steps: (plan: Plan, channel: number, min: Value, max: Value): Value =>
    planInteger(plan, channel, min, v.sub(max, min)),
};
