/**
 * Random words, whichever engine is behind them.
 * Twins: native/engines/positional_words.h and sequential_words.h
 */
import { TWO_32, TWO_52, TWO_53 } from "../math/bits.js";

export interface Words {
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
}

/** A word's top 53 bits as a uniform in [0, 1). */
export const uniformOf = (high: number, low: number): number => {
  return (high >>> 0) / TWO_32 + (low >>> 11) / TWO_53;
};

/** Reads a word, and returns its top 53 bits as a uniform. On some classic engines `uniform` takes other bits. */
export function nextFraction(words: Words): number {
  words.next();
  return uniformOf(words.high, words.low);
}

/** A uniform in (0, 1): the midpoint that a word's top 52 bits select. */
export function openUniformOf(high: number, low: number): number {
  return (high >>> 0) / TWO_32 + ((low >>> 12) + 0.5) / TWO_52;
}

export function openUniform(words: Words): number {
  words.next();
  return openUniformOf(words.high, words.low);
}
