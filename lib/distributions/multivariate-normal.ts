import { checkNumbers, FINITE, outOfRange, type Rule } from "../checks.js";
import type { Factor } from "../math/cholesky.js";
import type { Plan, Value } from "../plan/plan.js";
import { productRows } from "../samplers/rows.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { refuseBeside } from "./by-quantiles.js";
import { checkCorrelation } from "./correlation.js";
import { checkRows, factorCovariance } from "./covariance.js";
import { type Distribution, distribution, type Parameters } from "./distribution.js";
import { REAL_LINE, vectorLaw } from "./law.js";
import { checkParameters } from "./parameter-names.js";

/** A matrix as its rows, or as all its entries row after row. */
type Matrix = readonly ArrayLike<number>[] | ArrayLike<number>;

/** The options of `multivariateNormal`. */
export interface MultivariateNormalOptions {
  /** The mean of each variable. Default: all 0. */
  readonly mean?: ArrayLike<number>;
  /** A symmetric, positive semi-definite matrix: its rows, or all its entries row after row. */
  readonly covariance: Matrix;
}

interface CorrelationOptions extends Pick<MultivariateNormalOptions, "mean"> {
  /** In place of `covariance`: the standard deviation of each variable. */
  readonly sd: ArrayLike<number>;
  /** One correlation for every pair, a matrix's rows, or all its entries row after row. Default 0. */
  readonly correlation?: number | Matrix;
}

const NAME = "multivariateNormal";
/** The limit keeps every sum of products finite. */
const SD: Rule = { text: "a number from 0 to 1e300", holds: (x: number): boolean => x >= 0 && x <= 1e300 };

type AnyOptions = Partial<MultivariateNormalOptions & CorrelationOptions>;
type Spread = [size: number, parameters: Parameters, factor: () => Factor];

function byCovariance(options: AnyOptions): Spread {
  const rows = checkRows(NAME, "covariance", options.covariance);
  return [rows.length, { covariance: rows.map(Object.freeze) }, (): Factor => factorCovariance(NAME, rows)];
}

function byCorrelation(options: AnyOptions): Spread {
  refuseBeside(NAME, options, ["covariance"], "sd or correlation");
  const sd = checkNumbers(NAME, "sd", options.sd, SD);
  if (sd.length === 0) throw outOfRange(NAME, "sd", "at least one number", sd);
  const { correlation } = options;
  const [rows, factor] = checkCorrelation(NAME, correlation === undefined ? 0 : correlation, sd.length);
  const entries = factor.entries.map((entry: number, at: number): number => entry * sd[Math.floor(at / sd.length)]);
  const parameters = correlation === undefined ? { sd } : { sd, correlation: rows.map(Object.freeze) };
  return [sd.length, parameters, (): Factor => ({ ...factor, entries })];
}

/**
 * Vectors of correlated normal values. Give either `covariance`, or `sd` and optionally `correlation`.
 * A vector of d values advances the generator by d positions.
 *
 * @example
 * const returns = multivariateNormal({ mean: [0.05, 0.02], sd: [0.2, 0.05], correlation: -0.3 });
 * new Random(1).sample(returns).length; // 2
 */
export function multivariateNormal(given: MultivariateNormalOptions | CorrelationOptions): Distribution<number[]> {
  const options = checkParameters<AnyOptions>(NAME, given, ["mean", "covariance", "sd", "correlation"]);
  const hasSd = options.sd !== undefined || options.correlation !== undefined;
  const [size, parameters, factor] = (hasSd ? byCorrelation : byCovariance)(options);
  const mean =
    options.mean === undefined ? new Array<number>(size).fill(0) : checkNumbers(NAME, "mean", options.mean, FINITE);
  if (mean.length !== size)
    throw outOfRange(NAME, "mean", `of ${hasSd ? "sd's" : "the covariance's"} length, ${size}`, mean);
  const { entries, order, rank } = factor();
  const law = vectorLaw(
    REAL_LINE,
    productRows(mean, entries, order, rank),
    (source: Source, channel: number): number => source.normal(channel),
    (plan: Plan, channel: number): Value => plan.sample(standardNormal(), channel),
  );
  return distribution(NAME, { mean, ...parameters }, law);
}
