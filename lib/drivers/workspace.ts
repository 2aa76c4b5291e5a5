/** Scratch arrays for filling in chunks, and the `Batch` that distributions see. */
import { type Backend, float64Target } from "../backend/backend.js";
import { CHUNK } from "../backend/misses.js";
import type { Law } from "../distributions/distribution.js";
import { BLOCK, leftInBlock } from "../engines/lanes.js";
import { PositionalSource } from "../engines/positional-source.js";
import type { Key } from "../engines/threefry.js";
import type { Batch } from "../samplers/batch.js";
import type { Plan, Step } from "../samplers/plan.js";
import type { Sink } from "./output.js";

/** Workspaces are lent out, since a user's function may itself start a fill. */
const idle: Workspace[] = [];

export class Workspace implements Batch {
  count: number = 0;
  #position: number = 0;
  #used: number = 0;
  readonly #arrays: Float64Array[] = [];
  readonly #source: PositionalSource;
  #backend: Backend;

  private constructor(backend: Backend) {
    this.#backend = backend;
    this.#source = new PositionalSource([0, 0, 0, 0], (): Backend => this.#backend);
  }

  /** Borrow one, and `release` it when done. After an error it may simply be dropped. */
  static borrow(backend: Backend): Workspace {
    const workspace = idle.pop() ?? new Workspace(backend);
    workspace.#backend = backend;

    return workspace;
  }

  release(): void {
    idle.push(this);
  }

  /** Starts on `count` values, and returns an array for them. */
  start(count: number): Float64Array {
    this.count = count;
    this.#used = 0;
    return this.#array();
  }

  /** A law's draws at `count` positions of the default engine; more than CHUNK only for one long row. */
  drawAll(law: Law, key: Key, position: number, count: number): Float64Array {
    const source = this.#source;
    const values = this.start(count);
    this.#position = position;
    source.key = key;
    source.moveTo(position, 0);
    if (law.planFor !== undefined) return this.draws(law.planFor(undefined), 0);
    if (law.drawBatch !== undefined) return law.drawBatch(this);
    for (let i = 0; i < count; i++) values[i] = law.draw(this.sourceAt(i).begin(0));
    return values;
  }

  draws(plan: Plan, channel: number): Float64Array {
    const values = this.#array();
    this.#backend.fill(plan, this.#source.key, channel, this.#position, float64Target(values), 0, this.count, 1);
    return values;
  }

  apply(step: Step, values: Float64Array): void {
    this.#backend.apply(step, values, 0, this.count);
  }

  /** Positions must be asked for in rising order. Lane words are made a block at a time, if any is read. */
  sourceAt(i: number): PositionalSource {
    const source = this.#source;
    const position = this.#position + i;
    if (position >= source.origin + source.size)
      source.moveTo(position, Math.min(this.count - i, leftInBlock(position)));
    source.index = position - source.origin;
    return source;
  }

  #array(): Float64Array {
    const slot = this.#used++;
    if (!(this.#arrays[slot]?.length >= this.count)) this.#arrays[slot] = new Float64Array(Math.max(CHUNK, this.count));
    return this.#arrays[slot];
  }
}

/** The length of the next chunk: whole rows, or else up to a block's edge, so that no block is begun twice. */
export function chunkLength(law: Law, position: number, left: number): number {
  const width = law.rows?.width;
  return Math.min(
    left,
    width === undefined ? CHUNK - (position & (BLOCK - 1)) : Math.max(1, Math.floor(CHUNK / width)) * width,
  );
}

/** Hands a chunk's draws to the output. */
export function deliver(law: Law, values: Float64Array, sink: Sink, at: number, count: number, backend: Backend): void {
  law.rows?.mix(values, count);
  sink.checkIntact();
  if (sink.isNumberArray && count >= 48) backend.store(values, sink, at, count);
  else sink.write(values, at, count);
}
