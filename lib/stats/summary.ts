/** Running moments, by the pairwise updates of Chan, Golub and LeVeque (1979) and Pébay (2008). */
import { checkEach, checkNumber, checkSample, FINITE, wrongType } from "../checks.js";

/** Values are summed in blocks this long, in two passes each, which is faster and steadier than one by one. */
const BLOCK = 1024;

export class Summary {
  #count: number = 0;
  /** The mean is kept as a distance from the first value, so that a large offset costs no precision. */
  #origin: number = 0;
  #mean: number = 0;
  /** Sums of the 2nd, 3rd and 4th powers of deviations from the mean. */
  #m2: number = 0;
  #m3: number = 0;
  #m4: number = 0;

  get count(): number {
    return this.#count;
  }

  get mean(): number {
    return this.#count > 0 ? this.#origin + this.#mean : NaN;
  }

  /** With n - 1 in the denominator. */
  get sd(): number {
    return this.#count > 1 ? Math.sqrt(this.#m2 / (this.#count - 1)) : NaN;
  }

  get skewness(): number {
    return (Math.sqrt(this.#count) * this.#m3) / this.#m2 ** 1.5;
  }

  /** 3 for a normal. */
  get kurtosis(): number {
    return (this.#count * this.#m4) / this.#m2 ** 2;
  }

  /** Takes one value, or an array of them. */
  add(values: number | ArrayLike<number>): this {
    if (typeof values === "number") {
      checkNumber("Summary.add", "value", values, FINITE);
      if (this.#count === 0) this.#origin = values;
      return this.#combine(1, values - this.#origin, 0, 0, 0);
    }
    checkSample("Summary.add", values, FINITE);
    for (let start = 0; start < values.length; start += BLOCK)
      this.#addBlock(values, start, Math.min(start + BLOCK, values.length));
    return this;
  }

  /** Takes in another summary's values. */
  merge(other: Summary): this {
    if (!(other instanceof Summary)) throw wrongType("Summary.merge", "other", "a Summary", other);
    if (this.#count === 0) this.#origin = other.#origin;
    return other.#count === 0
      ? this
      : this.#combine(other.#count, other.#origin - this.#origin + other.#mean, other.#m2, other.#m3, other.#m4);
  }

  /** Plain numbers, to carry a summary between workers. */
  toJSON(): number[] {
    return [this.#count, this.#origin, this.#mean, this.#m2, this.#m3, this.#m4];
  }

  static fromJSON(json: readonly number[]): Summary {
    checkEach("Summary.fromJSON", "json", json, FINITE);
    if (json.length !== 6 || json[0] < 0) throw wrongType("Summary.fromJSON", "json", "what toJSON returned", json);
    const summary = new Summary();
    [summary.#count, summary.#origin, summary.#mean, summary.#m2, summary.#m3, summary.#m4] = json;
    return summary;
  }

  #addBlock(values: ArrayLike<number>, start: number, end: number): void {
    if (this.#count === 0) this.#origin = values[start];
    const origin = this.#origin;
    let mean = 0;
    for (let i = start; i < end; i++) mean += values[i] - origin;
    mean /= end - start;
    let m2 = 0;
    let m3 = 0;
    let m4 = 0;
    for (let i = start; i < end; i++) {
      const d = values[i] - origin - mean;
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
