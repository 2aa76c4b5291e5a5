import {
  checkChoice,
  checkEach,
  checkNumber,
  checkOptions,
  checkSample,
  integerIn,
  isList,
  NOT_NAN,
  outOfRange,
  PROBABILITY,
  wrongType,
} from "../checks.js";
import { printAs } from "../inspect.js";
import { parsedIfText } from "../json-text.js";
import { between } from "../math/interpolation.js";
import { lastAtOrBelow } from "../math/search.js";
import { BUCKETS_PER_SIGN, type Bucket, Buckets } from "./sketch-buckets.js";

/** A saved `QuantileSketch`. Each bucket is `[count, value]` or `[count, min, max]`, and infinities are strings. */
export interface QuantileSketchJSON {
  version: 1;
  buckets: (number | string)[][];
}

/** Registered, so that the `import` and `require` copies of topfloor recognise each other's sketches. */
const SKETCH: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.sketch");
/** A longer array is worth the set-up of the fast loop. */
const SHORT = 64;
const FROM_JSON = "QuantileSketch.fromJSON";

function checkBucket(name: string, saved: unknown): Bucket {
  if (!Array.isArray(saved) || saved.length < 2 || saved.length > 3)
    throw wrongType(FROM_JSON, name, "[count, value] or [count, min, max]", saved);
  const valueAt = (i: number): number => {
    const isInfinity = saved[i] === "Infinity" || saved[i] === "-Infinity";
    return checkNumber(FROM_JSON, `${name}[${i}]`, isInfinity ? Number(saved[i]) : saved[i], NOT_NAN);
  };
  const [min, max] = [valueAt(1), valueAt(saved.length - 1)];
  if (max < min) throw outOfRange(FROM_JSON, `${name}[2]`, `at least the bucket's minimum (${min})`, max);
  const counts = integerIn(min < max ? 2 : 1, Number.MAX_SAFE_INTEGER);
  return [checkNumber(FROM_JSON, `${name}[0]`, saved[0], counts), min, max];
}

function figuresOf(sketch: QuantileSketch): object {
  const { count, min, max } = sketch;
  if (count === 0) return { count };
  const [p5, median, p95, p99] = sketch.quantile([0.05, 0.5, 0.95, 0.99]);
  return { count, min, p5, median, p95, p99, max };
}

/**
 * Percentiles of any number of values in under 500 KB, for a run that is too long to keep or is split among workers.
 * The result depends only on which values were added, not on their order or on how they were split.
 *
 * It is exact for data with few distinct values, such as counts. Otherwise each value is known to within 1%, as long
 * as the magnitudes of each sign span at most a factor of 10^18.
 *
 * @example
 * const sketch = new QuantileSketch().add([1, 2, 3, 4]).add(5);
 * sketch.quantile(0.5); // 3
 */
export class QuantileSketch {
  readonly #buckets: Buckets = new Buckets();
  #count: number = 0;

  /** An empty sketch. It takes no options. */
  constructor(...none: never[]) {
    if (none[0] !== undefined)
      throw wrongType("QuantileSketch", "its argument", "left out (call add for values)", none[0]);
    if (!(SKETCH in this)) Object.defineProperty(QuantileSketch.prototype, SKETCH, { value: true });
    printAs("QuantileSketch", QuantileSketch.prototype, figuresOf);
  }

  /** Restores the sketch whose `toJSON` returned `json`, which may also be the JSON text. */
  static fromJSON(json: QuantileSketchJSON | string): QuantileSketch {
    const parsed = parsedIfText(FROM_JSON, json, 8 * BUCKETS_PER_SIGN) as QuantileSketchJSON;
    const { version, buckets } = checkOptions(FROM_JSON, parsed, ["version", "buckets"]);
    checkChoice(FROM_JSON, "version", version, [1]);
    if (!Array.isArray(buckets)) throw wrongType(FROM_JSON, "buckets", "an array", buckets);
    const list = Array.from(buckets, (saved: unknown, i: number): Bucket => checkBucket(`buckets[${i}]`, saved));
    const sketch = new QuantileSketch().#addBuckets(list);
    const own = sketch.#buckets;
    for (const [i, [, min, max]] of list.entries()) {
      const before = list[i - 1]?.[2];
      if (own.placeOf(min) !== own.placeOf(max))
        throw outOfRange(FROM_JSON, `buckets[${i}][2]`, `in the same bucket as its minimum (${min})`, max);
      if (i > 0 && (min <= before || own.placeOf(min) === own.placeOf(before)))
        throw outOfRange(FROM_JSON, `buckets[${i}][1]`, `in a bucket above the previous value (${before})`, min);
    }
    return sketch;
  }

