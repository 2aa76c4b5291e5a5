/**
 * The fallback runs each step of a plan as a loop over a batch of positions. Each loop is a small function that only
 * sees arrays, so it stays fast however many distributions a program uses. Drawing one value at a time does not: V8
 * then allocates a heap number for every variate.
 */
import type { Words } from "../engines/words.js";
import type { Sampler } from "./sampler.js";

/** offset + scale * a sampler's draw. */
export interface Scaled {
  readonly sampler: Sampler;
  readonly channel: number;
  readonly offset: number;
  readonly scale: number;
}

/** Positions within one block of the default engine. */
export interface Batch {
  readonly count: number;
  /** The index in the fill's output of the first position. */
  readonly at: number;
  /** The step's operands, with an element for each position, and where its results go. */
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly c: Float64Array;
  readonly d: Float64Array;
  readonly out: Float64Array;
  /** The array that the step reads, if any. */
  readonly array: ArrayLike<number>;
  /** Writes draws of a uniform, a ziggurat or an ETF to `out`. */
  sample(scaled: Scaled, out: Float64Array): void;
  /** A channel's uniforms in [0, 1). The next call overwrites them. */
  uniforms(channel: number): Float64Array;
  /** The channel's further words at the batch's i-th position, for a retry. */
  wordsAfter(i: number, channel: number): Words;
}

export type Loop = (batch: Batch) => void;
