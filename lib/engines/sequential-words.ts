/**
 * The words of a classic engine, in order. Outputs are made a batch at a time, so the engine's state runs ahead of the
 * draws. `settle` rewinds it to match them.
 * Twin: native/engines/sequential_words.h
 */

import { powerOfTwo } from "../math/bits.js";
import type { Words } from "./words.js";

export interface Engine {
  /** The addon's number for this engine, or -1 if it has no twin. */
  readonly kind: number;
  /** All of the engine's state, which native fills advance in place. */
  readonly state: Uint32Array;
  /** How many of a uniform's 53 bits come from the top of the first of two outputs. */
  readonly highBits: number;
  /** Whether outputs have 64 bits. They then count as two, high first. */
  readonly isWide: boolean;
  /** The most outputs in one batch. For a Mersenne Twister, that is one twist. */
  readonly batchLength: number;
  /** Writes from 1 to `most` 32-bit outputs, and returns their number. */
  make(out: Int32Array, most: number): number;
  /** Undoes the last outputs of the last batch. Without it, the batch is made again from its start. */
  takeBack?(count: number): void;
  /** The engine's own uniform, in place of one made from outputs. */
  uniform?(): number;
}

/**
 * Why the engine cannot be read just now. While there is a hold the batch is empty, so every read reaches `release`.
 * - "ran ahead": it has made values for the cache that are not all used yet. `release` rewinds it.
 * - "fills pending": asynchronous fills have reserved its next words. `release` finishes them.
 * - "calling the user": the generator is running the user's function, which must not draw from it. `release` throws.
 */
export interface Hold {
  readonly state: "ran ahead" | "fills pending" | "calling the user";
  release(): void;
}

const FIRST_BATCH = 16;

export class SequentialWords implements Words {
  high: number = 0;
  low: number = 0;
  /** The second normal of a pair, or NaN. */
  spare: number = NaN;
  readonly engine: Engine;
  /** Call `settle` before setting it. */
  hold: Hold | undefined = undefined;
  /** The batch: outputs from `used` up to `size` are still to be read. The hottest loops read these directly. */
  outputs: Int32Array = new Int32Array(FIRST_BATCH);
  used: number = 0;
  size: number = 0;
  /** Batches grow while they are used up, which limits how much `settle` discards. */
  private nextLength: number = FIRST_BATCH;
  /** The state before the batch, for an engine that cannot take outputs back. */
  private readonly start: Uint32Array | undefined;
  private copy: Uint32Array | undefined = undefined;
  private readonly highShift: number;
  private readonly highUnit: number;
  private readonly isOwnUniform: boolean;

  constructor(engine: Engine) {
    this.engine = engine;
    this.start = engine.takeBack === undefined ? engine.state.slice() : undefined;
    this.highShift = 32 - engine.highBits;
    this.highUnit = powerOfTwo(-engine.highBits);
    this.isOwnUniform = engine.uniform !== undefined;
  }

  next(): void {
    const used = this.used;
    if (used + 2 > this.size) {
      this.nextAcrossBatches();
      return;
    }
    this.used = used + 2;
    this.high = this.outputs[used];
    this.low = this.outputs[used + 1];
  }

  next32(): number {
    if (!this.engine.isWide) return this.output();
    this.next();
    return this.high;
  }

  uniform(): number {
    if (this.isOwnUniform) return +this.ownUniform();
    this.next();
    return this.uniformOf(this.high, this.low);
  }

  /** The engine's customary uniform of a word. */
  uniformOf(high: number, low: number): number {
    const shift = this.highShift;
    return (high >>> shift) * this.highUnit + (low >>> (11 - shift)) / 9007199254740992;
  }

  /** Sets `high` and `low` to the next word without reading it, if the batch holds it, and says whether it did. */
  peek(): boolean {
    const used = this.used;
    if (used + 2 > this.size) return false;
    this.high = this.outputs[used];
    this.low = this.outputs[used + 1];
    return true;
  }

  nextChannel(): void {}

  keepSpare(value: number): void {
    this.spare = value;
  }

  takeSpare(): number {
    this.hold?.release();
    const spare = this.spare;
    this.spare = NaN;
    return spare;
  }

  /** Makes the engine's state that of the draws so far. */
  settle(): void {
    this.hold?.release();
    const { engine } = this;
    if (this.used < this.size) {
      engine.takeBack?.(this.size - this.used);
      if (this.start !== undefined) {
        engine.state.set(this.start);
        engine.make(this.outputs, this.used);
      }
    }
    this.used = 0;
    this.size = 0;
    this.nextLength = FIRST_BATCH;
  }

  /** Returns a function that undoes all draws from now on. It lasts until the next one is made. */
  checkpoint(): () => void {
    this.hold?.release();
    this.copy ??= this.engine.state.slice();
    const copy = this.copy;
    const { engine, spare } = this;
    const [used, size] = [this.used, this.size];
    const replays = this.start !== undefined && used < size;
    copy.set(replays ? (this.start as Uint32Array) : engine.state);
    return (): void => {
      engine.state.set(copy);
      if (replays) engine.make(this.outputs, used);
      else engine.takeBack?.(size - used);
      this.used = 0;
      this.size = 0;
      this.nextLength = FIRST_BATCH;
      this.spare = spare;
    };
  }

  /** Makes a full batch, when the previous one has ended at the end of a twist. A subclass may have a faster way. */
  protected makeFullBatch(): number {
    return this.engine.make(this.outputs, this.engine.batchLength);
  }

  private ownUniform(): number {
    this.hold?.release();
    return this.engine.uniform?.() as number;
  }

  private nextAcrossBatches(): void {
    const high = this.output();
    this.low = this.output();
    this.high = high;
  }

  private output(): number {
    if (this.used === this.size) this.refill();
    return this.outputs[this.used++];
  }

  private refill(): void {
    const { engine, hold } = this;
    if (hold !== undefined) {
      hold.release();
      if (this.used < this.size) return;
    }
    const most = Math.min(this.nextLength, engine.batchLength);
    if (this.outputs.length < most) this.outputs = new Int32Array(most);
    this.start?.set(engine.state);
    // Only the batch after a full request is sure to begin at the start of a twist.
    const followsFullRequest = this.nextLength >= 4 * engine.batchLength;
    this.size = followsFullRequest ? this.makeFullBatch() : engine.make(this.outputs, most);
    this.used = 0;
    if (!followsFullRequest) this.nextLength *= 4;
  }
}
