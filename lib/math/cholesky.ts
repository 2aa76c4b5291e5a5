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

/** Takes row i's products with four rows from their residuals, in rising order. Four sums at once hide an addition's latency. */
function subtractProducts(
  entries: Float64Array,
  size: number,
  rank: number,
  i: number,
  rows: readonly number[],
  at: number,
  residuals: Float64Array,
): void {
  const last = rows.length - 1;
  const own = (i * size) | 0;
  const first = (rows[at] * size) | 0;
  const second = (rows[Math.min(at + 1, last)] * size) | 0;
  const third = (rows[Math.min(at + 2, last)] * size) | 0;
  const fourth = (rows[Math.min(at + 3, last)] * size) | 0;
  let a = residuals[at];
  let b = residuals[at + 1];
  let c = residuals[at + 2];
  let d = residuals[at + 3];
  for (let k = 0; k < rank; k++) {
    const entry = entries[(own + k) | 0];
    a -= entry * entries[(first + k) | 0];
    b -= entry * entries[(second + k) | 0];
    c -= entry * entries[(third + k) | 0];
    d -= entry * entries[(fourth + k) | 0];
  }
  residuals[at] = a;
  residuals[at + 1] = b;
  residuals[at + 2] = c;
  residuals[at + 3] = d;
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
  const correlation = (i: number, j: number): number =>
    matrix[i * size + j] === 0 ? 0 : matrix[i * size + j] / sds[i] / sds[j];
  const residuals = new Float64Array(size + 3);
  /** What the columns so far leave of a variable's correlation with each of the rest. */
  const findResiduals = (i: number): void => {
    for (let at = 0; at < rest.length; at++) residuals[at] = correlation(i, rest[at]);
    for (let at = 0; at < rest.length; at += 4) subtractProducts(entries, size, order.length, i, rest, at, residuals);
  };
  while (rest.length > 0) {
    // The diagonal only falls, so one that is too low stays so.
    if (!rest.every((i: number): boolean => diagonal[i] >= -CORRELATION_TOLERANCE)) return undefined;
    const pivot = rest.reduce((best: number, i: number): number => (diagonal[i] > diagonal[best] ? i : best));
    if (!(diagonal[pivot] > size * 4 * Number.EPSILON)) break;
    const root = Math.sqrt(diagonal[pivot]);
    rest.splice(rest.indexOf(pivot), 1);
    entries[pivot * size + order.length] = diagonal[pivot] / root;
    findResiduals(pivot);
    for (let at = 0; at < rest.length; at++) {
      const [j, entry] = [rest[at], residuals[at] / root];
      entries[j * size + order.length] = entry;
      diagonal[j] -= entry * entry;
    }
    order.push(pivot);
  }
  for (const [own, i] of rest.entries()) {
    findResiduals(i);
    for (let at = 0; at < rest.length; at++)
      if (at !== own && !(Math.abs(residuals[at]) <= CORRELATION_TOLERANCE)) return undefined;
  }
  for (let i = 0; i < size; i++) for (let k = 0; k < order.length; k++) entries[i * size + k] *= sds[i];
  return { entries, order: [...order, ...rest], rank: order.length };
}
