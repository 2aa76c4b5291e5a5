import { checkNumbers, checkOptions, FINITE, outOfRange } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { productRows } from "../samplers/rows.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { checkRows, factorCovariance } from "./covariance.js";
import { type Distribution, distribution } from "./distribution.js";
import { REAL_LINE, vectorLaw } from "./law.js";

export interface MultivariateNormalOptions {
  /** Default: all 0. */
  readonly mean?: ArrayLike<number>;
  /** A symmetric, positive semi-definite matrix: its rows, or all its entries row after row. */
  readonly covariance: readonly ArrayLike<number>[] | ArrayLike<number>;
}

const NAME = "multivariateNormal";

/** Vectors of jointly normal values. A vector of d values takes d positions. */
export function multivariateNormal(options: MultivariateNormalOptions): Distribution<number[]> {
  checkOptions(NAME, options, ["mean", "covariance"]);
  const covariance = checkRows(NAME, "covariance", options.covariance);
  const mean =
    options.mean === undefined ? covariance.map((): number => 0) : checkNumbers(NAME, "mean", options.mean, FINITE);
  if (mean.length !== covariance.length)
    throw outOfRange(NAME, "mean", `of the covariance's length, ${covariance.length}`, mean);
  const { entries, order, rank } = factorCovariance(NAME, covariance);
  const law = vectorLaw(
    REAL_LINE,
    productRows(mean, entries, order, rank),
    (source: Source, channel: number): number => source.normal(channel),
    (plan: Plan, channel: number): Value => plan.sample(standardNormal(), channel),
  );
  return distribution(NAME, { mean, covariance: covariance.map(Object.freeze) }, law);
}
