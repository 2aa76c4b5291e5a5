/**
 * A generator's classic engine, or the user's source of uniforms. Such an engine cannot make the words of a given
 * position, so filling a column of the cache really advances it. If anything else needs the engine before those values
 * are used up, it is rewound: its state is restored from a copy, and only the values that were used are drawn again.
 */
import { type Backend, type BackendSource, float64Target, type Target } from "../backend/backend.js";
import { type BreakEven, NEVER, SEQUENTIAL_DRAWS } from "../backend/break-even.js";
import { type Engine, SequentialWords } from "../engines/sequential-words.js";
import { uniformOf } from "../engines/words.js";
import type { Plan } from "../plan/plan.js";
import { fullFraction, HEADER } from "../samplers/layered.js";
import { EXPONENTIAL_TABLE, NORMAL_TABLE } from "../samplers/ziggurat.js";
import { COLUMN_LENGTH, cacheTarget, close, expectMisses } from "./cache.js";
import { fillLayered } from "./fallback-fill.js";
import { isBackendFaster } from "./route.js";
import { drawBatch } from "./speculative-batch.js";
import type { EngineState } from "./state.js";
import type { Reader, Supply } from "./supply.js";
import { LONG_RUN, LONGEST_STREAK, STREAK } from "./thresholds.js";

export type Names = Pick<EngineState, "engine" | "preset" | "key">;

export class Sequence extends SequentialWords implements Supply {
  readonly isSequential: boolean = true;
  readonly readsOutput: boolean = false;
  /** The names under which it is saved. A user's source has none: it cannot be saved, and never runs ahead. */
  readonly names: Names | undefined;
  /** How many consecutive draws of one law make it run ahead. This grows whenever it has to rewind after only a few. */
  streak: number = STREAK;

  private readonly backend: BackendSource;

  constructor(engine: Engine, backend: BackendSource, names?: Names) {
    super(engine);
    this.backend = backend;
    this.names = names;
  }

  // The next four are the fast paths of single draws, straight from the batch. A result of 0 means that they consumed
  // nothing, because the batch lacks a whole word or a ziggurat missed. The caller then draws the slow way.
  //
  // The ziggurats repeat cached-ziggurat.ts. Sharing that code took a loop of a normal and a uniform past V8's limit on
  // inlining, and from 22 ns to 41.

  fastNormal(): number {
    const { used, outputs } = this;
    if (used + 1 >= this.size) return 0;
    const high = outputs[used];
    const pair = HEADER + ((high >>> 19) & 0x7fe);
    const fraction = fullFraction(high, outputs[used + 1]);
    if (fraction >= NORMAL_TABLE[pair + 1]) return 0;
    this.used = used + 2;
    return fraction * NORMAL_TABLE[pair] * ((high >> 31) | 1);
  }

  fastExponential(): number {
    const { used, outputs } = this;
    if (used + 1 >= this.size) return 0;
    const pair = HEADER + ((outputs[used] >>> 19) & 0x7fe);
    const fraction = fullFraction(outputs[used], outputs[used + 1]);
    if (fraction >= EXPONENTIAL_TABLE[pair + 1]) return 0;
    this.used = used + 2;
    return fraction * EXPONENTIAL_TABLE[pair];
  }

  fastUniform(): number {
    const { used, outputs } = this;
    const u = used + 1 < this.size ? this.uniformOf(outputs[used], outputs[used + 1]) : 0;
    if (u !== 0) this.used = used + 2;
    return u;
  }

  fastFraction(): number {
    const { used, outputs } = this;
    const u = used + 1 < this.size ? uniformOf(outputs[used], outputs[used + 1]) : 0;
    if (u !== 0) this.used = used + 2;
    return u;
  }

  protected override makeFullBatch(): number {
    const backend = this.callsUser ? undefined : this.backend();
    if (backend?.outputs === undefined) return super.makeFullBatch();
    backend.outputs(this.engine, this.outputs, this.engine.batchLength);
    return this.engine.batchLength;
  }

  get callsUser(): boolean {
    return this.names === undefined;
  }

  get breakEven(): BreakEven {
    return this.callsUser ? NEVER : SEQUENTIAL_DRAWS;
  }

  run({ backend }: Reader, plan: Plan, target: Target, at: number, count: number): void {
    const { density } = plan;
    if (density === undefined || backend().kernel === undefined) {
      this.#fill(backend(), plan, target, at, count);
      return;
    }
    const [out, end] = [target.array as Float64Array, at + count];
    let to = at;
    while (isBackendFaster(backend, SEQUENTIAL_DRAWS, end - to)) {
      const size = end - to;
      to = drawBatch(density, this, out, to, size, (candidates: Float64Array, misses: Int32Array): number =>
        (backend() as Required<Backend>).fillSequential(plan, this, float64Target(candidates), 0, 2 * size, misses),
      );
    }
    while (to < end) out[to++] = density.centre + density.draw(this);
  }

  /** Fills a column from the reader's index up to `end`. */
  runAhead(reader: Reader, plan: Plan, column: number, end: number): void {
    const { index, position } = reader;
    const run = (count: number): void =>
      this.#fill(reader.backend(), plan, cacheTarget, column * COLUMN_LENGTH + index, count);
    this.settle();
    const undo = this.checkpoint();
    run(end - index);
    const rewind = (): void => {
      this.hold = undefined;
      const used = reader.position - position;
      if (used >= LONG_RUN) this.streak = STREAK;
      if (used === end - index) return;
      close(column);
      if (used < STREAK) this.streak = Math.min(4 * this.streak, LONGEST_STREAK);
      expectMisses(column, reader.index, this.streak, 1);
      undo();
      run(used);
    };
    this.hold = { state: "ran ahead", release: rewind };
  }

  /** Rewinds the engine if it has run ahead. Pending fills stay pending. */
  takeBack(): void {
    if (this.hold?.state === "ran ahead") this.hold.release();
  }

  #fill(backend: Backend, plan: Plan, target: Target, at: number, count: number): void {
    if (backend.fillSequential === undefined) fillLayered(plan, this, target.array as Float64Array, at, at + count);
    else backend.fillSequential(plan, this, target, at, count);
  }
}
