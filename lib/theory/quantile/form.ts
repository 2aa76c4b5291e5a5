/** What this folder takes and gives: a Form in, an Inverse out. */

import type { Backend } from "../../backend/backend.js";
import type { Step, Value } from "../../plan/plan.js";
import type { Tails } from "../special/tails.js";
import type { Breaks } from "./breaks.js";
import type { Nature } from "./nature.js";

/**
 * The quantile function. It takes a chance of at most 1/2 in size: that of x or less, or negated that of more than x,
 * so that both tails keep their digits.
 */
export interface Inverse {
  /** With `isComplement`, the chance is 1 less one that the user gave, and so has that one's rounding. */
  at(chance: number, isComplement: boolean): number;
  /** The same for the kernels, which give NaN for what they must leave to `at`. */
  steps?(chance: Step): Value;
  /** Readies its table for many chances at once. This decides no value. */
  prepare?(backend: Backend, chances: readonly number[]): void;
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
  /** And one tail at x, signed as `Inverse` takes it, of which the other is 1 less. For an even form it is the smaller. */
  chanceSteps?(x: Step): Step;
  readonly breaks?: () => Breaks;
  readonly nature: Nature;
}

/** A chance within this share of a flat stretch of the distribution function counts as on it. */
export const ROUNDING = 1e-14;

export function slackOf(chance: number, isComplement: boolean): number {
  return ROUNDING * Math.abs(chance) + (isComplement ? Number.EPSILON / 4 : 0);
}

/** The density at any x. */
export function densityOf({ density, least, most }: Form, x: number): number {
  return x >= least && x <= most && Number.isFinite(x) ? density(x) : 0;
}

/** The chance that users are given: of x or less, or of more. */
export function tailOf(form: Form, tails: Tails, isUpper: boolean): number {
  const other = tails[isUpper ? 0 : 1];
  return other < 0.25 && !form.nature.hasExactTails ? 1 - other : tails[isUpper ? 1 : 0];
}
