/**
 * A sequential engine as a word source: first and further words are simply the next ones.
 * Twin: native/engines/sequential_source.h
 */
import type { Preset, Source } from "./source.js";

export interface Engine {
  /** The addon's number for this engine, or -1 if it has no twin. */
  readonly kind: number;
  /** All of the engine's state, which native fills advance in place. */
  readonly state: Uint32Array;
  /** Writes the next 64 bits: one output of a 64-bit engine, or two of a 32-bit one, high first. */
  next64(word: { high: number; low: number }): void;
  next32(): number;
  /** The engine's customary uniform in [0, 1). */
  uniform(): number;
  /** Called before each draw, by an engine that limits the words a draw may take. */
  beginDraw?(): void;
}

/** The base of engines with 32-bit outputs. */
export abstract class Engine32 {
  abstract next32(): number;

  next64(word: { high: number; low: number }): void {
    word.high = this.next32();
    word.low = this.next32();
  }
}

export class SequentialSource implements Source {
  high: number = 0;
  low: number = 0;
  /** The second normal of a pair, or NaN. */
  spare: number = NaN;
  readonly engine: Engine;
  readonly preset: Preset | undefined;

  constructor(engine: Engine, preset?: Preset) {
    this.engine = engine;
    this.preset = preset;
  }

  /** Starts a draw. */
  begin(): this {
    this.engine.beginDraw?.();
    return this;
  }

  next(): void {
    this.engine.next64(this);
  }

  next32(): number {
    return this.engine.next32();
  }

  uniform(): number {
    return this.engine.uniform();
  }

  nextChannel(): void {}

  keepSpare(value: number): void {
    this.spare = value;
  }

  takeSpare(): number {
    const spare = this.spare;
    this.spare = NaN;
    return spare;
  }
}
