/**
 * The elementwise steps of a plan. Each rounds exactly as the JavaScript operation of the same name does. If all its
 * operands are numbers, it returns a number and adds no step.
 */
import * as loops from "./arithmetic.js";
import type { Batch, Loop } from "./batch.js";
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
  LOG1P,
  LOOK_UP,
  MULTIPLY,
  NORMAL_QUANTILE,
  type Operation,
  POWER,
  ROUNDED_LOG,
  SINE,
  SQRT,
  SUBTRACT,
} from "./operations.js";
import type { NumberArray, Plan, Step, Value } from "./plan.js";

/** A batch of one element, for constant folding. The result overwrites the first operand. */
const oneElement = /* @__PURE__ */ ((): Pick<Batch, "count" | "a" | "b" | "c" | "out"> => {
  const a = new Float64Array(1);
  return { count: 1, a, b: a.slice(), c: a.slice(), out: a };
})();

function apply(operation: Operation, loop: Loop, operands: readonly Value[]): Value {
  for (const operand of operands) if (typeof operand !== "number") return operand.plan.step(operation, loop, operands);
  [oneElement.a[0], oneElement.b[0], oneElement.c[0]] = operands as number[];
  loop(oneElement as Batch);
  return oneElement.out[0];
}

export function add(a: Value, b: Value): Value {
  return apply(ADD, loops.add, [a, b]);
}

export function sub(a: Value, b: Value): Value {
  return apply(SUBTRACT, loops.sub, [a, b]);
}

export function mul(a: Value, b: Value): Value {
  return a === 1 ? b : b === 1 ? a : apply(MULTIPLY, loops.mul, [a, b]);
}

export function div(a: Value, b: Value): Value {
  return apply(DIVIDE, loops.div, [a, b]);
}

/** a + b * c */
export function affine(a: Value, b: Value, c: Value): Value {
  return apply(AFFINE, loops.affine, [a, b, c]);
}

/** a < b ? a : b */
export function lesser(a: Value, b: Value): Value {
  return apply(LESSER, loops.lesser, [a, b]);
}

/** a > b ? a : b */
export function greater(a: Value, b: Value): Value {
  return apply(GREATER, loops.greater, [a, b]);
}

/** Like `clamp` in math/bits.ts. NaN stays NaN. */
export function clamp(x: Value, least: Value, most: Value): Value {
  const raised = least === -Infinity ? x : greater(least, x);
  return most === Infinity ? raised : lesser(most, raised);
}

/** a < b ? c : d */
export function ifBelow(a: Value, b: Value, c: Value, d: Value): Value {
  if (typeof a === "number" && typeof b === "number") return a < b ? c : d;
  return ((typeof a === "number" ? b : a) as Step).plan.step(IF_BELOW, loops.ifBelow, [a, b, c, d]);
}

/** Like `ifBelow`, but leaves out the steps of a branch that the operands' bounds rule out. */
export function when(a: Value, b: Value, below: () => Value, otherwise: () => Value): Value {
  if (mostOf(a) < leastOf(b)) return below();
  return leastOf(a) < mostOf(b) ? ifBelow(a, b, below(), otherwise()) : otherwise();
}

export function abs(x: Value): Value {
  return greater(x, sub(0, x));
}

export function floor(x: Value): Value {
  return apply(FLOOR, loops.floor, [x]);
}

export function sqrt(x: Value): Value {
  return apply(SQRT, loops.sqrt, [x]);
}

/** A kernel gives 0 for a NaN. */
export function exp(x: Value): Value {
  return apply(EXP, loops.exp, [x]);
}

/** A kernel is right only for a positive normal x. */
export function log(x: Value): Value {
  return apply(LOG, loops.log, [x]);
}

/** The nearly correctly rounded logarithm of math/power.ts. A kernel is right only for a positive normal x. */
export function roundedLog(x: Step): Step {
  return x.plan.step(ROUNDED_LOG, undefined, [x]);
}

/** A kernel is right only for an x above -1 and below 1e300. */
export function log1p(x: Value): Value {
  return apply(LOG1P, loops.log1p, [x]);
}

/** The same formula as `expm1` in math/power.ts. */
export function expm1(x: Value): Value {
  const power = exp(x);
  const less = sub(power, 1);
  return ifBelow(1, abs(x), less, ifBelow(0, abs(less), div(mul(less, x), log(power)), x));
}

/** The same as `pow` in math/power.ts, for a positive normal x and a finite y. */
export function pow(x: Step, y: number): Value {
  return y === 1 ? x : y === 2 ? mul(x, x) : x.plan.step(POWER, undefined, [x, y]);
}

export function sin(angle: Step): Step {
  return angle.plan.step(SINE, undefined, [angle]);
}

export function cos(angle: Step): Step {
  return angle.plan.step(COSINE, loops.cos, [angle]);
}

export function normalQuantile(p: Value): Value {
  return apply(NORMAL_QUANTILE, loops.normalQuantile, [p]);
}

/** table[length * record + field] */
export function lookUp(table: Float64Array, length: number, record: Step, field: number): Step {
  return record.plan.step(LOOK_UP, loops.lookUp, [record, length, field], 0, table);
}

/** Reads a parameter array, which has one element for each element of the output, or of a row. */
export function each(plan: Plan, array: NumberArray, least: number, most: number): Step {
  return Object.assign(plan.step(EACH, loops.each, [], 0, array), { least, most });
}

/** Records that a value lies within these bounds. */
export function within(value: Value, least: number, most: number): Value {
  return typeof value === "number" ? value : { ...value, least, most };
}

export function leastOf(value: Value): number {
  return typeof value === "number" ? value : value.least;
}

export function mostOf(value: Value): number {
  return typeof value === "number" ? value : value.most;
}
