/**
 * A generator's classic engine, or its user's function. Such an engine has no words by position, so to fill a column of
 * the cache it really moves on. Whatever needs it before those values are used up first takes it back, by making again
 * from a copy only the ones that were used.
 */
import { float64Target, type Target } from "../backend/backend.js";
import { isUsers } from "../backend/core.js";
import { pays, type Rival, SEQUENTIAL_DRAWS, UNBEATEN } from "../backend/pays.js";
import { type Engine, SequentialWords } from "../engines/sequential-words.js";
import type { Scaled } from "../plan/batch.js";
import type { Plan } from "../plan/plan.js";
import { cacheTarget, close, expectMisses, STRIDE } from "./cache.js";
import type { EngineState } from "./state.js";
import type { Reader, Supply } from "./supply.js";
import { drawAlongTape } from "./tape.js";
import { LONGEST_WAIT, STREAK } from "./thresholds.js";

export type Names = Pick<EngineState, "engine" | "preset" | "key">;

export class Sequence extends SequentialWords implements Supply {
  readonly isSequential: boolean = true;
  readonly readsOutput: boolean = false;
  /** What it is saved as. A user's function has none, cannot be saved, and never runs ahead. */
  readonly names: Names | undefined;
  /** How many draws of one law in a row make it run ahead. It grows when runs turn out too short to pay. */
  streak: number = STREAK;
  private rewind: (() => void) | undefined = undefined;

  constructor(engine: Engine, names?: Names) {
    super(engine);
    this.names = names;
  }

  get callsUser(): boolean {
    return this.names === undefined;
  }

  get rival(): Rival {
    return this.callsUser ? UNBEATEN : SEQUENTIAL_DRAWS;
  }

  run({ backend }: Reader, plan: Plan, target: Target, at: number, count: number): void {
    if (!isUsers(plan)) {
      this.settle();
      backend().fillSequential?.(plan, this, target, at, count);
      return;
    }
    drawAlongTape(
      plan.lone as Scaled,
      this,
      target.array as Float64Array,
      at,
      count,
      (tape: Float64Array, size: number): number => {
        if (!pays(backend, SEQUENTIAL_DRAWS, size)) return -1;
        this.settle();
        return backend().fillSequential?.(plan, this, float64Target(tape), 0, 2 * size) ?? -1;
      },
    );
  }

  /** Fills a column from the reader's index up to `end`. */
  runAhead(reader: Reader, plan: Plan, column: number, end: number): void {
    const { index, position } = reader;
    const run = (count: number): unknown =>
      reader.backend().fillSequential?.(plan, this, cacheTarget, column * STRIDE + index, count);
    this.settle();
    const undo = this.checkpoint();
    run(end - index);
    this.rewind = (): void => {
      this.first = undefined;
      const used = reader.position - position;
      if (used === end - index) return;
      close(column);
      this.streak = used < STREAK ? Math.min(4 * this.streak, LONGEST_WAIT) : STREAK;
      expectMisses(column, reader.index, this.streak, 1);
      undo();
      run(used);
    };
    this.first = this.rewind;
  }

  /** Takes the engine back from values made ahead, and leaves its pending fills alone. */
  takeBack(): void {
    if (this.first === this.rewind) this.rewind?.();
  }
}
