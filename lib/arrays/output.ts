/** The arrays that a fill accepts, checked before anything is drawn. */

import type { Target } from "../backend/backend.js";
import { isDetached, outOfRange, show, wrongType } from "../checks.js";
import { type Bounds, type Law, type Range, REAL_LINE, realsIn } from "../distributions/law.js";
import { clamp, float32Ceiling } from "../math/bits.js";
import type { NumberArray } from "../plan/plan.js";

/** An array that a fill can write to: a plain array or a typed array. */
export type Output = NumberArray | BigInt64Array | BigUint64Array | number[];

const INTEGER_LIMITS: Readonly<Record<string, readonly [number, number]>> = {
  Int8Array: [-0x80, 0x7f],
  Uint8Array: [0, 0xff],
  Uint8ClampedArray: [0, 0xff],
  Int16Array: [-0x8000, 0x7fff],
  Uint16Array: [0, 0xffff],
  Int32Array: [-0x80000000, 0x7fffffff],
  Uint32Array: [0, 0xffffffff],
  BigInt64Array: [-Infinity, Infinity],
  BigUint64Array: [0, Infinity],
};

/** The built-in getter, which knows typed arrays of any realm and cannot be fooled by a property. */
const typedArrayName = /* @__PURE__ */ ((): ((this: unknown) => string | undefined) =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag)
    ?.get as () => string)();

/** The name of a typed array's type, or undefined for anything else. */
export function typeOf(array: unknown): string | undefined {
  return typedArrayName.call(array);
}

/** The smallest and largest float32 within the bounds. A range of a single value is not clamped, only rounded. */
function float32Inside({ least, most }: Bounds): Bounds {
  if (least === most || (least === -Infinity && most === Infinity)) return REAL_LINE;
  return realsIn(float32Ceiling(least), 0 - float32Ceiling(-most));
}

/** The bounds to which values are clamped in an output of this type. Throws if the type cannot hold the range. */
export function boundsIn(owner: string, out: Output, type: string | undefined, range: Range): Bounds {
  if (type === undefined || type === "Float64Array") return range;
  const { least, most } = range;
  if (type === "Float32Array") {
    const inside = float32Inside(range);
    if (inside.least > inside.most)
      throw outOfRange(owner, "out", `able to hold a value from ${least} to ${most}`, out);
    return inside;
  }
  const limits = INTEGER_LIMITS[type];
  if (!range.integer || limits === undefined)
    throw wrongType(owner, "out", "a Float64Array, a Float32Array or an array for this distribution", out);
  if (least < limits[0] || most > limits[1])
    throw outOfRange(owner, "out", `able to hold every value from ${least} to ${most}`, out);
  return range;
}

/** Throws unless a fill can write to `out`. Returns its type, as `typeOf` does. */
export function checkOutput(owner: string, out: Output): string | undefined {
  const type = typeOf(out);
  if (type === undefined) {
    if (!Array.isArray(out)) throw wrongType(owner, "out", "a Float64Array, a Float32Array or an array", out);
    if (Object.isFrozen(out) && out.length > 0) throw wrongType(owner, "out", "writable, not frozen", out);
  } else if (out.length === 0 && isDetached(out)) {
    throw new TypeError(`${owner}: out must have its buffer, got ${show(out)}`);
  }
  return type;
}

/** Clamps each column to the float32 values within its range. A column whose range contains none is only rounded. */
function clampColumns(values: Float64Array, count: number, columns: readonly Range[]): void {
  for (let j = 0; j < columns.length; j++) {
    const { least, most } = float32Inside(columns[j]);
    if (least > most || (least === -Infinity && most === Infinity)) continue;
    for (let i = j; i < count; i += columns.length) values[i] = clamp(values[i], least, most);
  }
}

/** From this many values on, `set` is faster than a loop, even though it needs a new view. */
const LONG_RUN = 96;

/** The user's output array, after its checks. It may be passed to a backend only if `isNumberArray`. */
export class CheckedTarget implements Target {
  readonly array: NumberArray;
  readonly length: number;
  readonly isNumberArray: boolean;
  readonly least: number;
  readonly most: number;
  readonly type: string | undefined;
  /** Each column's range, if rounding to float32 could take a value out of it. */
  private readonly columns: readonly Range[] | undefined;

  /** Without a law, the caller must make sure that the array can hold the values. */
  constructor(owner: string, out: Output, law?: Law) {
    const type = checkOutput(owner, out);
    ({ least: this.least, most: this.most } = law === undefined ? REAL_LINE : boundsIn(owner, out, type, law.range));
    if (law?.width !== undefined && out.length % law.width !== 0)
      throw outOfRange(owner, "out.length", `a multiple of the row length, ${law.width}`, out.length);
    this.columns = type === "Float32Array" && law?.recipe.kind === "copula" ? law.recipe.columns : undefined;
    this.array = out as NumberArray;
    this.length = out.length;
    this.isNumberArray = type !== undefined && type !== "BigInt64Array" && type !== "BigUint64Array";
    this.type = type;
  }

  /** Throws if other code has transferred or shortened the array since the fill began. */
  checkIntact(): void {
    const { array, length, type } = this;
    // In Node 20, optimised code that has met a resizable buffer can still give a detached array's old length.
    if (type === undefined ? array.length < length : length > 0 && array[length - 1] === undefined) {
      throw new TypeError(
        `fill: out must keep its length of ${length} until it is filled, got ${array.length}: it was transferred or resized`,
      );
    }
  }

  /** Each common type of array has a loop of its own, because V8 makes a loop slow once it has seen many types. */
  write(values: Float64Array, at: number, count: number): void {
    const { array, least, most, type } = this;
    this.checkIntact();
    if (this.columns !== undefined) clampColumns(values, count, this.columns);
    else if (type !== "Float64Array" && (least > -Infinity || most < Infinity))
      for (let i = 0; i < count; i++) values[i] = clamp(values[i], least, most);
    const slots = array as unknown as (number | bigint)[];
    if (this.isNumberArray && count >= LONG_RUN) array.set(values.subarray(0, count), at);
    else if (type === "Float64Array") for (let i = 0; i < count; i++) array[at + i] = values[i];
    else if (type === "Float32Array") for (let i = 0; i < count; i++) array[at + i] = values[i];
    else if (type === undefined) for (let i = 0; i < count; i++) slots[at + i] = values[i];
    else for (let i = 0; i < count; i++) slots[at + i] = this.isNumberArray ? values[i] : BigInt(values[i]);
  }
}
