/** `topfloor summary`: moments beside their true values, a test of fit and a histogram; or a row for each variable. */
import type { Job } from "./job.js";
import { type Fact, figureRows, figureText, measure, rounded } from "./measure.js";
import { printable } from "./text.js";
import { headerOf, measureVariables, rowOf } from "./variables.js";

export const BINS = 21;
const BAR_WIDTH = 50;

/** A name longer than this pushes only its own row aside. */
const WIDEST_NAME = 40;

function heading(job: Job, facts: readonly Fact[]): string[] {
  const width = Math.max(...facts.map(([label]: Fact): number => label.length), 8) + 2;
  return [printable(job.description), ...facts.map(([label, text]: Fact): string => label.padEnd(width) + text), ""];
}

function ofVector(job: Job, percents: readonly number[]): string {
  const { facts, variables, total, meanOfWorst, warnings } = measureVariables(job, percents);
  const rows = [headerOf(percents), ...[...variables, total].map(rowOf)];
  const names = rows.map(([name]: readonly string[]): string => printable(name));
  const width = names.reduce(
    (widest: number, { length }: string): number => (length > WIDEST_NAME ? widest : Math.max(widest, length)),
    0,
  );
  const lines = rows.map(
    (row: readonly string[], i: number): string =>
      names[i].padEnd(width) +
      row
        .slice(1)
        .map((cell: string): string => ` ${cell.padStart(13)}`)
        .join("")
        .trimEnd(),
  );
  const shortfall = `The mean of the worst 1% of totals (the expected shortfall) is ${figureText(meanOfWorst)}.`;
  const notes = [shortfall, ...warnings].map((note: string): string => `\n${printable(note)}`);
  return [...heading(job, facts), ...lines.slice(0, -1), "-".repeat(lines[0].length), lines.at(-1), ...notes, ""].join(
    "\n",
  );
}

export function summary(job: Job, percents: readonly number[]): string {
  if (job.isVector) return ofVector(job, percents);
  const measured = measure(job, BINS, percents);
  const { facts, histogram } = measured;
  const { edges, counts } = histogram;
  const tallest = Math.max(...counts, 1);
  // Enough digits to tell neighbouring edges apart.
  const digits = Math.min(
    17,
    3 + Math.ceil(Math.log10(Math.max(Math.abs(edges[0]), Math.abs(edges[counts.length])) / (edges[1] - edges[0]) + 1)),
  );
  const bar = (label: string, count: number, length: number): string =>
    `${label.padStart(18)} | ${"#".repeat(length).padEnd(BAR_WIDTH)} ${count}`;
  return [
    ...heading(job, facts),
    ...[["", "sample", "true"], ...figureRows(measured, percents)].map(
      ([name, sample, truth]: string[]): string => `${name.padEnd(9)} ${sample.padEnd(15)}${truth}`,
    ),
    "",
    `${"values from".padStart(18)} | ${"".padEnd(BAR_WIDTH)} draws`,
    bar(`under ${rounded(edges[0], digits - 1)}`, histogram.below, 0),
    ...Array.from(counts, (count: number, i: number): string =>
      bar(rounded(edges[i], digits - 1), count, Math.round((BAR_WIDTH * count) / tallest)),
    ),
    bar(`${rounded(edges[counts.length], digits - 1)} up`, histogram.above, 0),
    "",
  ].join("\n");
}
