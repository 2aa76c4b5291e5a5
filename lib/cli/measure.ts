/** One pass over a job's draws, for the summary and the report. */

import { passLength } from "../arrays/fill.js";
import { backend } from "../backend/select.js";
import { clamp, exponentOf, nextUp, powerOfTwo } from "../math/bits.js";
import { isInteger, type Moments, moments, quantile } from "../stats/ask.js";
import { Fit } from "../stats/fit.js";
import { Histogram } from "../stats/histogram.js";
import { sampleQuantile } from "../stats/sample-quantile.js";
import { Summary } from "../stats/summary.js";
import type { Job } from "./job.js";
import { chunksOf } from "./progress.js";

const TIMED_FILLS = 64;

/** A label and its text. */
export type Fact = [string, string];

export const MOMENTS = ["mean", "sd", "skewness", "kurtosis"] as const;
/** Percentiles rest on the first draws, of at most this many values in all. */
export const MOST_KEPT = 8_000_000;

/** What is said of one variable, in a sample or in truth. */
export interface Figures extends Moments {
  readonly percentiles: readonly number[];
}

export interface Measured {
  readonly histogram: Histogram;
  readonly facts: Fact[];
  readonly sample: Figures;
  readonly truth: Figures;
  readonly fit: ReturnType<Fit["result"]>;
  /** The first draws. */
  readonly kept: Float64Array;
}

export function percentLabel(percent: number): string {
  return `${percent}%`;
}

/** The same as `rounded`, for a figure that may be infinite. */
export function figureText(x: number): string {
  return Math.abs(x) === Infinity ? String(x) : rounded(x);
}

/** All the rows if they fit, or else a power of two, over which Sobol points are even. */
export function rowsWithin(values: number, rows: number, width: number): number {
  return rows * width <= values ? rows : powerOfTwo(Math.max(exponentOf(values / width), 0));
}

export function rowsText(used: number, count: number, noun: string = "row"): string {
  return `${used < count ? "the first" : "all"} ${used.toLocaleString("en")} ${noun}${used === 1 ? "" : "s"}`;
}

export function rounded(x: number, digits: number = 6): string {
  return Number.isFinite(x) ? String(Number(x.toPrecision(digits))) : "none";
}

/**
 * Empty bins over all but the outer 0.05% of some values on each side, given their quantiles. So that a heavy tail does
 * not crush the picture, they reach at most `reach` times the width of the central 80% beyond it.
 */
export function histogramFor(
  quantileAt: (p: number) => number,
  areIntegers: boolean,
  bins: number,
  reach: number = 2,
): Histogram {
  const [first, low, high, last] = [0.0005, 0.1, 0.9, 0.9995].map((p: number): number =>
    clamp(quantileAt(p), -1e307, 1e307),
  );
  const room = high > low ? reach * (high - low) : Infinity;
  const [min, max] = [Math.max(first, low - room), Math.min(last, high + room)];
  if (!areIntegers)
    return new Histogram({ min: Math.min(min, 1e306), max: Math.max(max, nextUp(Math.min(min, 1e306))), bins });
  const width = Math.ceil((max + 1 - min) / bins);
  const used = Math.ceil((max + 1 - min) / width);
  return new Histogram({ min, max: min + used * width, bins: used });
}

function backendText(): string {
  const { name, kernel, reason } = backend();
  return `${name}${kernel === undefined ? "" : `, kernel ${kernel}`}${reason === undefined ? "" : ` (${reason})`}`;
}

/** The median of the latest fills but the first, which warms up. `times` are in ns for each draw. */
function rateText(times: readonly number[]): string {
  const ns = sampleQuantile(times.length > 1 ? times.slice(1) : times, 0.5);
  return `${rounded(1000 / ns, 3)} million a second (${rounded(ns, 3)} ns each${times.length > 1 ? "" : ", warm-up included"})`;
}

/** Shows `use` each chunk of whole draws, and returns the facts of the run. */
export function drawAll(job: Job, use: (values: Float64Array) => void): Fact[] {
  const { count, width } = job;
  if (count < 1) throw new RangeError(`-n must be at least 1, got ${count}`);
  const most = passLength(width, 1) / width;
  const buffer = new Float64Array(most * width).fill(0);
  // Asking loads the addon, which the timed fills should not have to do.
  const where = backendText();
  const times: number[] = [];
  for (const [done, size] of chunksOf(count, most)) {
    const start = performance.now();
    const values = job.fill(buffer.subarray(0, size * width));
    if (done === 0 || size === most) times.push(((performance.now() - start) * 1e6) / size);
    if (times.length > TIMED_FILLS) times.shift();
    use(values);
  }
  return [
    ["backend", where],
    ["rate", rateText(times)],
    ["count", String(count)],
  ];
}

/** Takes one variable's values: all of them into its moments, and the first into `kept`. */
export class Tally {
  readonly kept: Float64Array;
  private count: number = 0;
  private summary: Summary | undefined = new Summary();

  constructor(keptCount: number) {
    this.kept = new Float64Array(keptCount);
  }

  add(values: Float64Array): void {
    const { kept, count } = this;
    if (count < kept.length) kept.set(values.subarray(0, kept.length - count), count);
    this.count += values.length;
    try {
      this.summary?.add(values);
    } catch {
      this.summary = undefined;
    }
  }

  /** The moments are NaN once a value is not finite. A total of both infinities has no percentiles either. */
  figures(percents: readonly number[]): Figures {
    const { mean = NaN, sd = NaN, skewness = NaN, kurtosis = NaN } = this.summary ?? {};
    const shares = percents.map((percent: number): number => percent / 100);
    const percentiles = this.kept.includes(NaN) ? shares.fill(NaN) : [...sampleQuantile(this.kept, shares)];
    return { mean, sd, skewness, kurtosis, percentiles };
  }
}

/** For single numbers. */
export function measure(job: Job, bins: number, percents: readonly number[]): Measured {
  const { distribution, count } = job;
  const percentiles = percents.map((percent: number): number => quantile(distribution, percent / 100));
  const truth = { ...moments(distribution), percentiles };
  const histogram = histogramFor((p: number): number => quantile(distribution, p), isInteger(distribution), bins);
  const [fitting, tally] = [new Fit(distribution, count), new Tally(rowsWithin(MOST_KEPT, count, 1))];
  const facts = drawAll(job, (values: Float64Array): void => {
    for (const taker of [tally, histogram, fitting]) taker.add(values);
  });
  const { kept } = tally;
  const fit = fitting.result();
  facts.push([
    "fit",
    fit === undefined
      ? "too few draws or values to test"
      : `chi-square ${rounded(fit.statistic, 5)} on ${fit.df} degrees of freedom, p = ${rounded(fit.pValue, 3)}`,
  ]);
  if (kept.length < count) facts.push(["percentiles", `from ${rowsText(kept.length, count, "draw")}`]);
  return { histogram, facts, sample: tally.figures(percents), truth, fit, kept };
}

/** Each figure's name, its value in the sample, and its true value. */
export function figureRows({ sample, truth }: Measured, percents: readonly number[]): string[][] {
  return [
    ...MOMENTS.map((name: keyof Moments): string[] => [name, rounded(sample[name]), rounded(truth[name])]),
    ...percents.map((percent: number, i: number): string[] => [
      percentLabel(percent),
      figureText(sample.percentiles[i]),
      figureText(truth.percentiles[i]),
    ]),
  ];
}
