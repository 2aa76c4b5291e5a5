/** A function of one number over an array, in place: by the kernels where they can, and otherwise one by one. */

import type { Backend } from "../backend/backend.js";
import { CHEAP_CALLS, COSTLY_CALLS, pays } from "../backend/pays.js";
import { LANES } from "../engines/lanes.js";
import { EACH } from "../plan/operations.js";
import { Plan, type Step, type Value } from "../plan/plan.js";

/** Fewer values than this in all do not repay a plan and its table. */
const FEW_VALUES = 256;
/** Calls begin this short and double, so that a table's cells are built before many values have missed them. */
const FIRST_PIECE = 1024;
/** On one thread, the most values that stay in the processor's cache. */
const LONGEST_PIECE = 65536;

/** Lent out, since a miss may run a user's density. */
let idleMisses: Uint16Array | undefined;

function forEachMiss(misses: Uint16Array, count: number, use: (i: number) => void): void {
  for (let row = 0; row * LANES < count; row++) {
    for (let mask = misses[row]; mask !== 0; mask &= mask - 1) {
      const i = row * LANES + 31 - Math.clz32(mask & -mask);
      if (i < count) use(i);
    }
  }
}

export interface MappingOptions {
  /** Whether it plans for even a few values, which are costly and need no table. */
  readonly isEager?: boolean;
  /** Is shown many misses together, before `one` gets each. */
  readonly prepare?: (backend: Backend, missed: number[]) => void;
}

export class Mapping {
  readonly one: (x: number) => number;
  private readonly steps: ((x: Step) => Value) | undefined;
  private plan: Plan | undefined = undefined;
  private readonly prepare: MappingOptions["prepare"];
  private readonly isEager: boolean;
  private asked: number = 0;
  private piece: number = FIRST_PIECE;

  /** `steps` gives what `one` does, or NaN. */
  constructor(one: (x: number) => number, steps?: (x: Step) => Value, { isEager, prepare }: MappingOptions = {}) {
    this.prepare = prepare;
    this.isEager = isEager === true;
    this.one = one;
    this.steps = steps;
  }

  /** For `count` values, `stride` apart from index `at`. */
  apply(backend: Backend, values: Float64Array, at: number, count: number, stride: number, threads: number): void {
    const { one } = this;
    this.asked += count;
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
        forEachMiss(
          misses,
          length,
          (i: number): unknown => missed.length < LONGEST_PIECE && missed.push(values[first + i * stride]),
        );
        this.prepare(backend, missed);
      }
      forEachMiss(misses, length, (i: number): void => {
        values[first + i * stride] = one(values[first + i * stride]);
      });
    }
    if (threads === 1) idleMisses = misses;
  }

  private planFor(backend: Backend, count: number): Plan | undefined {
    const [source, rival] = [(): Backend => backend, this.isEager ? COSTLY_CALLS : CHEAP_CALLS];
    if (this.steps === undefined || (this.asked < FEW_VALUES && !this.isEager) || !pays(source, rival, count))
      return undefined;
    if (this.plan === undefined) {
      const plan = new Plan();
      this.plan = plan.end(this.steps(plan.step(EACH, undefined, [])), undefined);
    }
    return pays(source, rival, count, this.plan) ? this.plan : undefined;
  }
}
