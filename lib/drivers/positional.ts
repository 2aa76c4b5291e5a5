/** Runs the default engine, where a draw depends only on the key and its position. */
import { type BackendSource, float64Target } from "../backend/backend.js";
import type { Law } from "../distributions/distribution.js";
import { exponentialLaw, normalLaw } from "../distributions/standard.js";
import { BLOCK, leftInBlock } from "../engines/lanes.js";
import { PositionalSource } from "../engines/positional-source.js";
import { deriveKey, type Seed } from "../engines/seed.js";
import type { Key } from "../engines/threefry.js";
import type { Plan } from "../samplers/plan.js";
import { standardExponential, standardNormal, type Ziggurat } from "../samplers/ziggurat.js";
import { Cursor, lendTable } from "./cursor.js";
import { type Claim, type Driver, reentered } from "./driver.js";
import type { Sink } from "./output.js";
import { DEFAULT_ENGINE, type EngineState } from "./state.js";
import { chunkLength, deliver, Workspace } from "./workspace.js";

/** A generator holds no buffer for its first draws, since people make one per request or per agent. */
const UNBUFFERED_DRAWS = 24;
/** After this many draws in a row from one distribution, its values are made ahead. */
const SHORTEST_STREAK = 32;
/** An index past every cache, which sends a nested call to the driver while a user's function runs. */
const BUSY = 0x3fffffff;

function withRoom(values: Float64Array, size: number): Float64Array {
  return values.length >= size ? values : new Float64Array(1 << (32 - Math.clz32(size - 1)));
}

export class PositionalDriver implements Driver {
  readonly cursor: Cursor;
  readonly backend: BackendSource;
  /** Where the present run of neighbouring single draws began. */
  #runStart: number;
  #streakOwner: unknown = undefined;
  #streak: number = 0;
  /** Whether any window so far has served two kinds of single call. */
  #mixesCalls: boolean = false;
  /** Stands in for the cursor as the source of draws that call the user's code, while the cursor is shut. */
  #twin: PositionalSource | undefined = undefined;

  constructor(key: Key, position: number, backend: BackendSource) {
    this.cursor = new Cursor(key, backend);
    this.cursor.origin = position;
    this.backend = backend;
    this.#runStart = position;
  }

  get position(): number {
    const { origin, index } = this.cursor;
    if (index === BUSY) throw reentered();
    return origin + index;
  }

  draw(law: Law): number {
    if (law.callsUser) return this.#drawGuarded(law);
    const cursor = this.#ready();
    const value = law.draw(cursor.begin(0));
    cursor.index++;
    return value;
  }

