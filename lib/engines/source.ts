/**
 * What every sampler draws from, whichever engine is behind it.
 * Twins: native/engines/positional_source.h and sequential_source.h
 */
import { TWO_32, TWO_52, TWO_53 } from "../math/bits.js";

export interface Source {
  /** The halves of the word that `next` last read, as signed 32-bit integers. */
  high: number;
  low: number;
  /** Reads a 64-bit word into `high` and `low`. */
  next(): void;
  /** 32 bits as a signed integer: one output of a 32-bit engine, or a word's high half. */
  next32(): number;
  /** A uniform in [0, 1). */
  uniform(): number;
  /** Moves to the draw's next channel, whose first word is cheap. Sequential engines have only one. */
  nextChannel(): void;
  /** Offers the second normal of a pair. Only sequential engines keep it. */
  keepSpare(value: number): void;
  /** The kept normal, or NaN. */
  takeSpare(): number;
  /** Another program's own ways to draw, which replace the default methods. */
  readonly preset: Preset | undefined;
}

/** Words in, values out. The addon knows each kind, and runs its twin from the same three fields. */
export interface Sampler {
  readonly kind: number;
  readonly table: Float64Array;
  readonly parameter: number;
  draw(source: Source): number;
}

export type Role = "uniform" | "normal" | "exponential";
export type Preset = Readonly<Record<Role, Sampler>>;

/** A word's top 53 bits as a uniform in [0, 1). */
export function uniformOf(high: number, low: number): number {
  return (high >>> 0) / TWO_32 + (low >>> 11) / TWO_53;
}

/** A uniform in (0, 1): the midpoint that the next word's top 52 bits select. */
export function openUniform(source: Source): number {
  source.next();
  return (source.high >>> 0) / TWO_32 + ((source.low >>> 12) + 0.5) / TWO_52;
}
