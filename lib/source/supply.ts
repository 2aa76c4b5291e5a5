/**
 * A supply is where a fill's words come from. There are three: the default engine's positions (in this file), a classic
 * engine's batches (sequence.ts), and a list of streams (arrays/stream-list.ts).
 */
import type { BackendSource, Target } from "../backend/backend.js";
import type { BreakEven } from "../backend/break-even.js";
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
  /** Whether each value's words begin where the previous value's ended. If not, any position can be drawn again. */
  readonly isSequential: boolean;
  /** Whether making a word runs the user's code. */
  readonly callsUser: boolean;
  /** Whether it may read from the fill's output array. If so, the output must not be used for intermediate values. */
  readonly readsOutput: boolean;
  /**
   * How many values make a backend faster than single draws. The default engine has none, since that depends on the
   * cache.
   */
  readonly breakEven?: BreakEven;
  /** Runs a plan on the backend, from the source's position on. The caller then moves the source. */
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
