/** Running moments, by the pairwise updates of Chan, Golub and LeVeque (1979) and Pébay (2008). */
import {
  ANY_NUMBER,
  checkNumber,
  checkNumbers,
  checkSample,
  FINITE,
  isList,
  NON_NEGATIVE,
  POSITIVE,
  wrongType,
} from "../checks.js";
import { printAs } from "../inspect.js";
import { parsedIfText } from "../json-text.js";
import { exponentOf, powerOfTwo } from "../math/bits.js";

/** Values are summed in blocks this long, in two passes each, which is faster and steadier than one by one. */
const BLOCK = 1024;

/** The unit changes when deviations pass this or fall below its reciprocal, where fourth powers would leave float64. */
const WIDEST = 1e60;

/** Registered, so that the `import` and `require` copies of topfloor know each other's summaries. */
const SUMMARY: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.summary");

type Figures = Record<"count" | "mean" | "sd" | "variance" | "skewness" | "kurtosis" | "min" | "max", number>;

function figuresOf(summary: Summary): Figures {
  return summary.describe();
}

/**
 * The running mean, standard deviation and other moments of any number of values, in constant memory. Summaries of
 * the parts of a job can be merged. For percentiles, use `QuantileSketch`.
 *
 * @example
 * const summary = new Summary([1, 2, 3]).add(6);
 * summary.mean; // 3
 */
export class Summary {
  #count: number = 0;
  /** The mean is kept as a distance from the first value, so that a large offset costs no precision. */
  #origin: number = 0;
  /** A power of two, in which the next four are measured. */
  #unit: number = 1;
  #mean: number = 0;
  /** Sums of the 2nd, 3rd and 4th powers of deviations from the mean. */
  #m2: number = 0;
  #m3: number = 0;
  #m4: number = 0;
  #min: number = Infinity;
  #max: number = -Infinity;

  /** A summary of `values`, or an empty one. */
  constructor(values?: ArrayLike<number>) {
    // Not in the class's body, since bundlers keep a class that has a computed key.
    if (!(SUMMARY in this)) Object.defineProperty(Summary.prototype, SUMMARY, { value: true });
    printAs("Summary", Summary.prototype, figuresOf);
    if (isList(values)) this.add(values as ArrayLike<number>);
    else if (values !== undefined) throw wrongType("Summary", "values", "an array of numbers", values);
  }

  /** How many values have been added. */
  get count(): number {
    return this.#count;
  }

  /** The arithmetic mean. NaN if there are no values. */
  get mean(): number {
    return this.#count > 0 ? 2 * (this.#origin / 2 + (this.#mean / 2) * this.#unit) : NaN;
  }

  /** The sample variance, with n - 1 in the denominator. NaN for fewer than two values. */
  get variance(): number {
    return this.#count > 1 ? (this.#m2 / (this.#count - 1)) * this.#unit * this.#unit : NaN;
  }

  /** The sample standard deviation, which is the square root of `variance`. */
  get sd(): number {
    return this.#count > 1 ? Math.sqrt(this.#m2 / (this.#count - 1)) * this.#unit : NaN;
  }

