import { checkNumbers, checkOptions, FINITE, outOfRange, wrongType } from "../checks.js";
import { CORRELATION_TOLERANCE, factorColumns } from "../math/cholesky.js";
import { Plan } from "../samplers/plan.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution, type Law, PlannedLaw, REAL_LINE } from "./distribution.js";

export interface MultivariateNormalOptions {
  /** Default: all 0. */
  readonly mean?: ArrayLike<number>;
  /** Rows of a symmetric, positive semi-definite matrix. */
  readonly covariance: readonly ArrayLike<number>[];
}

const NAME = "multivariateNormal";

function checkCovariance(covariance: unknown): number[][] {
  if (!Array.isArray(covariance)) throw wrongType(NAME, "covariance", "an array of rows", covariance);
  if (covariance.length === 0) throw outOfRange(NAME, "covariance", "at least one row", covariance);
  const rows = Array.from(covariance, (row: unknown, i: number): number[] => {
    const values = checkNumbers(NAME, `covariance[${i}]`, row, FINITE);
    if (values.length !== covariance.length)
      throw outOfRange(NAME, `covariance[${i}]`, `of length ${covariance.length}`, values);
    return values;
  });
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(rows[i][j] - rows[j][i]) > CORRELATION_TOLERANCE * Math.sqrt(rows[i][i]) * Math.sqrt(rows[j][j])) {
        throw outOfRange(
          NAME,
          `covariance[${i}][${j}]`,
          `symmetric to covariance[${j}][${i}] (${rows[j][i]})`,
          rows[i][j],
        );
      }
      rows[j][i] = rows[i][j];
    }
  }
  return rows;
}

class RowsLaw extends PlannedLaw {
  readonly rows: NonNullable<Law["rows"]>;

  constructor(mean: readonly number[], columns: readonly number[][]) {
    super(new Plan(standardNormal()), REAL_LINE);
    const width = mean.length;
    const rank = columns.length;
    const factor = Float64Array.from(
      { length: width * rank },
      (_: unknown, at: number): number => columns[at % rank][Math.floor(at / rank)],
    );
    const normals = new Float64Array(rank);
    const mix = (values: Float64Array, count: number): void => {
      for (let row = 0; row < count; row += width) {
        for (let k = 0; k < rank; k++) normals[k] = values[row + k];
        for (let i = 0; i < width; i++) {
          let sum = 0;
          for (let k = 0; k < rank; k++) sum += factor[i * rank + k] * normals[k];
          values[row + i] = mean[i] + sum;
        }
      }
    };
    this.rows = { width, mix };
  }
}

/** Vectors of jointly normal values. A vector of d values takes d positions. */
export function multivariateNormal(options: MultivariateNormalOptions): Distribution<number[]> {
  checkOptions(NAME, options, ["mean", "covariance"]);
  const covariance = checkCovariance(options.covariance);
  const mean =
    options.mean === undefined ? covariance.map((): number => 0) : checkNumbers(NAME, "mean", options.mean, FINITE);
  if (mean.length !== covariance.length)
    throw outOfRange(NAME, "mean", `of the covariance's length, ${covariance.length}`, mean);
  const columns = factorColumns(covariance);
  if (columns === undefined)
    throw new RangeError(`${NAME}: covariance must be positive semi-definite, got a matrix with a negative eigenvalue`);
  return distribution(NAME, { mean, covariance }, new RowsLaw(mean, columns));
}
