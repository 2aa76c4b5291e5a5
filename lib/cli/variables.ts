/** One pass over a vector's draws, for the summary and the report: each variable, their total, and what drives it. */

import { beta } from "../distributions/beta.js";
import { binomial } from "../distributions/binomial.js";
import type { Distribution } from "../distributions/distribution.js";
import { normal } from "../distributions/normal.js";
import { theoryOf } from "../theory/of.js";
import type { Job } from "./job.js";
import {
  drawAll,
  type Fact,
  type Figures,
  figureText,
  MOST_KEPT,
  percentLabel,
  rowsText,
  rowsWithin,
  Tally,
} from "./measure.js";
import { type Share, Shares } from "./shares.js";

/** With fewer rows than this among the worst, their mean is mostly noise. */
const FEWEST_WORST = 100;
const MOST_LISTED = 3;

export interface Variable {
  readonly name: string;
  readonly figures: Figures;
  /** The total has none. */
  readonly share?: Share;
  /** The values of the first rows. */
  readonly kept: Float64Array;
}

export interface Variables {
  readonly facts: Fact[];
  readonly variables: readonly Required<Variable>[];
  readonly total: Variable;
  /** How many rows the worst 1% is, rounded up, and the mean of their totals. */
  readonly worstRows: number;
  readonly meanOfWorst: number;
  /** Sentences that say which shares are not to be trusted. */
  readonly warnings: string[];
}

/** The distribution of one variable alone. */
export function marginalOf(job: Job, j: number): Distribution | undefined {
  const vector = job.distribution as Distribution<unknown> as Distribution<number[]>;
  const { name, covariance, weights, alpha } = vector;
  if (name === "joint") return vector.marginals[j];
  if (name === "multivariateNormal")
    return normal({ mean: vector.mean[j], sd: vector.sd?.[j] ?? Math.sqrt(Math.max(covariance[j][j], 0)) });
  const [own, others] = [
    (alpha ?? weights)[j],
    (alpha ?? weights).reduce((sum: number, one: number, i: number): number => (i === j ? sum : sum + one), 0),
  ];
  if (!(Math.min(own, others) >= 1e-300 && own + others < Infinity)) return undefined;
  return name === "dirichlet" ? beta({ alpha: own, beta: others }) : binomial({ n: vector.n, p: own / (own + others) });
}

/** Adds one variable of each row to the row's total, and returns its values. */
function takeColumn(
  values: Float64Array,
  first: number,
  width: number,
  column: Float64Array,
  totals: Float64Array,
): Float64Array {
  for (let row = 0; row < column.length; row++) {
    column[row] = values[row * width + first];
    totals[row] += column[row];
  }
  return column;
}

/** What the total is called: not what any variable is. */
function totalName(names: readonly string[]): string {
  const taken = new Set(names.map((name: string): string => name.trim().toLowerCase()));
  let name = taken.has("total") ? "total of all" : "total";
  while (taken.has(name)) name = `(${name})`;
  return name;
}

function hasEndlessVariance(marginal: Distribution): boolean {
  const theory = theoryOf("the command", marginal);
  return theory.most - theory.least === Infinity && !Number.isFinite(theory.moments().sd);
}

function warningsOf({ distribution, names }: Job, shares: readonly Share[], worstRows: number): string[] {
  const warnings: string[] = [];
  const wild = names.filter(
    (_: string, j: number): boolean => distribution.name === "joint" && hasEndlessVariance(distribution.marginals[j]),
  );
  if (wild.length > 0) {
    const more = wild.length > MOST_LISTED ? ` and ${wild.length - MOST_LISTED} more` : "";
    warnings.push(
      `The shares are not to be trusted: the variance of ${wild.slice(0, MOST_LISTED).join(", ")}${more} diverges, so a few rows decide them.`,
    );
  }
  if (worstRows < FEWEST_WORST && !Number.isNaN(shares[0].variance))
    warnings.push(
      `The shares of the worst 1% are not to be trusted: they rest on ${worstRows} of the rows, and need at least ${FEWEST_WORST}.`,
    );
  return warnings;
}

export function measureVariables(job: Job, percents: readonly number[]): Variables {
  const { width, count, names } = job;
  const keptRows = rowsWithin(MOST_KEPT, count, width + 1);
  const [tallies, total] = [names.map((): Tally => new Tally(keptRows)), new Tally(keptRows)];
  let [done, room, shares]: [number, Float64Array, Shares | undefined] = [0, new Float64Array(0), undefined];
  const facts = drawAll(job, (values: Float64Array): void => {
    const rows = values.length / width;
    const totals = new Float64Array(rows);
    if (room.length < values.length) room = new Float64Array(values.length);
    const columns = tallies.map(
      (_: Tally, j: number): Float64Array =>
        takeColumn(values, j, width, room.subarray(j * rows, (j + 1) * rows), totals),
    );
    // Shares that sum to 1 would otherwise vary by their rounding.
    if (job.distribution.name === "dirichlet") totals.fill(1);
    for (const [j, tally] of tallies.entries()) tally.add(columns[j]);
    total.add(totals);
    const beyond = (column: Float64Array): Float64Array => column.subarray(Math.max(keptRows - done, 0));
    if (done + rows >= keptRows) {
      shares ??= new Shares(
        tallies.map(({ kept }: Tally): Float64Array => kept),
        total.kept,
      );
      shares.add(columns.map(beyond), beyond(totals));
    }
    done += rows;
  });
  const finished = shares as Shares | undefined as Shares;
  const { shares: each, meanOfWorst } = finished.result();
  const worstRows = Math.ceil(count / 100);
  const variableOf = (name: string, tally: Tally): Variable => ({
    name,
    figures: tally.figures(percents),
    kept: tally.kept,
  });
  return {
    facts: [...facts, ["percentiles", `from ${rowsText(keptRows, count)}`]],
    variables: tallies.map(
      (tally: Tally, j: number): Required<Variable> => ({ ...variableOf(names[j], tally), share: each[j] }),
    ),
    total: variableOf(totalName(names), total),
    worstRows,
    meanOfWorst,
    warnings: warningsOf(job, each, worstRows),
  };
}

export function headerOf(percents: readonly number[]): string[] {
  return ["", "mean", "sd", ...percents.map(percentLabel), "of variance", "of worst 1%"];
}

/** The cells under the header. */
export function rowOf({ name, figures, share }: Variable): string[] {
  const shares = [share?.variance, share?.worst].map((x: number | undefined): string =>
    x === undefined ? "" : Number.isFinite(x) ? `${(100 * x).toFixed(1).replace("-0.0", "0.0")}%` : "none",
  );
  return [name, ...[figures.mean, figures.sd, ...figures.percentiles].map(figureText), ...shares];
}
