/** What the addon, the WebAssembly module and the fallback all provide, with identical results. */

import type { SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import type { NumberArray, Plan } from "../plan/plan.js";

/** Where values go. In any array but a Float64Array they are first kept within [least, most]. */
export interface Target {
  readonly array: NumberArray;
  readonly least: number;
  readonly most: number;
}

export function float64Target(array: Float64Array): Target {
  return { array, least: -Infinity, most: Infinity };
}

export interface StreamIds {
  readonly key: Key;
  readonly ids: Float64Array;
  readonly width: number;
}

export interface Backend {
  /** The kernel's name. The fallback has none, and fills only Float64Arrays. */
  readonly kernel: string | undefined;
  /** What making a run of words costs at least, in the units of engines/kept-lanes.ts. */
  readonly startCost: number;
  /** How many values a fill makes in the time of a single draw. */
  readonly speedUp: number;
  /** The lane words of `count` positions, as (low, high), into `out` from slot `at`. */
  words(key: Key, channel: number, position: number, out: Int32Array, at: number, count: number): void;
  /** Whether it can run the plan, and for `count` values faster than draw by draw. Ask through `pays`. */
  canRun(plan: Plan, count: number): boolean;
  /** Draws of the default engine, from `position` on, into the target from index `at`. */
  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number, threads: number): void;
  /**
   * Draws of a classic engine that is settled. For a user's density it reads half of `count` words instead, and writes
   * the fast path's value at each, and then the words themselves. It then returns the index of the first miss. In place of
   * its value a miss has that of the next, or the number of words.
   */
  fillSequential?(plan: Plan, words: SequentialWords, target: Target, at: number, count: number): number;
  /**
   * Draws of the streams that have these ids under a key, `width` from each, and from the `first` of all those on.
   * A user's density gives NaN at its misses.
   */
  fillStreams?(
    plan: Plan,
    list: StreamIds,
    first: number,
    target: Target,
    at: number,
    count: number,
    threads: number,
  ): void;
  /**
   * Replaces `count` values, `stride` apart from index `at`, by the results of a plan that reads them. One whose result
   * is NaN or Infinity stays, and gets a bit in `misses`; it returns whether any did. A plan of rows runs its stage alone.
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
  /** Whole rows of Sobol points as chances, from `row` on, into the start of `values`. */
  sobol?(table: Uint32Array, width: number, row: number, values: Float64Array, count: number, threads: number): void;
}

/** A backend, loaded when it is first wanted. */
export type BackendSource = () => Backend;
