/** One pass over a vector's draws, for the summary and the report: each variable, and their total. */
import { exponentOf, powerOfTwo } from "../math/bits.js";
import { sampleQuantile } from "../stats/sample-quantile.js";
import type { Job } from "./job.js";
import { drawAll, type Fact, rounded, Tally } from "./measure.js";

/** The percentiles rest on the first rows, of at most this many values in all. */
const MOST_KEPT = 8_000_000;
export const PERCENTILES: readonly number[] = [0.05, 0.5, 0.95];
export const HEADER: readonly string[] = ["", "mean", "sd", "5%", "50%", "95%"];

export interface Variable {
  readonly name: string;
  /** Of all rows. */
  readonly tally: Tally;
  /** The values of the first rows. */
  readonly kept: Float64Array;
}

export interface Variables {
  readonly facts: Fact[];
  readonly variables: readonly Variable[];
  readonly total: Variable;
}

/** All the rows if they fit, or else a power of two, over which Sobol points are even. */
export function rowsWithin(values: number, rows: number, width: number): number {
  return rows * width <= values ? rows : powerOfTwo(Math.max(exponentOf(values / width), 0));
}

export function rowsText(used: number, count: number): string {
  return `${used < count ? "the first" : "all"} ${used.toLocaleString("en")} row${used === 1 ? "" : "s"}`;
}

/** Adds one variable of each row to the row's total, and copies it out. */
function takeColumn(
  values: Float64Array,
  first: number,
  width: number,
  column: Float64Array,
  totals: Float64Array,
): void {
  for (let row = 0; row < column.length; row++) {
    column[row] = values[row * width + first];
    totals[row] += column[row];
  }
}

export function measureVariables(job: Job): Variables {
  const { width, count } = job;
  const keptRows = rowsWithin(MOST_KEPT, count, width + 1);
  const variableOf = (name: string): Variable => ({ name, tally: new Tally(), kept: new Float64Array(keptRows) });
  const [variables, total] = [job.names.map(variableOf), variableOf("total")];
  let done = 0;
  const take = ({ tally, kept }: Variable, column: Float64Array): void => {
    tally.add(column);
    if (done < keptRows) kept.set(column.subarray(0, keptRows - done), done);
  };
  const facts = drawAll(job, (values: Float64Array): void => {
    const [column, totals] = [new Float64Array(values.length / width), new Float64Array(values.length / width)];
    variables.forEach((variable: Variable, j: number): void => {
      takeColumn(values, j, width, column, totals);
      take(variable, column);
    });
    // Shares that sum to 1 would otherwise vary by their rounding.
    take(total, job.distribution.name === "dirichlet" ? totals.fill(1) : totals);
    done += column.length;
  });
  return { facts: [...facts, ["percentiles", `from ${rowsText(keptRows, count)}`]], variables, total };
}

/** A total of both infinities has none. */
export function percentilesOf({ kept }: Variable): number[] {
  return kept.includes(NaN) ? PERCENTILES.map((): number => NaN) : [...sampleQuantile(kept, PERCENTILES)];
}

/** The cells under HEADER. */
export function rowOf(variable: Variable): string[] {
  const figures = [variable.tally.moment("mean"), variable.tally.moment("sd"), ...percentilesOf(variable)];
  return [variable.name, ...figures.map((x: number): string => (Math.abs(x) === Infinity ? String(x) : rounded(x)))];
}