  /** The skewness, which is 0 for symmetric values. */
  get skewness(): number {
    return (Math.sqrt(this.#count) * this.#m3) / this.#m2 ** 1.5;
  }

  /** The kurtosis, which is 3 for a normal distribution. Subtract 3 for the excess kurtosis. */
  get kurtosis(): number {
    return (this.#count * this.#m4) / this.#m2 ** 2;
  }

  /** The smallest value. NaN if there are no values, or if some came from the six-number JSON format. */
  get min(): number {
    return this.#count > 0 ? this.#min : NaN;
  }

  /** The largest value. NaN in the same cases as `min`. */
  get max(): number {
    return this.#count > 0 ? this.#max : NaN;
  }

  /** Adds one finite value or an array of them, and returns the summary. */
  add(values: number | ArrayLike<number>): this {
    if (typeof values === "number") {
      checkNumber("Summary.add", "value", values, FINITE);
      this.#admit(values, values, values);
      return this.#combine(1, values / this.#unit - this.#origin / this.#unit, 0, 0, 0);
    }
    checkSample("Summary.add", values, FINITE);
    for (let start = 0; start < values.length; start += BLOCK)
      this.#addBlock(values, start, Math.min(start + BLOCK, values.length));
    return this;
  }

  /** Adds all the values of another summary, and returns this one. */
  merge(given: Summary): this {
    if (!(SUMMARY in Object(given))) throw wrongType("Summary.merge", "other", "a Summary", given);
    const other = #count in given ? given : Summary.fromJSON((given as Summary).toJSON());
    if (other.#count === 0) return this;
    if (this.#count === 0) this.#origin = other.#origin;
    this.#min = Math.min(this.#min, other.#min);
    this.#max = Math.max(this.#max, other.#max);
    this.#fit(Math.max(Math.abs(other.#origin / 2 - this.#origin / 2), other.#reach()));
    const unit = this.#unit;
    const [mean, m2, m3, m4] = other.#sumsIn(unit);
    return this.#combine(other.#count, other.#origin / unit - this.#origin / unit + mean, m2, m3, m4);
  }

  /** All the figures as a plain object, for a log or a JSON response. To save a summary, use `toJSON`. */
  describe(): Figures {
    const { count, mean, sd, variance, skewness, kurtosis, min, max } = this;
    return { count, mean, sd, variance, skewness, kurtosis, min, max };
  }

  /** The state as nine numbers, for `fromJSON`. For labelled figures, use `describe`. */
  toJSON(): number[] {
    const extremes = this.#count > 0 ? [this.#min, this.#max] : [0, 0];
    return [this.#count, this.#origin, this.#mean, this.#m2, this.#m3, this.#m4, ...extremes, this.#unit];
  }

  /** Restores the summary whose `toJSON` returned `json`, which may also be the JSON text. */
  static fromJSON(json: readonly (number | null)[] | string): Summary {
    const owner = "Summary.fromJSON";
    const given = parsedIfText(owner, json);
    const known = Array.isArray(given)
      ? given.map((value: unknown, i: number): unknown => (value === null && i > 1 ? NaN : value))
      : given;
    const numbers = checkNumbers(owner, "json", known, ANY_NUMBER);
    const summary = new Summary();
    const [count, origin, mean, m2, m3, m4, min = NaN, max = NaN, unit = 1] = numbers;
    if (
      (numbers.length !== 6 && numbers.length !== 9) ||
      !NON_NEGATIVE.holds(count) ||
      !FINITE.holds(origin) ||
      !POSITIVE.holds(unit)
    )
      throw wrongType(owner, "json", "what toJSON returned", json);
    [summary.#count, summary.#origin, summary.#mean, summary.#m2, summary.#m3, summary.#m4, summary.#unit] = [
      count,
      origin,
      mean,
      m2,
      m3,
      m4,
      unit,
    ];
    if (count > 0) [summary.#min, summary.#max] = count === 1 ? [origin, origin] : [min, max];
    return summary;
  }

  /** About the largest distance of a value from the origin. */
  #reach(): number {
    return Math.min(Math.max(Math.abs(this.#mean), Math.sqrt(this.#m2)) * this.#unit, Number.MAX_VALUE) || 0;
  }

  #sumsIn(unit: number): number[] {
    const ratio = this.#unit / unit;
    return [this.#mean, this.#m2, this.#m3, this.#m4].map((sum: number, i: number): number => {
      let scaled = sum;
      for (let order = 0; order <= i && sum !== 0; order++) scaled *= ratio;
      return scaled;
    });
  }

  /** Chooses a unit that suits the values so far, and new ones at about `distance` from the origin. */
  #fit(distance: number): void {
    const size = distance / this.#unit;
    if (size < WIDEST && (size > 1 / WIDEST || this.#m2 > 1 / WIDEST)) return;
    const reach = Math.max(distance, this.#reach());
    if (reach === 0 || (reach / this.#unit < WIDEST && reach / this.#unit > 1 / WIDEST)) return;
    const unit = powerOfTwo(Math.max(exponentOf(reach), -1022));
    [this.#mean, this.#m2, this.#m3, this.#m4] = this.#sumsIn(unit);
    this.#unit = unit;
  }

  /** Makes ready for values from `min` to `max`. */
  #admit(first: number, min: number, max: number): void {
    if (this.#count === 0) this.#origin = first;
    this.#min = Math.min(this.#min, min);
    this.#max = Math.max(this.#max, max);
    this.#fit(Math.max(max / 2 - this.#origin / 2, this.#origin / 2 - min / 2));
  }

  #addBlock(values: ArrayLike<number>, start: number, end: number): void {
    let min = values[start];
    let max = min;
    for (let i = start; i < end; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    this.#admit(values[start], min, max);
    const perUnit = 1 / this.#unit;
    const origin = this.#origin * perUnit;
    let mean = 0;
    for (let i = start; i < end; i++) mean += values[i] * perUnit - origin;
    mean /= end - start;
    let m2 = 0;
    let m3 = 0;
    let m4 = 0;
    for (let i = start; i < end; i++) {
      const d = values[i] * perUnit - origin - mean;
      m2 += d * d;
      m3 += d * d * d;
      m4 += d * d * (d * d);
    }
    this.#combine(end - start, mean, m2, m3, m4);
  }

  #combine(count: number, mean: number, m2: number, m3: number, m4: number): this {
    const total = this.#count + count;
    const mine = this.#count / total;
    const theirs = count / total;
    const d = mean - this.#mean;
    const between = d * d * this.#count * theirs;
    this.#m4 +=
      m4 +
      between * d * d * (mine * mine - mine * theirs + theirs * theirs) +
      6 * d * d * (mine * mine * m2 + theirs * theirs * this.#m2) +
      4 * d * (mine * m3 - theirs * this.#m3);
    this.#m3 += m3 + between * d * (mine - theirs) + 3 * d * (mine * m2 - theirs * this.#m2);
    this.#m2 += m2 + between;
    this.#mean += d * theirs;
    this.#count = total;
    return this;
  }
}
