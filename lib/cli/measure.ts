/** One pass over a job's draws, for the summary and the report. */

import { passLength } from "../arrays/fill.js";
import { backend } from "../backend/select.js";
import { clamp, nextUp } from "../math/bits.js";
import { isInteger, moments, quantile } from "../stats/ask.js";
import { Fit } from "../stats/fit.js";
import { Histogram } from "../stats/histogram.js";
import { sampleQuantile } from "../stats/sample-quantile.js";
import { Summary } from "../stats/summary.js";
import type { Moments } from "../theory/theory.js";
import type { Job } from "./job.js";
import { chunksOf } from "./progress.js";

const TIMED_FILLS = 64;

/** A label and its text. */
export type Fact = [string, string];

export interface Measured {
  readonly histogram: Histogram;
  readonly facts: Fact[];
  /** Name, sample value and true value. */
  readonly moments: [string, string, string][];
}

export function rounded(x: number, digits: number = 6): string {
  return Number.isFinite(x) ? String(Number(x.toPrecision(digits))) : "none";
}

/** Over the middle of some values, given their quantiles: nearly all of them, unless heavy tails would crush the picture. */
export function histogramFor(quantileAt: (p: number) => number, areIntegers: boolean, bins: number): Histogram {
  const [first, low, high, last] = [0.0005, 0.1, 0.9, 0.9995].map((p: number): number =>
    clamp(quantileAt(p), -1e307, 1e307),
  );
  const room = high > low ? 2 * (high - low) : Infinity;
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

/** Moments that become NaN once a value is not finite. */
export class Tally {
  private summary: Summary | undefined = new Summary();

  add(values: Float64Array): void {
    try {
      this.summary?.add(values);
    } catch {
      this.summary = undefined;
    }
  }

  moment(name: keyof Moments): number {
    return this.summary?.[name] ?? NaN;
  }
}

/** For single numbers. `watch` also sees each chunk of draws. */
export function measure(job: Job, bins: number, watch?: (values: Float64Array) => void): Measured {
  const { distribution } = job;
  const truth = moments(distribution);
  const histogram = histogramFor((p: number): number => quantile(distribution, p), isInteger(distribution), bins);
  const [fit, tally] = [new Fit(distribution, job.count), new Tally()];
  const facts = drawAll(job, (values: Float64Array): void => {
    for (const taker of [tally, histogram, fit]) taker.add(values);
    watch?.(values);
  });
  const test = fit.result();
  facts.push([
    "fit",
    test === undefined
      ? "too few draws or values to test"
      : `chi-square ${rounded(test.statistic, 5)} on ${test.df} degrees of freedom, p = ${rounded(test.pValue, 3)}`,
  ]);
  const rows = (["mean", "sd", "skewness", "kurtosis"] as const).map(
    (name: "mean" | "sd" | "skewness" | "kurtosis"): [string, string, string] => [
      name,
      rounded(tally.moment(name)),
      rounded(truth[name]),
    ],
  );
  return { histogram, facts, moments: rows };
}
