/** The table of a plan's operations. Twin: native/plan/operations.inc, which a test compares with it. */

export interface Operation {
  readonly number: number;
  readonly operands: number;
  /**
   * "cheap" and "costly" are elementwise arithmetic. A "parameter" reads one of the caller's arrays. A "table" is
   * indexed by the first operand. A "draw" always gives a value. A "count" also draws, but an attempt at it may be
   * rejected.
   */
  readonly kind: "cheap" | "costly" | "parameter" | "table" | "draw" | "count";
}

export const ADD: Operation = { number: 0, operands: 2, kind: "cheap" };
export const SUBTRACT: Operation = { number: 1, operands: 2, kind: "cheap" };
export const MULTIPLY: Operation = { number: 2, operands: 2, kind: "cheap" };
export const DIVIDE: Operation = { number: 3, operands: 2, kind: "cheap" };
export const AFFINE: Operation = { number: 4, operands: 3, kind: "cheap" };
export const LESSER: Operation = { number: 5, operands: 2, kind: "cheap" };
export const GREATER: Operation = { number: 6, operands: 2, kind: "cheap" };
export const IF_BELOW: Operation = { number: 7, operands: 4, kind: "cheap" };
export const FLOOR: Operation = { number: 8, operands: 1, kind: "cheap" };
export const SQRT: Operation = { number: 9, operands: 1, kind: "cheap" };
export const EXP: Operation = { number: 10, operands: 1, kind: "costly" };
export const LOG: Operation = { number: 11, operands: 1, kind: "costly" };
export const SINE: Operation = { number: 12, operands: 1, kind: "costly" };
export const COSINE: Operation = { number: 13, operands: 1, kind: "costly" };
export const NORMAL_QUANTILE: Operation = { number: 14, operands: 1, kind: "costly" };
export const LOG1P: Operation = { number: 15, operands: 1, kind: "costly" };
export const DEVIANCE: Operation = { number: 16, operands: 3, kind: "costly" };
export const GAMMA_RATIO: Operation = { number: 17, operands: 2, kind: "costly" };
export const BETA_EXCESS: Operation = { number: 18, operands: 4, kind: "costly" };
export const BETA_FRACTION: Operation = { number: 19, operands: 4, kind: "costly" };
export const EACH: Operation = { number: 20, operands: 0, kind: "parameter" };
export const LOOK_UP: Operation = { number: 21, operands: 3, kind: "table" };
export const ALIAS: Operation = { number: 22, operands: 1, kind: "table" };
export const SEARCH: Operation = { number: 23, operands: 2, kind: "table" };
export const CURVE: Operation = { number: 24, operands: 3, kind: "table" };
export const SAMPLE: Operation = { number: 25, operands: 4, kind: "draw" };
export const GAMMA_CORE: Operation = { number: 26, operands: 1, kind: "draw" };
export const EVEN_INTEGER: Operation = { number: 27, operands: 2, kind: "draw" };
export const POISSON_COUNT: Operation = { number: 28, operands: 3, kind: "count" };
export const BINOMIAL_COUNT: Operation = { number: 29, operands: 3, kind: "count" };
export const OVERLAP: Operation = { number: 30, operands: 3, kind: "count" };
export const ROUNDED_LOG: Operation = { number: 31, operands: 1, kind: "costly" };
export const POWER: Operation = { number: 32, operands: 2, kind: "costly" };
