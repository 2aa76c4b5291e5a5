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
      this.#put(cellOf(sign, key >> this.#shifts[sign]), 1, x, x);
    } else {
      this.cover(x);
      this.addBucket(1, x, x);
    }
  }

  /** Widens the range to include `x`, merging buckets if need be. */
  cover(x: number): void {
    if (x === 0 || !Number.isFinite(x)) return;
    const [sign, key] = [+(x < 0), keyOf(x)];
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
    else this.#put(place, count, min, max);
  }

  /** The buckets that hold something, from the smallest values to the largest. */
  list(): Bucket[] {
    const apart = (i: number, x: number): Bucket[] => (this.#apart[i] > 0 ? [[this.#apart[i], x, x]] : []);
    return apart(0, -Infinity).concat(this.#ofSign(1).reverse(), apart(1, 0), this.#ofSign(0), apart(2, Infinity));
  }

  #put(at: number, count: number, min: number, max: number): void {
    const cells = this.#cells;
    const isEmpty = cells[at] === 0;
    cells[at] += count;
    if (isEmpty || min < cells[at + 1]) cells[at + 1] = min;
    if (isEmpty || max > cells[at + 2]) cells[at + 2] = max;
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
