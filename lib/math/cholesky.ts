/** Cholesky factorisation with diagonal pivoting, which also takes semi-definite matrices (Higham 1990). */

/** Rounding in a covariance computed from data leaves errors of about this size in its correlations. */
export const CORRELATION_TOLERANCE = 1e-10;

/**
 * Columns c whose products c cᵀ sum to the given symmetric matrix, as many as its rank; undefined if it
 * is not positive semi-definite. It works on correlations, so that variables' units do not matter.
 */
export function factorColumns(matrix: readonly (readonly number[])[]): number[][] | undefined {
  const sds = matrix.map((row: readonly number[], i: number): number => Math.sqrt(row[i]));
  const rest = matrix.map((row: readonly number[], i: number): number[] =>
    row.map((value: number, j: number): number =>
      value === 0 ? 0 : i === j ? Math.sign(value) : value / sds[i] / sds[j],
    ),
  );
  const columns: number[][] = [];
  for (;;) {
    let pivot = 0;
    for (let i = 1; i < rest.length; i++) if (rest[i][i] > rest[pivot][pivot]) pivot = i;
    if (!(rest[pivot][pivot] > rest.length * 4 * Number.EPSILON)) break;
    const root = Math.sqrt(rest[pivot][pivot]);
    const column = rest[pivot].map((value: number): number => value / root);
    for (let i = 0; i < rest.length; i++) {
      for (let j = 0; j < rest.length; j++)
        rest[i][j] = i === pivot || j === pivot ? 0 : rest[i][j] - column[i] * column[j];
    }
    columns.push(column.map((value: number, i: number): number => value * sds[i]));
  }
  const explained = rest.every((row: number[]): boolean =>
    row.every((value: number): boolean => Math.abs(value) <= CORRELATION_TOLERANCE),
  );
  return explained ? columns : undefined;
}
