/** The export `math`: the functions of lib/math/, for a number or over an array. */

import { ANY_NUMBER, checkNumber, checkOptions, isList } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import * as elementary from "../math/elementary.js";
import * as power from "../math/power.js";
import * as trigonometry from "../math/trigonometry.js";
import type { Step, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { Mapping } from "./mapping.js";
import { type ArrayOptions, overArray } from "./over-array.js";

type Numbers = ArrayLike<number>;

interface Elementary {
  /** The function of each element. The results go into `options.out` if you give one, which may be `x` itself. */
  (x: Numbers, options?: ArrayOptions): Float64Array;
  /** The same function as in `Math`, within 1 ulp, with the same bits on every machine. */
  (x: number): number;
}

interface Power {
  /** Each element to the power `y`. The results go into `options.out` if you give one, which may be `x` itself. */
  (x: Numbers, y: number, options?: ArrayOptions): Float64Array;
  /** `x` to the power `y`, within 1 ulp, with the same bits on every machine. */
  (x: number, y: number): number;
}

/** A kernel's result where x lies between the bounds. Any other x, like NaN, is left to the function of one number. */
function between(least: number, x: Value, most: number, result: Value): Value {
  return v.ifBelow(least, x, most === Infinity ? result : v.ifBelow(x, most, result, NaN), NaN);
}

/** The kernels reduce an angle up to this size. */
const LARGEST_ANGLE = 1e5;

const STEPS: Readonly<Record<string, (x: Step) => Value>> = {
  exp: (x: Step): Value => between(-Infinity, x, Infinity, v.exp(x)),
  log: (x: Step): Value => between(LEAST_NORMAL, x, Number.MAX_VALUE, v.log(x)),
  log1p: (x: Step): Value => between(-1, x, 1e300, v.log1p(x)),
  sin: (x: Step): Value => between(0, v.abs(x), LARGEST_ANGLE, v.sin(x)),
  cos: (x: Step): Value => between(-1, v.abs(x), LARGEST_ANGLE, v.cos(x)),
};

const mappings: Record<string, Mapping> = {};

/** A number in place of the options is the index that `map` passes. */
function apply(name: string, mapping: Mapping, x: unknown, options: ArrayOptions | number = {}): Float64Array {
  const owner = `math.${name}`;
  const out = typeof options === "number" ? undefined : checkOptions(owner, options, ["out"]).out;
  return overArray(owner, "x", x, ANY_NUMBER, mapping, false, out);
}

/** Anything that is neither a number nor an array is converted to a number, as `Math` would convert it. */
function other(name: string, one: (x: number) => number, x: unknown, options?: ArrayOptions): Float64Array | number {
  if (!isList(x) && !ArrayBuffer.isView(x)) return one(+(x as number));
  mappings[name] ??= new Mapping(one, STEPS[name]);
  return apply(name, mappings[name], x, options);
}

// Each is written out, so that its call with a number has one target, which V8 can inline.

function exp(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? elementary.exp(x) : other("exp", elementary.exp, x, options);
}

function log(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? elementary.log(x) : other("log", elementary.log, x, options);
}

function log1p(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? power.log1p(x) : other("log1p", power.log1p, x, options);
}

function sin(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? trigonometry.sin(x) : other("sin", trigonometry.sin, x, options);
}

function cos(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? trigonometry.cos(x) : other("cos", trigonometry.cos, x, options);
}

function tan(x: number | Numbers, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? trigonometry.tan(x) : other("tan", trigonometry.tan, x, options);
}

function powers(x: unknown, y: number, options?: ArrayOptions): Float64Array | number {
  if (!isList(x) && !ArrayBuffer.isView(x)) return power.pow(+(x as number), +y);
  checkNumber("math.pow", "y", y, ANY_NUMBER);
  const steps = (base: Step): Value => between(LEAST_NORMAL, base, Number.MAX_VALUE, v.pow(base, y));
  const one = (base: number): number => power.pow(base, y);
  return apply("pow", new Mapping(one, y !== 0 && Math.abs(y) < 1e290 ? steps : undefined), x, options);
}

function pow(x: number | Numbers, y: number, options?: ArrayOptions): Float64Array | number {
  return typeof x === "number" ? power.pow(x, +y) : powers(x, y, options);
}

type Functions = Readonly<Record<"exp" | "log" | "log1p" | "sin" | "cos" | "tan", Elementary> & { pow: Power }>;

/**
 * `exp`, `log`, `log1p`, `pow`, `sin`, `cos` and `tan`. Unlike those of `Math`, they give the same bits on every
 * machine. Each also takes an array.
 */
export const math: Functions = /* @__PURE__ */ Object.freeze({ exp, log, log1p, pow, sin, cos, tan }) as Functions;
