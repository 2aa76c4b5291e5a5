/**
 * Fills from a user's density on a classic engine. A value begins wherever the last one ended, which is not known in
 * advance. So the kernels compute a candidate value at every word, and the scan here keeps those at which a value begins.
 */

import { CHUNK, forEachMiss } from "../backend/misses.js";
import type { SequentialWords } from "../engines/sequential-words.js";
import type { UserDensity } from "../plan/sampler.js";
import { WordsRelay } from "../samplers/source.js";

/** Words that the kernels have taken from the engine. Reading past their end continues with the engine itself. */
class SpeculativeBatch extends WordsRelay {
  /** `size` candidates, followed by their words as (low, high). */
  readonly candidates: Float64Array = new Float64Array(2 * CHUNK);
  readonly #halves: Int32Array = new Int32Array(this.candidates.buffer);
  /** The index of the next word to read. */
  at: number = 0;
  size: number = 0;

  constructor(public override inner: SequentialWords) {
    super(inner);
  }

  override next(): void {
    if (this.at >= this.size) {
      super.next();
      return;
    }
    const at = 2 * (this.size + this.at++);
    this.low = this.#halves[at];
    this.high = this.#halves[at + 1];
  }

  override uniform(): number {
    this.next();
    return this.inner.uniformOf(this.high, this.low);
  }
}

/** Kept for reuse. It is taken while in use, because a user's density may itself start a fill. */
let idleBatch: SpeculativeBatch | undefined;

/**
 * Makes one batch of `size` words, at most CHUNK, and writes the values that begin in it to `out` from index `at`. Returns
 * the index after the last. A value takes at least one word, so at most `size` are written. `speculate` runs the kernels.
 */
export function drawBatch(
  density: UserDensity,
  engine: SequentialWords,
  out: Float64Array,
  at: number,
  size: number,
  speculate: (candidates: Float64Array, misses: Int32Array) => number,
): number {
  const batch = idleBatch ?? new SpeculativeBatch(engine);
  idleBatch = undefined;
  batch.inner = engine;
  batch.at = 0;
  batch.size = size;
  let to = at;
  const acceptUpTo = (end: number): void => {
    out.set(batch.candidates.subarray(batch.at, end), to);
    to += end - batch.at;
  };
  forEachMiss(
    (misses: Int32Array): number => speculate(batch.candidates, misses),
    (index: number, high: number, low: number): void => {
      // An earlier miss may have used this word for its own test.
      if (index < batch.at) return;
      acceptUpTo(index);
      batch.at = index + 1;
      out[to++] = density.centre + density.resolve(batch, high, low);
    },
  );
  acceptUpTo(size);
  idleBatch = batch;
  return to;
}
