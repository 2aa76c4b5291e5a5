/** A fill of a user's density on a classic engine: the kernels guess, and the walk and its misses are here. */

import { CHUNK } from "../backend/misses.js";
import type { SequentialWords } from "../engines/sequential-words.js";
import type { Scaled } from "../plan/batch.js";
import { WordsRelay } from "../samplers/source.js";

/** A run of a classic engine's words, each with the kernels' guess. Beyond its end come the engine's own next words. */
class Tape extends WordsRelay {
  /** The guesses, and then the words as (low, high). */
  readonly guesses: Float64Array = new Float64Array(2 * CHUNK);
  readonly #halves: Int32Array = new Int32Array(this.guesses.buffer);
  at: number = 0;
  size: number = 0;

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
    return (this.inner as SequentialWords).uniformOf(this.high, this.low);
  }
}

/** Lent out, since a user's density may itself start a fill. */
let idleTape: Tape | undefined;

/**
 * At most CHUNK draws on a classic engine. `guess` has the kernels put so many words on the tape, and gives the first
 * miss, or -1 if they are too few to pay. It is asked for one
 * for each value that is still wanted, and since a value takes at least that, the engine never runs too far.
 */
export function drawAlongTape(
  { sampler, offset }: Scaled,
  engine: SequentialWords,
  out: Float64Array,
  at: number,
  count: number,
  guess: (tape: Float64Array, size: number) => number,
): void {
  const tape = idleTape ?? new Tape(engine);
  idleTape = undefined;
  tape.inner = engine;
  const { guesses } = tape;
  for (let to = at, end = at + count; to < end; ) {
    let miss = guess(guesses, end - to);
    tape.at = 0;
    tape.size = miss < 0 ? 0 : end - to;
    if (miss < 0) while (to < end) out[to++] = offset + sampler.draw(tape);
    while (tape.at < tape.size) {
      while (miss < tape.at) miss = guesses[miss] | 0;
      out.set(guesses.subarray(tape.at, miss), to);
      to += miss - tape.at;
      tape.at = miss;
      if (miss < tape.size) out[to++] = offset + sampler.draw(tape);
    }
  }
  idleTape = tape;
}
