/** The figures of a report on a vector: what its total may come to, and which variable drives it. */
import type { Distribution } from "../../distributions/distribution.js";
import { lastAtOrBelow } from "../../math/search.js";
import type { Job } from "../job.js";
import { type Fact, figureText, rowsText, rowsWithin } from "../measure.js";
import { headerOf, marginalOf, measureVariables, rowOf } from "../variables.js";
import type { VectorData } from "./data.js";
import { shapeOf } from "./shape.js";
import { totalOf } from "./total.js";

/** Beyond this many variables, only those that most drive the total have pictures. */
const MOST_DRAWN = 200;
/** The rank correlations rest on the first rows, of at most this many values in all. */
const MOST_RANKED = 4_000_000;

/** Mid-ranks about their mean, scaled to length 1. Undefined for values that are all equal. */
function ranksOf(values: Float64Array): Float64Array | undefined {
  const { length } = values;
  const sorted = values.slice().sort();
  if (sorted[0] === sorted[length - 1] || Number.isNaN(sorted[length - 1])) return undefined;
  const firsts = new Int32Array(length);
  for (let i = 1; i < length; i++) firsts[i] = sorted[i] === sorted[i - 1] ? firsts[i - 1] : i;
  const ranks = values.map((x: number): number => {
    const last = lastAtOrBelow(sorted, x);
    return firsts[last] + last - (length - 1);
  });
  const size = Math.sqrt(product(ranks, ranks));
  return ranks.map((rank: number): number => rank / size);
}

function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function short(figure: number): number | null {
  return Number.isFinite(figure) ? Math.round(10_000 * figure) / 10_000 : null;
}

function spearman(a: Float64Array | undefined, b: Float64Array | undefined): number | null {
  return a === undefined || b === undefined ? null : short(product(a, b));
}

/** Undefined for a vector that takes no correlation. */
function askedOf({ name, correlation, covariance }: Distribution): ((i: number, j: number) => number) | undefined {
  if (covariance !== undefined)
    return (i: number, j: number): number =>
      covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]);
  if (name !== "joint" && name !== "multivariateNormal") return undefined;
  return (i: number, j: number): number => correlation?.[i][j] ?? +(i === j);
}

/** A t copula makes its variables dependent even without correlations. */
function areIndependent({ name, correlation, covariance, df }: Distribution): boolean {
  const isDiagonal = (covariance ?? correlation ?? []).every((row: readonly number[], i: number): boolean =>
    row.every((entry: number, j: number): boolean => i === j || entry === 0),
  );
  return (name === "joint" || name === "multivariateNormal") && df === undefined && isDiagonal;
}

/** The correlations among the variables that are `shown`: those of the model, and those of the first rows' ranks. */
function correlationsOf(
  job: Job,
  columns: readonly Float64Array[],
  shown: readonly number[],
): Pick<VectorData, "asked" | "drawn"> {
  const size = shown.length;
  const ranks: (Float64Array | undefined)[] = [];
  for (const j of shown) ranks[j] = ranksOf(columns[j]);
  const matrixOf = (entry: (i: number, j: number) => number | null): (number | null)[] => {
    const matrix: (number | null)[] = [];
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++) matrix.push(b < a ? matrix[b * size + a] : entry(shown[a], shown[b]));
    return matrix;
  };
  const asked = askedOf(job.distribution);
  return {
    asked: asked && matrixOf((i: number, j: number): number | null => short(asked(i, j))),
    drawn: matrixOf((i: number, j: number): number | null => spearman(ranks[i], ranks[j])),
  };
}

export function vectorData(job: Job, percents: readonly number[]): VectorData {
  const { facts, variables, total, meanOfWorst, warnings } = measureVariables(job, percents);
  const rows = rowsWithin(MOST_RANKED, total.kept.length, job.width + 1);
  const weightOf = (j: number): number =>
    Math.max(Math.abs(variables[j].share.variance) || 0, Math.abs(variables[j].share.worst) || 0);
  const shown = [...variables.keys()]
    .sort((i: number, j: number): number => weightOf(j) - weightOf(i))
    .slice(0, MOST_DRAWN)
    .sort((i: number, j: number): number => i - j);
  const size = shown.length;
  const isIndependent = areIndependent(job.distribution);
  const columns = variables.map(({ kept }: { kept: Float64Array }): Float64Array => kept.subarray(0, rows));
  const { mean, sd, percentiles } = total.figures;
  return {
    kind: "vector",
    facts: isIndependent ? facts : [...facts, ["rank correlations", `from ${rowsText(rows, job.count)}`]],
    headline: [
      ["mean", figureText(mean)],
      ["standard deviation", figureText(sd)],
      ...percents.map((percent: number, i: number): Fact => [`percentile ${percent}`, figureText(percentiles[i])]),
      ["mean of the worst 1%", figureText(meanOfWorst)],
    ],
    figures: [headerOf(percents), ...[total, ...variables].map(rowOf)],
    total: totalOf(total, percents),
    warnings,
    variables: shown.map((j: number): VectorData["variables"][number] => ({
      name: variables[j].name,
      shape: shapeOf(variables[j].kept.slice().sort(), 30, marginalOf(job, j)),
      variance: short(variables[j].share.variance),
      worst: short(variables[j].share.worst),
    })),
    leftOut: size < job.width ? ` Of ${job.width} variables, these are the ${size} that most drive the total.` : "",
    ...(!isIndependent && correlationsOf(job, columns, shown)),
  };
}
