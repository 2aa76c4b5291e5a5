/** A user's function that returns uniforms, as an engine. It trusts each for 32 bits. */
import { checkNumber, type Rule } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import { type Engine, Engine32 } from "./sequential-source.js";

const UNIT_INTERVAL: Rule = { text: "a number in [0, 1)", holds: (x: number): boolean => x >= 0 && x < 1 };
const MOST_REPEATS = 10_000;
const MOST_CALLS_PER_DRAW = 4_000_000;

export class UserEngine extends Engine32 implements Engine {
  readonly kind: number = -1;
  readonly state: Uint32Array = new Uint32Array(0);
  readonly #source: () => number;
  #last: number = NaN;
  #repeats: number = 0;
  #calls: number = 0;

  constructor(source: () => number) {
    super();
    this.#source = source;
  }

  beginDraw(): void {
    this.#calls = 0;
  }

  next32(): number {
    return (this.uniform() * TWO_32) | 0;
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
    if (++this.#calls > MOST_CALLS_PER_DRAW) {
      throw new RangeError(`Random.fromSource: the source is stuck: ${MOST_CALLS_PER_DRAW} of its values gave no draw`);
    }
    return value;
  }
}
