/**
 * The interfaces of this folder. It takes a Form, which describes a distribution, and builds its Inverse, the quantile
 * function.
 */

import type { Backend } from "../../backend/backend.js";
import type { Step, Value } from "../../plan/plan.js";
import type { Tails } from "../special/tails.js";
import type { Breaks } from "./breaks.js";
import type { Continuity } from "./continuity.js";

/**
 * The quantile function. Its argument is a signed tail probability, from -1/2 to 1/2. A positive p asks for the x with
 * P(X <= x) = p, and a negative one for the x with P(X > x) = -p. This keeps full precision in both tails.
 */
export interface Inverse {
  /**
   * `isComplement` says that the probability was computed as 1 minus the user's, and so carries that one's rounding
   * error.
   */
  at(probability: number, isComplement: boolean): number;
  /** The same for the kernels, which give NaN for what they must leave to `at`. */
  steps?(probability: Step): Value;
  /** Builds the table's cells for many probabilities at once. This changes no value. */
  prepare?(backend: Backend, probabilities: readonly number[]): void;
}

/** What finding a quantile needs. */
export interface Form {
  /** The density, or if it is discrete the probability. For a finite x within the support's ends. */
  density(x: number): number;
  /** For any x. */
  tails(x: number): Tails;
  /** Where to begin a search: a middling value, and a typical distance from it. */
  start(): [centre: number, spread: number];
  /** The ends of the support. */
  readonly least: number;
  readonly most: number;
  /** For the kernels: the density at x, or NaN. */
  densitySteps?(x: Step): Step;
  /**
   * For the kernels: one tail probability at x, signed as `Inverse` takes it. For a symmetric form it is the smaller
   * tail.
   */
  signedTailSteps?(x: Step): Step;
  readonly breaks?: () => Breaks;
  readonly continuity: Continuity;
}

/** A probability within this relative distance of a flat stretch of the cdf counts as lying on it. */
export const ROUNDING = 1e-14;

export function slackOf(probability: number, isComplement: boolean): number {
  return ROUNDING * Math.abs(probability) + (isComplement ? Number.EPSILON / 4 : 0);
}

/** The density at any x. */
export function densityOf({ density, least, most }: Form, x: number): number {
  return x >= least && x <= most && Number.isFinite(x) ? density(x) : 0;
}

/** The tail probability that `cdf` returns: P(X <= x), or P(X > x) for the upper tail. */
export function tailOf(form: Form, tails: Tails, isUpper: boolean): number {
  const other = tails[isUpper ? 0 : 1];
  return other < 0.25 && !form.continuity.hasExactTails ? 1 - other : tails[isUpper ? 1 : 0];
}
