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
import { DEFAULT_LAYERS, type Ziggurat } from "../samplers/ziggurat.js";
import type { Driver } from "./driver.js";

const NO_VALUES: Float64Array = /* @__PURE__ */ new Float64Array(0);

/**
 * Spread into a slow call, this keeps V8 from inlining it. Inlined, it makes the caller's loop too
 * large to peel, and the caller's own sums are then boxed.
 */
export const OUT_OF_LINE: [] = [];

/**
 * For a mix of calls the fallback caches only words, and runs the ziggurat's fast path in each call: making
 * values that the mix would skip costs it too much. These are the default tables' pairs; until lent, all miss.
 */
const normalPairs: Float64Array = /* @__PURE__ */ new Float64Array(2 * DEFAULT_LAYERS);
const exponentialPairs: Float64Array = /* @__PURE__ */ new Float64Array(2 * DEFAULT_LAYERS);

export function lendTable({ signed, table, details }: Ziggurat): void {
  const pairs = signed ? normalPairs : exponentialPairs;
  if (pairs[0] === 0) pairs.set(table.subarray(HEADER, details));
}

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

  normal(driver: Pick<Driver, "normal">): number {
    const i = this.index;
    if (i < this.normalEnd) {
      this.index = i + 1;
      return this.normals[i];
    }
    if (i < this.wordEnd) {
      const high = this.words[2 * i + 1];
      const pair = (high >>> 19) & 0x7fe;
      const fraction = fullFraction(high, this.words[2 * i]);
      if (fraction < normalPairs[pair + 1]) {
        this.index = i + 1;
        return fraction * normalPairs[pair] * ((high >> 31) | 1);
      }
    }
    return +driver.normal(...OUT_OF_LINE);
  }

  exponential(driver: Driver): number {
    const i = this.index;
    if (i < this.exponentialEnd) {
      this.index = i + 1;
      return this.exponentials[i];
    }
    if (i < this.wordEnd) {
      const high = this.words[2 * i + 1];
      const pair = (high >>> 19) & 0x7fe;
      const fraction = fullFraction(high, this.words[2 * i]);
      if (fraction < exponentialPairs[pair + 1]) {
        this.index = i + 1;
        return fraction * exponentialPairs[pair];
      }
    }
    return +driver.exponential(...OUT_OF_LINE);
  }
}
