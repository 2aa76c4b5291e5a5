/** One pass over a job's draws, for the summary and the report. */

import { backend } from "../backend/select.js";
import { nextUp } from "../math/bits.js";
import { isInteger, moments, quantile } from "../stats/ask.js";
import { Fit } from "../stats/fit.js";
import { Histogram } from "../stats/histogram.js";
import { Summary } from "../stats/summary.js";
import { type Job, refuseVectors } from "./job.js";
import { chunksOf } from "./progress.js";

const VALUES_PER_CHUNK = 65536;

export interface Measured {
  readonly histogram: Histogram;
  /** Label and text of each line above the moments. */
  readonly facts: [string, string][];
  /** Name, sample value and true value. */
  readonly moments: [string, string, string][];
}

export function rounded(x: number, digits: number = 6): string {
  return Number.isFinite(x) ? String(Number(x.toPrecision(digits))) : "none";
}

/** Over the middle of the distribution: nearly all of it, unless heavy tails would crush the picture. */
function histogramFor({ distribution }: Job, bins: number): Histogram {
  const [first, low, high, last] = [0.0005, 0.1, 0.9, 0.9995].map((p: number): number => quantile(distribution, p));
  const room = high > low ? 2 * (high - low) : Infinity;
  const [min, max] = [Math.max(first, low - room, -1e307), Math.min(last, high + room, 1e307)];
  if (!isInteger(distribution))
    return new Histogram({ min: Math.min(min, 1e306), max: Math.max(max, nextUp(Math.min(min, 1e306))), bins });
  const width = Math.ceil((max + 1 - min) / bins);
  const used = Math.ceil((max + 1 - min) / width);
  return new Histogram({ min, max: min + used * width, bins: used });
}

function backendText(): string {
  const { name, kernel, reason } = backend();
  return `${name}${kernel === undefined ? "" : `, kernel ${kernel}`}${reason === undefined ? "" : ` (${reason})`}`;
}

/** `watch` also sees each chunk of draws. */
export function measure(job: Job, bins: number, watch?: (values: Float64Array) => void): Measured {
  refuseVectors(job, "a summary");
  if (job.count < 1) throw new RangeError(`-n must be at least 1, got ${job.count}`);
  const truth = moments(job.distribution);
  const histogram = histogramFor(job, bins);
  const fit = new Fit(job.distribution, job.count);
  const summary = new Summary();
  const buffer = new Float64Array(VALUES_PER_CHUNK).fill(0);
  // Asking loads the addon, which the timed fills should not have to do.
  const where = backendText();
  let milliseconds = 0;
  let overflowed = false;
  for (const [, size] of chunksOf(job.count, VALUES_PER_CHUNK)) {
    const start = performance.now();
    const values = job.fill(buffer.subarray(0, size));
    milliseconds += performance.now() - start;
    overflowed ||= values.includes(Infinity) || values.includes(-Infinity);
    if (!overflowed) summary.add(values);
    histogram.add(values);
    fit.add(values);
    watch?.(values);
  }
  const test = fit.result();
  const facts: [string, string][] = [
    ["backend", where],
    [
      "rate",
      `${rounded(job.count / milliseconds / 1000, 3)} million a second (${rounded((milliseconds * 1e6) / job.count, 3)} ns each)`,
    ],
    ["count", String(job.count)],
    [
      "fit",
      test === undefined
        ? "too few draws or values to test"
        : `chi-square ${rounded(test.statistic, 5)} on ${test.df} degrees of freedom, p = ${rounded(test.pValue, 3)}`,
    ],
  ];
  const rows = (["mean", "sd", "skewness", "kurtosis"] as const).map(
    (name: "mean" | "sd" | "skewness" | "kurtosis"): [string, string, string] => [
      name,
      rounded(overflowed ? NaN : summary[name]),
      rounded(truth[name]),
    ],
  );
  return { histogram, facts, moments: rows };
}
