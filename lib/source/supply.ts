/**
 * The one seam for engines. A supply is where a fill's words come from: the default engine's positions, which are here,
 * a classic engine's batches (sequence.ts), or a list of streams (arrays/stream-list.ts).
 */
import type { BackendSource, Target } from "../backend/backend.js";
import type { Rival } from "../backend/pays.js";
import type { Law } from "../distributions/law.js";
import type { Key } from "../engines/threefry.js";
import type { Plan } from "../plan/plan.js";

/** What a supply needs of the source that draws from it. */
export interface Reader {
  readonly key: Key;
  readonly backend: BackendSource;
  readonly position: number;
  /** The position within its block. */
  readonly index: number;
  moveTo(position: number): void;
}

export interface Supply {
  /** Whether each value's words begin where the last one's ended. If not, the same positions can be drawn again. */
  readonly isSequential: boolean;
  /** Whether making a word runs the user's code. */
  readonly callsUser: boolean;
  /** Whether it may read the output of the fill, which must then get each value only once it is final. */
  readonly readsOutput: boolean;
  /** What a plan must beat. On the default engine that depends on the cache instead. */
  readonly rival?: Rival;
  /** Runs a plan that pays, from the source's position on. The caller moves the source. */
  run(source: Reader, plan: Plan, target: Target, at: number, count: number, threads: number): void;
  /** Makes values without a plan, and moves the source. Without this, the source itself draws them one by one. */
  draw?(source: Reader, law: Law, values: Float64Array, at: number, count: number, channel: number): void;
}

export const POSITIONS: Supply = {
  isSequential: false,
  callsUser: false,
  readsOutput: false,
  run(source: Reader, plan: Plan, target: Target, at: number, count: number, threads: number): void {
    source.backend().fill(plan, source.key, source.position, target, at, count, threads);
  },
};