  normal(): number {
    const cursor = this.#ready();
    if (!this.#cachesValues(standardNormal())) return this.draw(normalLaw());
    cursor.normals = this.#fillAhead(normalLaw().planFor(undefined), cursor.normals);
    cursor.normalEnd = cursor.size;
    return cursor.normals[cursor.index++];
  }

  exponential(): number {
    const cursor = this.#ready();
    if (!this.#cachesValues(standardExponential())) return this.draw(exponentialLaw());
    cursor.exponentials = this.#fillAhead(exponentialLaw().planFor(undefined), cursor.exponentials);
    cursor.exponentialEnd = cursor.size;
    return cursor.exponentials[cursor.index++];
  }

  sample(law: Law, owner: unknown): number {
    this.#streak = owner === this.#streakOwner ? this.#streak + 1 : 0;
    this.#streakOwner = owner;
    if (this.#streak < SHORTEST_STREAK || law.callsUser) return this.draw(law);
    const cursor = this.#ready();
    const { index } = cursor;
    // Making no more than the streak so far bounds the waste when it ends.
    const count = Math.min(this.#streak, cursor.size - index);
    if (count <= 0) return this.draw(law);
    const workspace = Workspace.borrow(this.backend());
    cursor.values = withRoom(cursor.values, cursor.size);
    cursor.values.set(workspace.drawAll(law, cursor.key, cursor.origin + index, count).subarray(0, count), index);
    workspace.release();
    cursor.owner = owner;
    cursor.valueEnd = index + count;
    this.#streak = Math.min(this.#streak + count, BLOCK);
    return cursor.values[cursor.index++];
  }

  fill(law: Law, sink: Sink, threads: number): void {
    const position = this.#positionFor(sink.length);
    if (sink.length < (law.callsUser ? 16 : this.backend().shortFill)) {
      this.#fillShort(law, sink, position);
      return;
    }
    this.#guarded((): void => this.#fillRange(law, sink, position, 0, sink.length, threads));
    this.seek(position + sink.length);
  }

  claim(law: Law, sink: Sink, threads: number): Claim {
    const position = this.#positionFor(sink.length);
    const width = law.rows?.width ?? 1;
    this.seek(position + sink.length);
    let done = 0;
    const advance = (wanted: number): boolean => {
      const count = Math.min(Math.ceil(wanted / width) * width, sink.length - done);
      sink.checkIntact();
      try {
        this.#guarded((): void => this.#fillRange(law, sink, position + done, done, count, threads));
      } catch (error) {
        // As after a plain fill, unless later draws have built on the claim.
        if (this.position === position + sink.length) this.seek(position);
        throw error;
      }
      done += count;
      return done === sink.length;
    };
    return { advance, abandon: (): void => {} };
  }

  seek(position: number): void {
    if (this.cursor.index === BUSY) throw reentered();
    this.cursor.moveTo(position, 0);
    this.#runStart = position;
  }

  stream(id: Seed): Driver {
    return new PositionalDriver(deriveKey(id, this.cursor.key), 0, this.backend);
  }

  save(): EngineState {
    return {
      engine: DEFAULT_ENGINE,
      position: this.position,
      state: this.cursor.key.map((word: number): number => word >>> 0),
    };
  }

  /** The position, once it is known that `count` draws fit after it. */
  #positionFor(count: number): number {
    const { position } = this;
    if (count > Number.MAX_SAFE_INTEGER - position) {
      throw new RangeError(`topfloor: position must stay at most 2^53 - 1, got ${position} with ${count} more to draw`);
    }
    return position;
  }

  /** The cursor, with a window over the position that grows with the run of single draws. */
  #ready(): Cursor {
    const { cursor } = this;
    if (cursor.index < cursor.size) return cursor;
    const position = this.#positionFor(1);
    this.#mixesCalls ||= Math.sign(cursor.wordEnd) + Math.sign(cursor.normalEnd) + Math.sign(cursor.exponentialEnd) > 1;
    const run = position - this.#runStart;
    const room = Math.min(leftInBlock(position), Number.MAX_SAFE_INTEGER - position);
    cursor.moveTo(position, run < UNBUFFERED_DRAWS ? 0 : Math.min(2 * run, room));
    return cursor;
  }

  /** Whether a standard variate is made ahead. If not, the cursor is given its table to draw from words. */
  #cachesValues(ziggurat: Ziggurat): boolean {
    if (this.cursor.size === 0) return false;
    if (!this.#mixesCalls || this.backend().kernel !== undefined) return true;
    lendTable(ziggurat);
    return false;
  }

  #fillAhead(plan: Plan, old: Float64Array): Float64Array {
    const { key, origin, index, size } = this.cursor;
    const values = withRoom(old, size);
    this.backend().fill(plan, key, 0, origin + index, float64Target(values), index, size - index, 1);
    return values;
  }

  /** Runs code that may call the user's, with the generator shut. */
  #guarded<T>(run: () => T): T {
    const { cursor } = this;
    const { index } = cursor;
    cursor.index = BUSY;
    try {
      return run();
    } finally {
      cursor.index = index;
    }
  }

  #drawGuarded(law: Law): number {
    const cursor = this.#ready();
    this.#twin ??= new PositionalSource(cursor.key, this.backend);
    const source = this.#twin;
    if (source.origin !== cursor.origin || source.size !== cursor.size || source.index > cursor.index)
      source.moveTo(cursor.origin, cursor.size);
    source.index = cursor.index;
    const value = this.#guarded((): number => law.draw(source.begin(0)));
    cursor.index++;
    return value;
  }

  /** Through the caches, which spares a short fill the cost of starting a block. */
  #fillShort(law: Law, sink: Sink, position: number): void {
    const { cursor } = this;
    const { length } = sink;
    const workspace = Workspace.borrow(this.backend());
    const values = workspace.start(length);
    try {
      for (let i = 0; i < length; i++)
        values[i] = cursor.holds(law) ? cursor.values[cursor.index++] : +this.sample(law, law);
      deliver(law, values, sink, 0, length, this.backend());
    } catch (error) {
      this.seek(position);
      throw error;
    }
    workspace.release();
  }

  #fillRange(law: Law, sink: Sink, position: number, at: number, count: number, threads: number): void {
    const backend = this.backend();
    const { key } = this.cursor;
    if (law.planFor !== undefined && law.rows === undefined && sink.isNumberArray) {
      backend.fill(law.planFor(undefined), key, 0, position, sink, at, count, threads);
      return;
    }
    const workspace = Workspace.borrow(backend);
    for (let done = 0; done < count; ) {
      const length = chunkLength(law, position + done, count - done);
      deliver(law, workspace.drawAll(law, key, position + done, length), sink, at + done, length, backend);
      done += length;
    }
    workspace.release();
  }
}
