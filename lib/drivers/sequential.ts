/**
 * Runs an engine that can only step forward. Such an engine cannot skip over a claim, so claims wait
 * in a queue, and whatever needs the engine next first finishes those before it.
 */
import { type BackendSource, float64Target, type Target } from "../backend/backend.js";
import type { Law } from "../distributions/distribution.js";
import { exponentialLaw, normalLaw } from "../distributions/standard.js";
import type { SequentialSource } from "../engines/sequential-source.js";
import { Cursor } from "./cursor.js";
import { type Claim, type Driver, reentered } from "./driver.js";
import type { Sink } from "./output.js";
import type { PresetName } from "./presets.js";
import type { EngineState } from "./state.js";
import { chunkLength, deliver, Workspace } from "./workspace.js";

/** Below this many values, the addon's set-up costs more than it saves. */
const SHORTEST_NATIVE_FILL = 128;

interface Job {
  readonly law: Law;
  readonly length: number;
  /** Gone once the job is abandoned; its draws are then made and dropped. */
  sink: Sink | undefined;
  done: number;
  undo?: () => void;
  failure?: { error: unknown };
}

export class SequentialDriver implements Driver {
  readonly cursor: Cursor;
  readonly backend: BackendSource;
  /** Undefined for a user's source. */
  readonly #name: EngineState["engine"] | undefined;
  readonly #presetName: PresetName | undefined;
  readonly #source: SequentialSource;
  readonly #queue: Job[] = [];
  #position: number;
  #busy: boolean = false;
  #backup: Uint32Array | undefined = undefined;

  constructor(
    source: SequentialSource,
    position: number,
    backend: BackendSource,
    name?: EngineState["engine"],
    presetName?: PresetName,
  ) {
    this.cursor = new Cursor([0, 0, 0, 0]);
    this.backend = backend;
    this.#name = name;
    this.#presetName = presetName;
    this.#source = source;
    this.#position = position;
  }

  get position(): number {
    return this.#position;
  }

  draw(law: Law): number {
    this.#settle();
    const value = law.callsUser
      ? this.#atomically((): number => law.draw(this.#source.begin()))
      : law.draw(this.#source.begin());
    this.#position++;
    return value;
  }

  normal(): number {
    return this.draw(normalLaw());
  }

  exponential(): number {
    return this.draw(exponentialLaw());
  }

  sample(law: Law): number {
    return this.draw(law);
  }

  fill(law: Law, sink: Sink): void {
    this.#settle();
    if (law.callsUser) this.#atomically((): void => this.#fillRange(law, sink, 0, sink.length));
    else this.#fillRange(law, sink, 0, sink.length);
    this.#position += sink.length;
  }

  claim(law: Law, sink: Sink): Claim {
    if (this.#busy) throw reentered();
    const job: Job = { law, length: sink.length, sink, done: 0 };
    this.#queue.push(job);
    this.#position += job.length;
    const advance = (count: number): boolean => {
      if (this.#queue.includes(job)) this.#advanceFirst(count);
      if (job.failure !== undefined) throw job.failure.error;
      return !this.#queue.includes(job);
    };
    const abandon = (): void => {
      job.sink = undefined;
    };
    return { advance, abandon };
  }

  seek(): never {
    throw this.#refusal("seek");
  }

  stream(): never {
    throw this.#refusal("stream");
  }

  save(): EngineState {
    if (this.#name === undefined)
      throw new TypeError(
        "Random: a generator made by fromSource cannot be saved or cloned: its state is the source's own",
      );
    this.#settle();
    const { engine, spare } = this.#source;
    return {
      engine: this.#name,
      ...(this.#presetName !== undefined && { preset: this.#presetName }),
      position: this.#position,
      state: Array.from(engine.state),
      // JSON has no -0, and the sign of a zero is lost when a mean is added anyway.
      ...(!Number.isNaN(spare) && { spare: spare + 0 }),
    };
  }

  #refusal(method: string): TypeError {
    return new TypeError(
      `${method}: engine must be "threefry-xoshiro", got ${this.#name === undefined ? "a user's source" : `"${this.#name}"`}, which is sequential`,
    );
  }

  #settle(): void {
    if (this.#busy) throw reentered();
    while (this.#queue.length > 0) this.#advanceFirst(Infinity);
  }

  /** Works on the oldest claim. Its errors are kept for its own promise. */
  #advanceFirst(wanted: number): void {
    const job = this.#queue[0];
    const width = job.law.rows?.width ?? 1;
    const count = Math.min(Math.ceil(wanted / width) * width, job.length - job.done);
    try {
      job.sink?.checkIntact();
    } catch (error) {
      job.failure = { error };
      job.sink = undefined;
    }
    job.undo ??= this.#checkpoint(this.#source.engine.state.slice());
    this.#busy = true;
    try {
      this.#fillRange(job.law, job.sink, job.done, count);
      job.done += count;
    } catch (error) {
      job.failure ??= { error };
      job.undo();
      job.done = job.length;
      this.#position -= job.length;
    }
    this.#busy = false;
    if (job.done === job.length) this.#queue.shift();
  }

  /** Returns a function that puts the engine back as it is now, given a copy of its state. */
  #checkpoint(copy: Uint32Array): () => void {
    const source = this.#source;
    const { spare } = source;
    return (): void => {
      source.engine.state.set(copy);
      source.spare = spare;
    };
  }

  /** Runs code that may call the user's: nested calls are refused, and an error undoes it. */
  #atomically<T>(run: () => T): T {
    const { state } = this.#source.engine;
    this.#backup ??= new Uint32Array(state.length);
    this.#backup.set(state);
    const undo = this.#checkpoint(this.#backup);
    this.#busy = true;
    try {
      return run();
    } catch (error) {
      undo();
      throw error;
    } finally {
      this.#busy = false;
    }
  }

  #fillRange(law: Law, sink: Sink | undefined, at: number, count: number): void {
    if (sink?.isNumberArray && law.rows === undefined && this.#fillNatively(law, sink, at, count)) return;
    const source = this.#source;
    const workspace = Workspace.borrow(this.backend());
    for (let done = 0; done < count; ) {
      const length = chunkLength(law, 0, count - done);
      const values = workspace.start(length);
      if (!this.#fillNatively(law, float64Target(values), 0, length)) {
        const drawer = law.planFor?.(source.preset) ?? law;
        for (let i = 0; i < length; i++) values[i] = drawer.draw(source.begin());
      }
      if (sink !== undefined) deliver(law, values, sink, at + done, length, this.backend());
      done += length;
    }
    workspace.release();
  }

  #fillNatively(law: Law, target: Target, at: number, count: number): boolean {
    const backend = this.backend();
    const source = this.#source;
    if (
      count < SHORTEST_NATIVE_FILL ||
      source.engine.kind < 0 ||
      law.planFor === undefined ||
      backend.fillSequential === undefined
    )
      return false;
    backend.fillSequential(law.planFor(source.preset), source, target, at, count);
    return true;
  }
}
