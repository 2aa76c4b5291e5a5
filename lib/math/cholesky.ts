/** Cholesky factorisation with diagonal pivoting, which also takes semi-definite matrices (Higham 1990). */

/** What a factor may leave unexplained in the correlations. */
export const CORRELATION_TOLERANCE = 1e-10;

export interface Factor {
  /** Square and row-major, with a row for each variable. Times its transpose, it is the matrix. */
  readonly entries: Float64Array;
  /** The variables as they were pivots, then the rest. The i-th has zeros beyond column i. */
  readonly order: readonly number[];
  readonly rank: number;
}

/**
 * The factor of a symmetric, row-major matrix with `added` on its diagonal; undefined if that is not positive
 * semi-definite. It works on correlations, so that variables' units do not matter.
 */
export function factorise(matrix: Float64Array, added: readonly number[]): Factor | undefined {
  const size = added.length;
  const variances = added.map((more: number, i: number): number => matrix[i * size + i] + more);
  const sds = variances.map(Math.sqrt);
  const diagonal = Float64Array.from(variances, Math.sign);
  const entries = new Float64Array(size * size);
  const order: number[] = [];
  const rest = added.map((_: number, i: number): number => i);
  /** What the columns so far leave of the correlation of two variables. */
  const residual = (i: number, j: number): number => {
    const value = matrix[i * size + j];
    let left = value === 0 ? 0 : value / sds[i] / sds[j];
    for (let k = 0, rank = order.length; k < rank; k++) left -= entries[i * size + k] * entries[j * size + k];
    return left;
  };
  while (rest.length > 0) {
    // The diagonal only falls, so one that is too low stays so.
    if (!rest.every((i: number): boolean => diagonal[i] >= -CORRELATION_TOLERANCE)) return undefined;
    const pivot = rest.reduce((best: number, i: number): number => (diagonal[i] > diagonal[best] ? i : best));
    if (!(diagonal[pivot] > size * 4 * Number.EPSILON)) break;
    const root = Math.sqrt(diagonal[pivot]);
    rest.splice(rest.indexOf(pivot), 1);
    entries[pivot * size + order.length] = diagonal[pivot] / root;
    for (const j of rest) {
      const entry = residual(pivot, j) / root;
      entries[j * size + order.length] = entry;
      diagonal[j] -= entry * entry;
    }
    order.push(pivot);
  }
  for (const i of rest)
    for (const j of rest) if (i !== j && !(Math.abs(residual(i, j)) <= CORRELATION_TOLERANCE)) return undefined;
  for (let i = 0; i < size; i++) for (let k = 0; k < order.length; k++) entries[i * size + k] *= sds[i];
  return { entries, order: [...order, ...rest], rank: order.length };
}
