/**
 * The buckets of a `QuantileSketch`. A value's bucket is given by the leading bits of its float, so no logarithm is
 * needed and every machine agrees. Each sign has 8,192 buckets. When the magnitudes need more, neighbouring buckets
 * merge in pairs, so the resolution depends only on the smallest and the largest magnitude.
 */

import { bits, LEAST_NORMAL, TWO_52 } from "../math/bits.js";

/** How many values a bucket holds, and the smallest and largest of them. */
export type Bucket = [count: number, min: number, max: number];

export const BUCKETS_PER_SIGN = 8192;
const LEAST_NORMAL_KEY = 0x100000;
const INFINITE_KEY = 0x7ff00000;

/** The exponent and the first 20 bits of the fraction. Subnormals get negative exponents, so their buckets are as fine. */
function keyOf(x: number): number {
  const isSubnormal = Math.abs(x) < LEAST_NORMAL;
  bits.setFloat64(0, isSubnormal ? x * TWO_52 : x);
  return (bits.getInt32(0) & 0x7fffffff) - (isSubnormal ? 52 * LEAST_NORMAL_KEY : 0);
}

/** Where a bucket's three numbers start. Each sign's buckets form a ring, so a wider range moves none of them. */
function cellOf(sign: number, index: number): number {
  return 3 * (sign * BUCKETS_PER_SIGN + (index & (BUCKETS_PER_SIGN - 1)));
}

function put(cells: Float64Array, at: number, count: number, min: number, max: number): void {
  const before = cells[at];
  cells[at] = before + count;
  if (min < cells[at + 1] || before === 0) cells[at + 1] = min;
  if (max > cells[at + 2] || before === 0) cells[at + 2] = max;
}

/** Which of a float's two 32-bit words has its sign and exponent. */
const HIGH_WORD: number = /* @__PURE__ */ ((): number => +(new Int32Array(Float64Array.of(1).buffer)[0] === 0))();

/** The lowest and highest key of the positive values, then of the negative ones. Zeros and subnormals set no lowest key. */
function keyRanges(words: Int32Array): number[] {
  let [low, high, negativeLow, negativeHigh] = [0x7fffffff, 0, 0x7fffffff, 0];
  // A word of the other sign is negative as a signed integer and huge as an unsigned one, so no branch is on the sign.
  for (let at = HIGH_WORD | 0; at < words.length; at += 2) {
    const word = words[at];
    const flipped = word ^ 0x80000000;
    if (word > high) high = word;
    if (flipped > negativeHigh) negativeHigh = flipped;
    if (word >>> 0 < low >>> 0 && word >= LEAST_NORMAL_KEY) low = word;
    if (flipped >>> 0 < negativeLow >>> 0 && flipped >= LEAST_NORMAL_KEY) negativeLow = flipped;
  }
  return [low, high, negativeLow, negativeHigh];
}

export class Buckets {
  readonly #cells: Float64Array = new Float64Array(2 * 3 * BUCKETS_PER_SIGN);
  /** For positive values, then negative ones: the range of their keys, and how many bits of a key are dropped. */
  readonly #lows: Int32Array = Int32Array.of(0x7fffffff, 0x7fffffff);
  readonly #highs: Int32Array = Int32Array.of(-0x7fffffff, -0x7fffffff);
  readonly #shifts: Int32Array = new Int32Array(2);
  /** The counts of -Infinity, zero and Infinity, which are in no bucket. */
  readonly #apart: Float64Array = new Float64Array(3);

  /** Adds one value, which is not NaN. */
  add(x: number): void {
    bits.setFloat64(0, x, true);
    const word = bits.getInt32(4, true);
    const sign = word >>> 31;
    const key = word & 0x7fffffff;
    if (key >= LEAST_NORMAL_KEY && key >= this.#lows[sign] && key <= this.#highs[sign]) {
      put(this.#cells, cellOf(sign, key >> this.#shifts[sign]), 1, x, x);
    } else if (x === 0) {
      this.#apart[1]++;
    } else {
      this.cover(x);
      this.addBucket(1, x, x);
    }
  }

  /** Adds all the values if they are all finite, and otherwise none. Returns whether it added them. */
  addFinite(values: Float64Array): boolean {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    const keys = keyRanges(words);
    if (Math.max(keys[1], keys[3]) >= INFINITE_KEY) return false;
    for (const [i, key] of keys.entries()) if (keys[i | 1] >= LEAST_NORMAL_KEY) this.#widen(i >> 1, key);
    this.#addCovered(values, words);
    return true;
  }

  /** Widens the range to include `x`. */
  cover(x: number): void {
    if (x !== 0 && Number.isFinite(x)) this.#widen(+(x < 0), keyOf(x));
  }

  /** A number that is equal for two covered values exactly if they share a bucket. */
  placeOf(x: number): number {
    if (x === 0 || !Number.isFinite(x)) return -2 - Math.sign(x);
    const sign = +(x < 0);
    return cellOf(sign, keyOf(x) >> this.#shifts[sign]);
  }

  /** Adds `count` values that are covered and share one bucket. */
  addBucket(count: number, min: number, max: number): void {
    const place = this.placeOf(min);
    if (place < 0) this.#apart[-1 - place] += count;
    else put(this.#cells, place, count, min, max);
  }

  /** The buckets that hold something, from the smallest values to the largest. */
  list(): Bucket[] {
    const apart = (i: number, x: number): Bucket[] => (this.#apart[i] > 0 ? [[this.#apart[i], x, x]] : []);
    return apart(0, -Infinity).concat(this.#ofSign(1).reverse(), apart(1, 0), this.#ofSign(0), apart(2, Infinity));
  }

  /** Widens one sign's range to include a key, and merges buckets if need be. */
  #widen(sign: number, key: number): void {
    const [low, high] = [Math.min(this.#lows[sign], key), Math.max(this.#highs[sign], key)];
    let shift = this.#shifts[sign];
    while ((high >> shift) - (low >> shift) >= BUCKETS_PER_SIGN) shift++;
    const moved = shift > this.#shifts[sign] ? this.#ofSign(sign) : [];
    if (moved.length > 0) this.#cells.fill(0, cellOf(sign, 0), cellOf(sign + 1, 0));
    this.#lows[sign] = low;
    this.#highs[sign] = high;
    this.#shifts[sign] = shift;
    for (const [count, min, max] of moved) this.addBucket(count, min, max);
  }

  #addCovered(values: Float64Array, words: Int32Array): void {
    const [cells, shifts, high] = [this.#cells, this.#shifts, HIGH_WORD | 0];
    for (let i = 0; i < values.length; i++) {
      const word = words[2 * i + high];
      const key = word & 0x7fffffff;
      const x = values[i];
      if (key < LEAST_NORMAL_KEY) this.add(x);
      else put(cells, cellOf(word >>> 31, key >> shifts[word >>> 31]), 1, x, x);
    }
  }

  /** One sign's buckets, in order of magnitude. */
  #ofSign(sign: number): Bucket[] {
    const [cells, shift] = [this.#cells, this.#shifts[sign]];
    const found: Bucket[] = [];
    for (let index = this.#lows[sign] >> shift, last = this.#highs[sign] >> shift; index <= last; index++) {
      const at = cellOf(sign, index);
      if (cells[at] > 0) found.push([cells[at], cells[at + 1], cells[at + 2]]);
    }
    return found;
  }
}
