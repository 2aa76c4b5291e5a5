/** What the addon, the WebAssembly module and the fallback all provide, with identical results. */

import type { Engine, SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import type { NumberArray, Plan } from "../plan/plan.js";

/** The array that a fill writes to. Unless it is a Float64Array, values are first clamped to [least, most]. */
export interface Target {
  readonly array: NumberArray;
  readonly least: number;
  readonly most: number;
}

export function float64Target(array: Float64Array): Target {
  return { array, least: -Infinity, most: Infinity };
}

/** The streams that have these ids under a parent's key. */
export interface StreamIds {
  readonly key: Key;
  readonly ids: Float64Array;
  /** How many values each stream gives, and how many of the first stream's have been written already. */
  readonly width: number;
  readonly skipped: number;
}

export interface Backend {
  /** The kernel's name. The fallback has none, and fills only Float64Arrays. */
  readonly kernel: string | undefined;
  /** The fixed cost of one call of `words`, in the units of engines/kept-lanes.ts. */
  readonly startCost: number;
  /** How many values a fill makes in the time of a single draw. */
  readonly speedUp: number;
  /** Writes the first word of each of `count` positions to `out` as (low, high), starting at pair number `at`. */
  words(key: Key, channel: number, position: number, out: Int32Array, at: number, count: number): void;
  /** Writes a classic engine's next `count` outputs, an even number, to `out`, and advances its state. */
  outputs?(engine: Engine, out: Int32Array, count: number): void;
  /** Whether it is able to run the plan. source/route.ts decides whether it should. */
  canRun(plan: Plan): boolean;
  /** How many bytes of the plan's tables it would first have to copy into its own memory. */
  bytesToCopy?(plan: Plan): number;
  /**
   * Writes draws of the default engine, from `position` on, to the target from index `at`. For a user's density the
   * target must be a Float64Array, and `count` at most CHUNK.
   */
  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number, threads: number): void;
  /**
   * Writes draws of a classic engine. To run a user's density on the kernels, pass `misses`. It then reads `count` / 2
   * words, writes the candidate value at each followed by the words themselves, and returns the number of misses.
   */
  fillSequential?(
    plan: Plan,
    words: SequentialWords,
    target: Target,
    at: number,
    count: number,
    misses?: Int32Array,
  ): number;
  /** Writes the first draws of each stream in a list. For a user's density, pass `misses`; it returns their number. */
  fillStreams?(
    plan: Plan,
    list: StreamIds,
    target: Target,
    at: number,
    count: number,
    threads: number,
    misses?: Int32Array,
  ): number;
  /**
   * Applies a plan in place to `count` values, `stride` apart from index `at`. If a result is NaN or Infinity, the
   * value is left unchanged and its bit is set in `misses`. Returns whether any was. For a plan with rows, only the
   * final stage runs.
   */
  map?(
    plan: Plan,
    values: Float64Array,
    at: number,
    count: number,
    stride: number,
    threads: number,
    misses: Uint16Array,
  ): boolean;
  /** Writes whole rows of Sobol points, from `row` on, as signed tail probabilities. */
  sobol?(table: Uint32Array, width: number, row: number, values: Float64Array, count: number, threads: number): void;
}

/** A backend, loaded when it is first wanted. */
export type BackendSource = () => Backend;
