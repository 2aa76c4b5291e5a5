/** A correlation matrix: its checks, its factor, and which variables conflict if there is none. */

import { checkHeap, checkNumber, outOfRange, refusal, show } from "../checks.js";
import type { Factor } from "../math/cholesky.js";
import { checkRows, factorWithinRounding, RELATIVE } from "./covariance.js";

/** A conflict among more variables than this is not narrowed down further. */
const MOST_NAMED = 8;

/** How many of the variables, from the first, have correlations that can hold together. By Cholesky's method, row by row. */
function lengthThatHolds(rows: readonly (readonly number[])[], variables: readonly number[]): number {
  const factor: Float64Array[] = [];
  for (const [i, variable] of variables.entries()) {
    const row = new Float64Array(i + 1);
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      let left = rows[variable][variables[j]] + (i === j ? RELATIVE : 0);
      for (let k = 0, other = factor[j]; k < j; k++) left -= row[k] * other[k];
      if (i === j && !(left > 0)) return i;
      row[j] = i === j ? Math.sqrt(left) : left / factor[j][j];
    }
  }
  return variables.length;
}

/** Variables that conflict. Each round keeps the one that first breaks the rest, so that none is spare. */
function conflictIn(rows: readonly (readonly number[])[]): number[] {
  let [needed, others]: number[][] = [[], [...rows.keys()]];
  while (needed.length < MOST_NAMED) {
    const length = lengthThatHolds(rows, [...needed, ...others]) - needed.length;
    if (length < 0) others = [];
    if (length < 0 || length >= others.length) break;
    [needed, others] = [[...needed, others[length]], others.slice(0, length)];
  }
  return [...needed, ...others].sort((a: number, b: number): number => a - b);
}

function conflictError(
  owner: string,
  rows: readonly (readonly number[])[],
  names: readonly string[] | undefined,
): RangeError {
  const variables = conflictIn(rows);
  const labels = variables.map((i: number): string => (names === undefined ? `${i}` : `${i} (${show(names[i])})`));
  const listed =
    variables.length > MOST_NAMED
      ? `${labels.slice(0, MOST_NAMED).join(", ")} and ${variables.length - MOST_NAMED} more, up to ${labels.at(-1)}`
      : `${labels.slice(0, -1).join(", ")} and ${labels.at(-1)}`;
  let advice = "Move the strongest of their correlations towards 0, or check their signs";
  if (variables.length === 3) {
    const [i, j, k] = variables;
    const [a, b] = [rows[i][j], rows[i][k]];
    const room = Math.sqrt(Math.max((1 - a * a) * (1 - b * b), 0));
    const [least, most] = [
      Math.ceil(1000 * (a * b - room) - 1e-9) / 1000 + 0,
      Math.floor(1000 * (a * b + room) + 1e-9) / 1000,
    ];
    advice = `With correlation[${i}][${j}] = ${a} and correlation[${i}][${k}] = ${b}, correlation[${j}][${k}] can only be from ${least} to ${most}, but is ${rows[j][k]}. Change one of the three`;
  }
  return refusal(
    RangeError,
    owner,
    "correlation",
    `correlation must be one that some data could have (positive semi-definite), got one in which variables ${listed} conflict, counting from 0. ${advice}`,
  );
}

function sameForEveryPair(owner: string, correlation: number, size: number): number[][] {
  const least = -1 / Math.max(size - 1, 1);
  checkNumber(owner, "correlation", correlation, {
    text: `a number from ${least} to 1${size > 2 ? `, as ${size} variables can share none below -1/${size - 1}` : ""}`,
    holds: (x: number): boolean => x >= least && x <= 1,
  });
  checkHeap(owner, "the number of correlations", size * size, (): number => 32);
  return Array.from({ length: size }, (_: unknown, i: number): number[] =>
    new Array<number>(size).fill(correlation + 0).fill(1, i, i + 1),
  );
}

/** A checked copy of the matrix, and a factor whose rows have length 1. */
export function checkCorrelation(
  owner: string,
  given: unknown,
  size: number,
  names?: readonly string[],
): [rows: number[][], factor: Factor] {
  const rows =
    typeof given === "number" ? sameForEveryPair(owner, given, size) : checkRows(owner, "correlation", given);
  if (rows.length !== size)
    throw outOfRange(
      owner,
      "correlation",
      `a row for each of the ${size} ${owner === "joint" ? "marginals" : "variables"}`,
      rows,
    );
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const isWrong = i === j ? Math.abs(rows[i][j] - 1) > RELATIVE : Math.abs(rows[i][j]) > 1 + RELATIVE;
      if (isWrong)
        throw outOfRange(owner, `correlation[${i}][${j}]`, i === j ? "1, on the diagonal" : "from -1 to 1", rows[i][j]);
    }
  }
  const factor = factorWithinRounding(owner, "correlation", rows);
  if (factor === undefined) throw conflictError(owner, rows, names);
  // What rounding added to the diagonal would otherwise widen the marginals.
  for (let i = 0; i < size; i++) {
    const row = factor.entries.subarray(i * size, (i + 1) * size);
    const length = Math.sqrt(row.reduce((sum: number, entry: number): number => sum + entry * entry, 0));
    for (let k = 0; k < size; k++) row[k] /= length;
  }
  return [rows, factor];
}
