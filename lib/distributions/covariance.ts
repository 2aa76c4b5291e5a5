/** Covariances as programs compute them: a little asymmetric, and with eigenvalues a little below 0. */

import { checkHeap, checkNumbers, FINITE, isList, outOfRange, refusal, wrongType } from "../checks.js";
import { CORRELATION_TOLERANCE, type Factor, factorise } from "../math/cholesky.js";
import { largestOf } from "../math/search.js";

/** The rounding that is let pass: in the correlations, and as a share of the largest variance. */
export const RELATIVE = 1e-5;
const ABSOLUTE = 1e-11;
/** A variance below this share of one that it covaries with may be nothing but that one's rounding. */
const NOISE = 1e-13;
/** The parts of those that are tried on the diagonal, so that no more is added than the rounding needs. */
const SHARES: readonly number[] = [1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 2];

/** A checked copy of a square matrix, which may be given flat. */
export function checkRows(owner: string, name: string, given: unknown): number[][] {
  if (!isList(given)) throw wrongType(owner, name, "an array of rows, or a flat array of numbers", given);
  if (given.length === 0) throw outOfRange(owner, name, "at least one row", given);
  if (typeof given[0] !== "object") {
    const entries = checkNumbers(owner, name, given, FINITE);
    const length = Math.sqrt(entries.length);
    if (!Number.isInteger(length)) throw outOfRange(owner, name, "of a square length, if it is flat", entries);
    return Array.from({ length }, (_: unknown, i: number): number[] => entries.slice(i * length, (i + 1) * length));
  }
  checkHeap(owner, `${name}.length`, given.length, (): number => 8 * given.length);
  return Array.from(given, (row: unknown, i: number): number[] => {
    const values = checkNumbers(owner, `${name}[${i}]`, row, FINITE);
    if (values.length !== given.length) throw outOfRange(owner, `${name}[${i}]`, `of length ${given.length}`, values);
    return values;
  });
}

type Matrix = readonly (readonly number[])[];

/** A factor, or why there is none: the error about a pair of entries that differ, or undefined if it is not semi-definite. */
type Outcome = Factor | RangeError | undefined;

function isFactor(outcome: Outcome): outcome is Factor {
  return outcome !== undefined && !(outcome instanceof RangeError);
}

/** Row-major. Entries that agree but for float64's rounding are taken from below the diagonal, others averaged. */
function symmetric(
  owner: string,
  name: string,
  rows: Matrix,
  sds: readonly number[],
  largest: number,
  isNoise: readonly boolean[],
): Float64Array | RangeError {
  const size = rows.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const gap = Math.abs(rows[i][j] - rows[j][i]);
      const allowed = 2 * (RELATIVE * sds[i] * sds[j] + (isNoise[i] || isNoise[j] ? ABSOLUTE * largest : 0));
      if (gap > allowed) {
        const rule = `symmetric to ${name}[${j}][${i}] (${rows[j][i]}) within ${allowed.toPrecision(2)}, not ${gap.toPrecision(2)} from it`;
        return outOfRange(owner, `${name}[${i}][${j}]`, rule, rows[i][j]);
      }
      matrix[i * size + j] =
        gap > CORRELATION_TOLERANCE * sds[i] * sds[j] ? rows[i][j] / 2 + rows[j][i] / 2 : rows[i][j];
      matrix[j * size + i] = matrix[i * size + j];
    }
  }
  return matrix;
}

/** How far below 0 the least eigenvalue is, to three digits: the least shift that makes the matrix semi-definite. */
function deficit(matrix: Float64Array, size: number): number {
  let enough = Math.min(size * largestOf(matrix.map(Math.abs)), 1e308);
  for (let factor = 1e8; factor > 1.0001; factor = Math.sqrt(factor))
    if (factorise(matrix, new Array<number>(size).fill(enough / factor)) !== undefined) enough /= factor;
  return Number(enough.toPrecision(3));
}

/** The factor after the least that must be added to the diagonal, and the share of `absolutes` in that. */
function leastPadded(
  matrix: Float64Array,
  variances: readonly number[],
  absolutes: (share: number, i: number) => number,
): [Factor, number] | undefined {
  const factorWith = (relative: number, absolute: number): Factor | undefined =>
    factorise(
      matrix,
      variances.map((variance: number, i: number): number => relative * RELATIVE * variance + absolutes(absolute, i)),
    );
  const exact = factorWith(0, 0);
  if (exact !== undefined) return [exact, 0];
  if (factorWith(2, 2) === undefined) return undefined;
  const absolute = [0, ...SHARES].find((share: number): boolean => factorWith(2, share) !== undefined) as number;
  const relative = [0, ...SHARES].find((share: number): boolean => factorWith(share, absolute) !== undefined) as number;
  return [factorWith(relative, absolute) as Factor, absolute];
}

