/**
 * The hot path of single draws: values already made for the positions just ahead. All generators
 * use this one class, so call sites stay monomorphic however many engines a program mixes; for the
 * sequential engines its caches simply stay empty.
 *
 * A unary plus on a slow call tells V8 that the result is a number, which keeps the fast branch
 * from boxing its value.
 */
import { PositionalSource } from "../engines/positional-source.js";
import { fullFraction, HEADER } from "../samplers/layered.js";
import { DEFAULT_LAYERS } from "../samplers/ziggurat.js";
import type { Driver } from "./driver.js";

const NO_VALUES: Float64Array = /* @__PURE__ */ new Float64Array(0);

/**
 * Spread into a slow call, this keeps V8 from inlining it. Inlined, it makes the caller's loop too
 * large to peel, and the caller's own sums are then boxed: 3.9 ns a draw instead of 1.9.
 */
export const OUT_OF_LINE: [] = [];

export class Cursor extends PositionalSource {
  /** Each cache is valid from `index` up to its end. */
  normalEnd: number = 0;
  normals: Float64Array = NO_VALUES;
  exponentialEnd: number = 0;
  exponentials: Float64Array = NO_VALUES;
  /** Draws of the distribution `owner`. */
  valueEnd: number = 0;
  values: Float64Array = NO_VALUES;
  owner: unknown = undefined;
  /**
   * The fallback caches only words, and runs the ziggurat's fast path per call: making values that a
   * mix of calls would skip costs it too much. These are its tables, once it has needed them.
   */
  normalTable: Float64Array = NO_VALUES;
  exponentialTable: Float64Array = NO_VALUES;

  override moveTo(position: number, size: number): void {
    super.moveTo(position, size);
    this.normalEnd = 0;
    this.exponentialEnd = 0;
    this.valueEnd = 0;
  }

  /** Whether `values[index]` is the next draw of `owner`. */
  holds(owner: unknown): boolean {
    return this.index < this.valueEnd && owner === this.owner;
  }

  normal(driver: Driver): number {
    const i = this.index;
    if (i >= this.normalEnd) return +this.#normalFromWord(driver);
    this.index = i + 1;
    return this.normals[i];
  }

  exponential(driver: Driver): number {
    const i = this.index;
    if (i >= this.exponentialEnd) return +this.#exponentialFromWord(driver);
    this.index = i + 1;
    return this.exponentials[i];
  }

  #normalFromWord(driver: Driver): number {
    const { index, words, normalTable } = this;
    if (index < this.wordEnd && normalTable.length > 0) {
      const high = words[2 * index + 1];
      const pair = HEADER + 2 * ((high >>> 20) & (DEFAULT_LAYERS - 1));
      const fraction = fullFraction(high, words[2 * index]);
      if (fraction < normalTable[pair + 1]) {
        this.index = index + 1;
        return fraction * normalTable[pair] * ((high >> 31) | 1);
      }
    }
    return +driver.normal(...OUT_OF_LINE);
  }

  #exponentialFromWord(driver: Driver): number {
    const { index, words, exponentialTable } = this;
    if (index < this.wordEnd && exponentialTable.length > 0) {
      const high = words[2 * index + 1];
      const pair = HEADER + 2 * ((high >>> 20) & (DEFAULT_LAYERS - 1));
      const fraction = fullFraction(high, words[2 * index]);
      if (fraction < exponentialTable[pair + 1]) {
        this.index = index + 1;
        return fraction * exponentialTable[pair];
      }
    }
    return +driver.exponential(...OUT_OF_LINE);
  }
}
