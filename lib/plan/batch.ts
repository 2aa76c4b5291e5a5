/**
 * A plan's step as the fallback runs it: a loop over a batch of positions. Each loop is a small function that meets only
 * arrays, so it stays fast however many distributions a program uses. Draw by draw, V8 then boxes every variate.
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
  /** Draws of a uniform, or of a table with a fast path. */
  sample(scaled: Scaled, out: Float64Array): void;
  /** A channel's uniforms in [0, 1). They last until the next call. */
  uniforms(channel: number): Float64Array;
  /** The words that follow the i-th of those. */
  wordsAfter(i: number, channel: number): Words;
}

export type Loop = (batch: Batch) => void;
