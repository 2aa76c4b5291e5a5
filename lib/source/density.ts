/** A user's density, whose fast path calls nobody, and whose misses come back to JavaScript. */

import { CHUNK } from "../backend/misses.js";
import type { SequentialWords } from "../engines/sequential-words.js";
import type { Scaled } from "../plan/batch.js";
import type { Etf } from "../samplers/etf/etf.js";
import { WordsRelay } from "../samplers/source.js";
import { words } from "./cache.js";
import type { EngineSource } from "./engine-source.js";

/** A whole draw, if its first word lies in the core. Otherwise it gives NaN, and nothing has been drawn. */
export function drawInCore(source: EngineSource, { sampler, offset }: Scaled): number {
  const { sequence } = source;
  let size = NaN;
  if (sequence === undefined) {
    const at = source.locate(0);
    size = (sampler as Etf).coreValue(words[at + 1], words[at]);
  } else if (sequence.peek()) {
    size = (sampler as Etf).coreValue(sequence.high, sequence.low);
    if (!Number.isNaN(size)) source.words(0, 0).next();
  }
  return Number.isNaN(size) ? size : source.end(offset + size);
}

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