function variancesOf(rows: Matrix): number[] {
  return rows.map((row: readonly number[], i: number): number => Math.max(row[i], 0));
}

/** Allows every variable rounding errors on the scale of the largest variance, as a posterior covariance has. */
function factorOnCommonScale(owner: string, name: string, rows: Matrix): Outcome {
  const variances = variancesOf(rows);
  const largest = largestOf(variances);
  const matrix = symmetric(
    owner,
    name,
    rows,
    variances.map(Math.sqrt),
    largest,
    variances.map((): boolean => true),
  );
  if (matrix instanceof RangeError) return matrix;
  return leastPadded(matrix, variances, (share: number): number => share * ABSOLUTE * largest)?.[0];
}

/** Allows such errors only in variables that are mere noise, so that a variable in small units keeps its variance. */
function factorOnOwnScales(owner: string, name: string, rows: Matrix): Outcome {
  const size = rows.length;
  const variances = variancesOf(rows);
  const largest = largestOf(variances);
  const isNoise = variances.map(
    (own: number, i: number): boolean =>
      own === 0 ||
      (own <= NOISE * largest &&
        variances.some(
          (other: number, j: number): boolean => own <= NOISE * other && (rows[i][j] !== 0 || rows[j][i] !== 0),
        )),
  );
  const matrix = symmetric(owner, name, rows, variances.map(Math.sqrt), largest, isNoise);
  if (matrix instanceof RangeError) return matrix;
  const padding = (share: number): number => share * ABSOLUTE * largest;
  const swamps = (share: number, variance: number): boolean => variance > 0 && padding(share) > RELATIVE * variance;
  const [factor, share = 0] = leastPadded(matrix, variances, padding) ?? [];
  if (!variances.some((variance: number): boolean => swamps(share, variance))) return factor;
  // A share of the largest variance would swamp a variable in small units. So those without variance are made
  // constants; and if that is not enough, it goes only to variables that it hardly changes or that are noise anyway.
  const cleared = matrix.map((entry: number, at: number): number =>
    variances[at % size] > 0 && variances[Math.floor(at / size)] > 0 ? entry : 0,
  );
  const spared = (own: number, i: number): number =>
    isNoise[i] ? padding(own) : Math.min(padding(own), RELATIVE * variances[i]);
  return (leastPadded(cleared, variances, (): number => 0) ?? leastPadded(matrix, variances, spared))?.[0];
}

/** The matrices of the groups of variables that covary only among themselves. */
function blocksOf(rows: Matrix): Matrix[] {
  const left = new Set(rows.keys());
  const blocks: Matrix[] = [];
  for (const first of left) {
    const members = [first];
    left.delete(first);
    for (const i of members)
      for (const j of left) if ((rows[i][j] !== 0 || rows[j][i] !== 0) && left.delete(j)) members.push(j);
    members.sort((a: number, b: number): number => a - b);
    blocks.push(members.map((i: number): number[] => members.map((j: number): number => rows[i][j])));
  }
  return blocks;
}

/**
 * The factor of a matrix that is symmetric and positive semi-definite up to rounding. Throws for an asymmetric one, and
 * returns undefined for one that is not semi-definite. Seeded output depends on trying the two allowances in this order.
 */
export function factorWithinRounding(owner: string, name: string, rows: Matrix): Factor | undefined {
  const preferred = factorOnOwnScales(owner, name, rows);
  if (isFactor(preferred)) return preferred;
  const other = factorOnCommonScale(owner, name, rows);
  const largest = largestOf(variancesOf(rows));
  // A block cannot have got its errors from a large variance that it does not covary with.
  const isImpossible = (block: Matrix): boolean => {
    if (block.length === rows.length || isFactor(factorOnCommonScale(owner, name, block))) return false;
    const besideLargest = [
      ...block.map((row: readonly number[]): number[] => [...row, 0]),
      [...block.map((): number => 0), largest],
    ];
    return !isFactor(factorOnOwnScales(owner, name, besideLargest));
  };
  if (isFactor(other) && !blocksOf(rows).some(isImpossible)) return other;
  if (preferred !== undefined) throw preferred;
  return undefined;
}

export function factorCovariance(owner: string, rows: readonly (readonly number[])[]): Factor {
  const factor = factorWithinRounding(owner, "covariance", rows);
  if (factor !== undefined) return factor;
  const largest = largestOf(variancesOf(rows));
  throw refusal(
    RangeError,
    owner,
    "covariance",
    `covariance must be positive semi-definite, got a matrix with an eigenvalue of ${-deficit(Float64Array.from(rows.flat()), rows.length)}; rounding may leave about ${-RELATIVE} in the correlations, or ${-ABSOLUTE} of the largest variance (${largest}) in variables that covary with it`,
  );
}
