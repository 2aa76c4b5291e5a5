/** A function of one number over an array, in place: by the kernels where they can, and otherwise one by one. */

import type { Backend } from "../backend/backend.js";
import { LANES } from "../engines/lanes.js";
import { EACH } from "../plan/operations.js";
import { Plan, type Step, type Value } from "../plan/plan.js";
import { breakEvenOfMapping, isBackendFaster } from "../source/route.js";

/**
 * The first call of the backend takes this many values, and each later one twice as many. So a table's cells get built
 * before many values have missed them.
 */
const FIRST_PIECE = 1024;
/** On one thread, the most values that stay in the processor's cache. */
const LONGEST_PIECE = 65536;

/**
 * Kept for reuse. It is taken while in use, because a miss may run a user's density, which may start another mapping.
 */
let idleMisses: Uint16Array | undefined;

function forEachSetBit(misses: Uint16Array, count: number, use: (i: number) => void): void {
  for (let row = 0; row * LANES < count; row++) {
    for (let mask = misses[row]; mask !== 0; mask &= mask - 1) {
      const i = row * LANES + 31 - Math.clz32(mask & -mask);
      if (i < count) use(i);
    }
  }
}

export interface MappingOptions {
  /**
   * Whether the function is so costly, and needs so little set-up, that the kernels are faster for even a few values.
   */
  readonly isCostly?: boolean;
  /**
   * Is called with many missed arguments at once, before `one` is called for each. It can build their table cells
   * together.
   */
  readonly prepare?: (backend: Backend, missed: number[]) => void;
}

export class Mapping {
  readonly one: (x: number) => number;
  private readonly steps: ((x: Step) => Value) | undefined;
  private plan: Plan | undefined = undefined;
  private readonly prepare: MappingOptions["prepare"];
  private readonly isCostly: boolean;
  private valuesSoFar: number = 0;
  private piece: number = FIRST_PIECE;

  /** `steps` must give the same result as `one`, or NaN to leave that value to `one`. */
  constructor(one: (x: number) => number, steps?: (x: Step) => Value, { isCostly, prepare }: MappingOptions = {}) {
    this.prepare = prepare;
    this.isCostly = isCostly === true;
    this.one = one;
    this.steps = steps;
  }

  /** For `count` values, `stride` apart from index `at`. */
  apply(backend: Backend, values: Float64Array, at: number, count: number, stride: number, threads: number): void {
    const { one } = this;
    this.valuesSoFar += count;
    const plan = this.planFor(backend, count);
    if (plan === undefined) {
      for (let i = at, end = at + count * stride; i < end; i += stride) values[i] = one(values[i]);
      return;
    }
    const longest = threads > 1 ? Math.max(count, LONGEST_PIECE) : LONGEST_PIECE;
    const misses = (threads > 1 ? undefined : idleMisses) ?? new Uint16Array(Math.ceil(longest / LANES));
    idleMisses = undefined;
    for (let done = 0, length = 0; done < count; done += length) {
      const first = at + done * stride;
      length = Math.min(count - done, this.piece, longest);
      this.piece += length;
      if (!backend.map?.(plan, values, first, length, stride, threads, misses)) continue;
      if (this.prepare !== undefined) {
        const missed: number[] = [];
        forEachSetBit(
          misses,
          length,
          (i: number): unknown => missed.length < LONGEST_PIECE && missed.push(values[first + i * stride]),
        );
        this.prepare(backend, missed);
      }
      forEachSetBit(misses, length, (i: number): void => {
        values[first + i * stride] = one(values[first + i * stride]);
      });
    }
    if (threads === 1) idleMisses = misses;
  }

  private planFor(backend: Backend, count: number): Plan | undefined {
    const [source, breakEven] = [(): Backend => backend, breakEvenOfMapping(this.isCostly, this.valuesSoFar)];
    if (this.steps === undefined || !isBackendFaster(source, breakEven, count)) return undefined;
    if (this.plan === undefined) {
      const plan = new Plan();
      this.plan = plan.end(this.steps(plan.step(EACH, undefined, [])), undefined);
    }
    return isBackendFaster(source, breakEven, count, this.plan) ? this.plan : undefined;
  }
}
