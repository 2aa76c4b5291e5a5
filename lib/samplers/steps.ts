/**
 * The elementwise steps of a plan. Each rounds as the JavaScript that it is named for, and where all its operands
 * are numbers it is worked out at once. Twin: native/plan/arithmetic.inc
 */
import * as elementary from "../math/elementary.js";
import {
  ADD,
  AFFINE,
  COSINE,
  DIVIDE,
  EACH,
  EXP,
  FLOOR,
  GREATER,
  IF_BELOW,
  LESSER,
  LOG,
  LOOK_UP,
  MULTIPLY,
  NORMAL_QUANTILE,
  type NumberArray,
  type Plan,
  POISSON_KERNEL,
  SINE,
  SQRT,
  type Step,
  SUBTRACT,
  type Value,
} from "./plan.js";

function apply(operation: number, operands: readonly Value[], compute: (...numbers: number[]) => number): Value {
  for (const operand of operands) if (typeof operand !== "number") return operand.plan.step(operation, operands);
  return compute(...(operands as number[]));
}

export function add(a: Value, b: Value): Value {
  return apply(ADD, [a, b], (x: number, y: number): number => x + y);
}

export function sub(a: Value, b: Value): Value {
  return apply(SUBTRACT, [a, b], (x: number, y: number): number => x - y);
}

export function mul(a: Value, b: Value): Value {
  return a === 1 ? b : b === 1 ? a : apply(MULTIPLY, [a, b], (x: number, y: number): number => x * y);
}

export function div(a: Value, b: Value): Value {
  return apply(DIVIDE, [a, b], (x: number, y: number): number => x / y);
}

/** a + b * c */
export function affine(a: Value, b: Value, c: Value): Value {
  return apply(AFFINE, [a, b, c], (x: number, y: number, z: number): number => x + y * z);
}

/** a < b ? a : b */
export function lesser(a: Value, b: Value): Value {
  return apply(LESSER, [a, b], (x: number, y: number): number => (x < y ? x : y));
}

/** a > b ? a : b */
export function greater(a: Value, b: Value): Value {
  return apply(GREATER, [a, b], (x: number, y: number): number => (x > y ? x : y));
}

/** As math/bits.ts has it: a NaN stays one. */
export function clamp(x: Value, least: number, most: number): Value {
  const raised = least === -Infinity ? x : greater(least, x);
  return most === Infinity ? raised : lesser(most, raised);
}

/** a < b ? c : d */
export function ifBelow(a: Value, b: Value, c: Value, d: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a < b ? c : d;
  return ((typeof a === "number" ? b : a) as Step).plan.step(IF_BELOW, [a, b, c, d]);
}

export function floor(x: Value): Value {
  return apply(FLOOR, [x], Math.floor);
}

export function sqrt(x: Value): Value {
  return apply(SQRT, [x], Math.sqrt);
}

/** Of a NaN it gives 0. */
export function exp(x: Value): Value {
  return apply(EXP, [x], elementary.exp);
}

/** Right only for a positive normal x. */
export function log(x: Value): Value {
  return apply(LOG, [x], elementary.log);
}

export function sin(angle: Step): Step {
  return angle.plan.step(SINE, [angle]);
}

export function cos(angle: Step): Step {
  return angle.plan.step(COSINE, [angle]);
}

export function normalQuantile(p: Step): Step {
  return p.plan.step(NORMAL_QUANTILE, [p]);
}

/** For a whole k >= 1. */
export function poissonLogKernel(plan: Plan, k: Value, mean: number): Step {
  return plan.step(POISSON_KERNEL, [k, mean]);
}

/** table[length * record + field] */
export function lookUp(table: Float64Array, length: number, record: Step, field: number): Step {
  return record.plan.step(LOOK_UP, [record, length, field], 0, table);
}

/** A parameter with an element for each of the output's, or for each place in a row. */
export function each(plan: Plan, array: NumberArray, least: number, most: number): Step {
  return Object.assign(plan.step(EACH, [], 0, array), { least, most });
}

export function leastOf(value: Value): number {
  return typeof value === "number" ? value : value.least;
}

export function mostOf(value: Value): number {
  return typeof value === "number" ? value : value.most;
}
