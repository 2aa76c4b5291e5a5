/** What the addon and the fallback both provide, with identical results. */
import type { WordMaker } from "../engines/positional-source.js";
import type { SequentialSource } from "../engines/sequential-source.js";
import type { Key } from "../engines/threefry.js";
import type { Plan, Step } from "../samplers/plan.js";

export type IntegerArray =
  Int8Array | Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type NumberArray = Float64Array | Float32Array | IntegerArray;

/** Where values go. In any array but a Float64Array they are first kept within [least, most]. */
export interface Target {
  readonly array: NumberArray;
  readonly isFloat64: boolean;
  readonly least: number;
  readonly most: number;
}

export function float64Target(array: Float64Array): Target {
  return { array, isFloat64: true, least: -Infinity, most: Infinity };
}

export interface Backend extends WordMaker {
  /** The kernel's name; the fallback has none. */
  readonly kernel: string | undefined;
  /** Below this many values, single draws are faster than a fill. */
  readonly shortFill: number;
  /** Draws of the default engine, from `position` on, into the target from index `at`. */
  fill(
    plan: Plan,
    key: Key,
    channel: number,
    position: number,
    target: Target,
    at: number,
    count: number,
    threads: number,
  ): void;
  /** Draws of a classic engine. The fallback has no faster way than draw by draw. */
  fillSequential?(plan: Plan, source: SequentialSource, target: Target, at: number, count: number): void;
  apply(step: Step, values: Float64Array, at: number, count: number): void;
  store(values: Float64Array, target: Target, at: number, count: number): void;
}

/** A backend, loaded when it is first wanted. */
export type BackendSource = () => Backend;
