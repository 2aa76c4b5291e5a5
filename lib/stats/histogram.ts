import {
  checkEach,
  checkNumber,
  checkNumbers,
  checkOptions,
  checkSample,
  FINITE,
  integerIn,
  NON_NEGATIVE,
  NOT_NAN,
  outOfRange,
  wrongType,
} from "../checks.js";
import { heapLimit } from "../host/node.js";
import { parsedIfText } from "../json-text.js";

/** The options of `new Histogram`. */
export interface HistogramOptions {
  readonly min: number;
  readonly max: number;
  readonly bins: number;
}

/** A saved `Histogram`. */
export interface HistogramJSON {
  edges: number[];
  counts: number[];
  below: number;
  above: number;
}

/** Counts of values in equal bins. It needs the range in advance; for percentiles without one, use `QuantileSketch`. */
export class Histogram {
  /** The bins' edges. Bin i holds values from `edges[i]` up to but not including `edges[i + 1]`. */
  readonly edges: Float64Array;
  /** The number of values in each bin. */
  readonly counts: Float64Array;
  /** The number of values below `min`. */
  below: number = 0;
  /** The number of values from `max` upwards. */
  above: number = 0;

  /** An empty histogram of `bins` equal bins, from `min` up to but not including `max`. */
  constructor(options: HistogramOptions) {
    const { min, max, bins } = checkOptions("Histogram", options, ["min", "max", "bins"]);
    checkNumber("Histogram", "min", min, FINITE);
    checkNumber("Histogram", "max", max, FINITE);
    checkNumber("Histogram", "bins", bins, integerIn(1, 1e8));
    if (!(max > min && max - min < Infinity))
      throw outOfRange("Histogram", "max", `above min (${min}) by a finite amount`, max);
    this.edges = Float64Array.from({ length: bins + 1 }, (_: unknown, i: number): number =>
      i === bins ? max : min + ((max - min) / bins) * i,
    );
    this.counts = new Float64Array(bins);
  }

  /** Restores the histogram whose `toJSON` returned `json`, which may also be the JSON text. */
  static fromJSON(json: HistogramJSON | string): Histogram {
    const owner = "Histogram.fromJSON";
    const saved = checkOptions(owner, parsedIfText(owner, json, heapLimit() / 16) as HistogramJSON, [
      "edges",
      "counts",
      "below",
      "above",
    ]);
    const edges = checkNumbers(owner, "edges", saved.edges, FINITE);
    const counts = checkNumbers(owner, "counts", saved.counts, NON_NEGATIVE);
    if (counts.length === 0 || edges.length !== counts.length + 1)
      throw outOfRange(owner, "edges", "one longer than counts, and at least two", edges);
    const histogram = new Histogram({ min: edges[0], max: edges[counts.length], bins: counts.length });
    const wrong = edges.findIndex((edge: number, i: number): boolean => edge !== histogram.edges[i]);
    if (wrong >= 0)
      throw outOfRange(owner, `edges[${wrong}]`, `${histogram.edges[wrong]}, for equal bins`, edges[wrong]);
    histogram.counts.set(counts);
    histogram.below = checkNumber(owner, "below", saved.below, NON_NEGATIVE);
    histogram.above = checkNumber(owner, "above", saved.above, NON_NEGATIVE);
    return histogram;
  }

  /** Plain data for `Histogram.fromJSON`. */
  toJSON(): HistogramJSON {
    return { edges: Array.from(this.edges), counts: Array.from(this.counts), below: this.below, above: this.above };
  }

  /** Adds one value or an array of values, and returns the histogram. */
  add(given: number | ArrayLike<number>): this {
    const values = typeof given === "number" ? [given] : given;
    checkSample("Histogram.add", values, NOT_NAN);
    const { edges, counts } = this;
    const min = edges[0];
    const max = edges[counts.length];
    const perUnit = counts.length / (max - min);
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      if (x < min) this.below++;
      else if (x >= max) this.above++;
      else {
        // The product can round across an edge.
        let bin = Math.min(((x - min) * perUnit) | 0, counts.length - 1);
        while (x < edges[bin]) bin--;
        while (x >= edges[bin + 1]) bin++;
        counts[bin]++;
      }
    }
    return this;
  }

  /** Adds the counts of a histogram with the same bins, or of a structured clone of one, and returns this histogram. */
  merge(other: Pick<Histogram, "edges" | "counts" | "below" | "above">): this {
    const { edges, counts } = this;
    if (
      other?.counts?.length !== counts.length ||
      other.edges?.[0] !== edges[0] ||
      other.edges.length !== edges.length ||
      other.edges[counts.length] !== edges.at(-1)
    ) {
      throw wrongType(
        "Histogram.merge",
        "other",
        `a histogram of ${counts.length} bins from ${edges[0]} to ${edges.at(-1)}`,
        other,
      );
    }
    const wrong = edges.findIndex((edge: number, i: number): boolean => other.edges[i] !== edge);
    if (wrong >= 0)
      throw outOfRange(
        "Histogram.merge",
        `other.edges[${wrong}]`,
        `${edges[wrong]}, as in this histogram`,
        other.edges[wrong],
      );
    checkEach("Histogram.merge", "other.counts", other.counts, FINITE);
    checkNumber("Histogram.merge", "other.below", other.below, FINITE);
    checkNumber("Histogram.merge", "other.above", other.above, FINITE);
    for (let i = 0; i < counts.length; i++) counts[i] += other.counts[i];
    this.below += other.below;
    this.above += other.above;
    return this;
  }
}
