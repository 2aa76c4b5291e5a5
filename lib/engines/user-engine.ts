/** A user's function that returns uniforms, as an engine. It trusts each for 32 bits. */
import { checkNumber, type Rule } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import type { Engine } from "./sequential-words.js";

const UNIT_INTERVAL: Rule = { text: "a number in [0, 1)", holds: (x: number): boolean => x >= 0 && x < 1 };
const MOST_REPEATS = 10_000;
const MOST_CALLS_PER_DRAW = 4_000_000;

export class UserEngine implements Engine {
  readonly kind: number = -1;
  readonly highBits: number = 32;
  readonly isWide: boolean = false;
  readonly batchLength: number = 1;
  readonly state: Uint32Array = new Uint32Array(0);
  readonly #source: () => number;
  readonly #position: () => number;
  #last: number = NaN;
  #repeats: number = 0;
  /** The calls so far for the draw at `#drawing`. */
  #calls: number = 0;
  #drawing: number = 0;

  /** `position` tells one draw from the next. */
  constructor(source: () => number, position: () => number) {
    this.#source = source;
    this.#position = position;
  }

  /** One at a time, since a call cannot be taken back. */
  make(out: Int32Array): number {
    out[0] = this.uniform() * TWO_32;
    return 1;
  }

  uniform(): number {
    const source = this.#source;
    const value = checkNumber("Random.fromSource", "the source's value", source(), UNIT_INTERVAL);
    this.#repeats = value === this.#last ? this.#repeats + 1 : 0;
    this.#last = value;
    if (this.#repeats >= MOST_REPEATS) {
      throw new RangeError(
        `Random.fromSource: the source is stuck: it returned ${value} ${MOST_REPEATS} times in a row`,
      );
    }
    const position = this.#position();
    this.#calls = position === this.#drawing ? this.#calls + 1 : 1;
    this.#drawing = position;
    if (this.#calls > MOST_CALLS_PER_DRAW) {
      this.#calls = 0;
      throw new RangeError(`Random.fromSource: the source is stuck: ${MOST_CALLS_PER_DRAW} of its values gave no draw`);
    }
    return value;
  }
}