  /** How many values have been added. */
  get count(): number {
    return this.#count;
  }

  /** The smallest value, exactly. NaN if the sketch is empty. */
  get min(): number {
    return this.#buckets.list()[0]?.[1] ?? NaN;
  }

  /** The largest value, exactly. NaN if the sketch is empty. */
  get max(): number {
    return this.#buckets.list().at(-1)?.[2] ?? NaN;
  }

  /** Adds one value or an array of values, and returns the sketch. NaN throws, and then nothing is added. */
  add(values: number | ArrayLike<number>): this {
    const buckets = this.#buckets;
    if (typeof values === "number" && !Number.isNaN(values)) {
      buckets.add(values);
      this.#count++;
      return this;
    }
    if (!isList(values)) checkNumber("QuantileSketch.add", "value", values, NOT_NAN);
    const list = values as ArrayLike<number>;
    if (!(list instanceof Float64Array && list.length > SHORT && buckets.addFinite(list))) {
      checkSample("QuantileSketch.add", list, NOT_NAN);
      for (let i = 0; i < list.length; i++) buckets.add(list[i]);
    }
    this.#count += list.length;
    return this;
  }

  /** Adds all the values of another sketch, and returns this one. `other` does not change. */
  merge(other: QuantileSketch): this {
    if (!(SKETCH in Object(other)))
      throw wrongType(
        "QuantileSketch.merge",
        "other",
        "a QuantileSketch (use QuantileSketch.fromJSON for JSON)",
        other,
      );
    const own = #count in other ? other : QuantileSketch.fromJSON((other as QuantileSketch).toJSON());
    return this.#addBuckets(own.#buckets.list());
  }

  /** The quantile at `p`, from 0 to 1, interpolated as `sampleQuantile` does. Throws if the sketch is empty. */
  quantile(p: number): number;
  /** The quantile at each of several probabilities, as a plain array. */
  quantile(p: ArrayLike<number>): number[];
  quantile(p: number | ArrayLike<number>): number | number[] {
    const owner = "QuantileSketch.quantile";
    const wanted = isList(p) ? checkEach(owner, "p", p, PROBABILITY) : [checkNumber(owner, "p", p, PROBABILITY)];
    if (this.#count === 0) throw outOfRange(owner, "count", "at least 1", 0);
    const list = this.#buckets.list();
    const firstRanks = new Float64Array(list.length);
    for (let i = 1; i < list.length; i++) firstRanks[i] = firstRanks[i - 1] + list[i - 1][0];
    // A bucket's values are taken to be evenly spaced from its minimum to its maximum.
    const valueAt = (rank: number): number => {
      const i = lastAtOrBelow(firstRanks, rank);
      const [count, min, max] = list[i];
      return min === max ? min : between(min, max, (rank - firstRanks[i]) / (count - 1));
    };
    const last = this.#count - 1;
    const found = Array.from(wanted, (share: number): number => {
      const rank = Math.floor(share * last);
      return between(valueAt(rank), valueAt(Math.min(rank + 1, last)), share * last - rank);
    });
    return typeof p === "number" ? found[0] : found;
  }

  /** Plain data for `fromJSON`, which survives `JSON.stringify` and `postMessage`. */
  toJSON(): QuantileSketchJSON {
    const saved = ([count, min, max]: Bucket): (number | string)[] =>
      min < max ? [count, min, max] : [count, Number.isFinite(min) ? min : String(min)];
    return { version: 1, buckets: this.#buckets.list().map(saved) };
  }

  /** The range is widened first, so that each of the given buckets fits inside one of ours. */
  #addBuckets(list: readonly Bucket[]): this {
    for (const [, min, max] of list) {
      this.#buckets.cover(min);
      this.#buckets.cover(max);
    }
    for (const [count, min, max] of list) {
      this.#buckets.addBucket(count, min, max);
      this.#count += count;
    }
    return this;
  }
}
