/** `topfloor summary`: moments beside their true values, a test of fit, and a histogram. */
import type { Job } from "./job.js";
import { measure, rounded } from "./measure.js";

const BINS = 21;
const BAR_WIDTH = 50;

export function summary(job: Job): string {
  const { facts, moments, histogram } = measure(job, BINS);
  const { edges, counts } = histogram;
  const tallest = Math.max(...counts, 1);
  // Enough digits to tell neighbouring edges apart.
  const digits = Math.min(
    17,
    3 + Math.ceil(Math.log10(Math.max(Math.abs(edges[0]), Math.abs(edges[counts.length])) / (edges[1] - edges[0]) + 1)),
  );
  const bar = (label: string, count: number, length: number): string =>
    `${label.padStart(14)} | ${"#".repeat(length).padEnd(BAR_WIDTH)} ${count}`;
  return [
    job.description,
    ...facts.map(([label, text]: string[]): string => `${label.padEnd(10)}${text}`),
    "",
    ...[["", "sample", "true"], ...moments].map(
      ([name, sample, truth]: string[]): string => `${name.padEnd(10)}${sample.padEnd(15)}${truth}`,
    ),
    "",
    bar("below", histogram.below, 0),
    ...Array.from(counts, (count: number, i: number): string =>
      bar(rounded(edges[i], digits - 1), count, Math.round((BAR_WIDTH * count) / tallest)),
    ),
    bar(`${rounded(edges[counts.length], digits - 1)} up`, histogram.above, 0),
    "",
  ].join("\n");
}
