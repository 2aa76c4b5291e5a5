/** `topfloor summary --json`, as docs/cli.md defines it. Its fields are promised. */
import type { Job } from "./job.js";
import { type Figures, measure } from "./measure.js";
import { BINS } from "./summary.js";
import { printable } from "./text.js";
import { measureVariables, type Variable } from "./variables.js";

function fieldsOf(job: Job, percents: readonly number[]): object {
  const figuresOf = ({ mean, sd, skewness, kurtosis, percentiles }: Figures): object => ({
    mean,
    sd,
    skewness,
    kurtosis,
    percentiles: percents.map((percent: number, i: number): object => ({ percent, value: percentiles[i] })),
  });
  if (!job.isVector) {
    const { sample, truth, fit, histogram, kept } = measure(job, BINS, percents);
    return {
      percentileCount: kept.length,
      sample: figuresOf(sample),
      truth: figuresOf(truth),
      fit: fit === undefined ? null : { statistic: fit.statistic, df: fit.df, pValue: fit.pValue },
      histogram,
    };
  }
  const { variables, total, worstRows, meanOfWorst, warnings } = measureVariables(job, percents);
  return {
    percentileCount: total.kept.length,
    variables: variables.map(({ name, figures, share }: Required<Variable>): object => ({
      name,
      ...figuresOf(figures),
      shareOfVariance: share.variance,
      shareOfWorst: share.worst,
    })),
    total: figuresOf(total.figures),
    worstCount: worstRows,
    meanOfWorst,
    warnings,
  };
}

/** Infinities are text, as in a distribution's JSON, and NaN is null. */
export function summaryJson(job: Job, percents: readonly number[]): string {
  const fields = {
    kind: job.isVector ? "vector" : "scalar",
    seed: String(job.rng.seed),
    count: job.count,
    ...fieldsOf(job, percents),
  };
  const encoded = (_: string, value: unknown): unknown =>
    value === Infinity || value === -Infinity ? String(value) : value;
  return `${printable(JSON.stringify(fields, encoded, 2), "\n")}\n`;
}
