/** The arrays that a fill accepts, checked before anything is drawn. */
import type { NumberArray, Target } from "../backend/backend.js";
import { outOfRange, wrongType } from "../checks.js";
import type { Law } from "../distributions/distribution.js";
import { clamp, float32Ceiling } from "../math/bits.js";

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

function isDetached(array: NumberArray): boolean {
  try {
    array.at(0);
    return false;
  } catch {
    return true;
  }
}

/** A checked output. As a `Target`, it may go to a backend only if `isNumberArray`. */
export class Sink implements Target {
  readonly array: NumberArray;
  readonly length: number;
  readonly isFloat64: boolean;
  readonly isNumberArray: boolean;
  readonly least: number;
  readonly most: number;
  readonly #isBigInt: boolean;

  constructor(owner: string, out: Output, { range, rows }: Law) {
    const type = typedArrayName.call(out);
    let { least, most } = range;
    if (type === undefined) {
      if (!Array.isArray(out)) throw wrongType(owner, "out", "a Float64Array, a Float32Array or an array", out);
      if (Object.isFrozen(out) && out.length > 0) throw wrongType(owner, "out", "writable, not frozen", out);
    } else if (out.length === 0 && isDetached(out as NumberArray)) {
      throw new TypeError(`${owner}: out must have its buffer, got a ${type} that is detached or out of bounds`);
    } else if (type === "Float32Array") {
      // A range of one value has no inside to keep to.
      [least, most] = least === most ? [-Infinity, Infinity] : [float32Ceiling(least), 0 - float32Ceiling(-most)];
      if (least > most)
        throw outOfRange(owner, "out", `able to hold a value from ${range.least} to ${range.most}`, out);
    } else if (type !== "Float64Array") {
      const limits = INTEGER_LIMITS[type];
      if (!range.integer || limits === undefined)
        throw wrongType(owner, "out", "a Float64Array, a Float32Array or an array for this distribution", out);
      if (least < limits[0] || most > limits[1])
        throw outOfRange(owner, "out", `able to hold every value from ${least} to ${most}`, out);
    }
    if (rows !== undefined && out.length % rows.width !== 0)
      throw outOfRange(owner, "out.length", `a multiple of the row length, ${rows.width}`, out.length);
    this.array = out as NumberArray;
    this.length = out.length;
    this.isFloat64 = type === "Float64Array";
    this.#isBigInt = type === "BigInt64Array" || type === "BigUint64Array";
    this.isNumberArray = type !== undefined && !this.#isBigInt;
    this.least = least;
    this.most = most;
  }

  /** Refuses to go on with an array that other code has taken or shortened since the fill began. */
  checkIntact(): void {
    if (this.array.length < this.length) {
      throw new TypeError(
        `fill: out must keep its length of ${this.length} until it is filled, got ${this.array.length}: it was transferred or resized`,
      );
    }
  }

  /** Writes values one by one, which suits short runs and arrays that no backend takes. */
  write(values: Float64Array, at: number, count: number): void {
    const { array, least, most } = this;
    if (this.isFloat64) {
      for (let i = 0; i < count; i++) array[at + i] = values[i];
      return;
    }
    const slots = array as unknown as (number | bigint)[];
    for (let i = 0; i < count; i++) {
      const value = clamp(values[i], least, most);
      slots[at + i] = this.#isBigInt ? BigInt(value) : value;
    }
  }
}

/** The length of an array that `shuffle` may rearrange. */
export function checkShuffled(array: { readonly length: number }): number {
  const isTyped = typedArrayName.call(array) !== undefined;
  if (
    isTyped ? isDetached(array as NumberArray) : !Array.isArray(array) || (Object.isFrozen(array) && array.length > 0)
  ) {
    throw wrongType("shuffle", "array", "a writable array or typed array", array);
  }
  return array.length;
}
