/**
 * What is true of a distribution. Draws pass through it, so like the samplers it uses only the project's own elementary
 * functions, and every constant in this folder shapes seeded output.
 */

import type { Backend } from "../backend/backend.js";
import type { Step, Value } from "../plan/plan.js";
import type { Breaks } from "./breaks.js";

export interface Moments {
  readonly mean: number;
  readonly sd: number;
  readonly skewness: number;
  /** 3 for a normal. */
  readonly kurtosis: number;
}

/** P(X <= x) and P(X > x), each to its own relative precision. */
export type Tails = [lower: number, upper: number];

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
  /** Whether it may have gaps or atoms. */
  readonly isRough?: boolean;
  /** For a rough one: whether it has kinks alone. */
  readonly isSolid?: boolean;
  /** Whether some single values have a chance of their own, whether all do, and whether those are integers. */
  readonly hasAtoms?: boolean;
  readonly isDiscrete?: boolean;
  readonly isInteger?: boolean;
  /** Whether a tail near 1 is as right as 1 less the other. */
  readonly hasExactTails?: boolean;
}

export interface Theory extends Form {
  readonly inverse: Inverse;
  readonly breaks: () => Breaks;
  moments(): Moments;
  /** For one that is made of data: the moments of its part from min to max. */
  momentsWithin?(min: number, max: number): Moments;
  /** For tails that fall as a power of x, that power. Moments of this order and above diverge. */
  readonly tailPower?: number;
  /** The part from min to max, where there is a better way than by differences of tails. */
  cut?(min: number, max: number): Part | undefined;
}

/** A distribution given that it lies within some bounds, and the chance of that. */
export interface Part {
  readonly theory: Theory;
  readonly mass: number;
}

/** The parameters of a distribution, as its theory reads them. */
export type Numbers = Readonly<Record<string, number>>;
export type Lists = Readonly<Record<string, readonly number[]>>;

/** Gives what `make` gave for the same key before, if anything. */
export type Share = <T>(key: string, make: () => T) => T;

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
  return other < 0.25 && !form.hasExactTails ? 1 - other : tails[isUpper ? 1 : 0];
}

/** The least x that has the chance p of x or less, or of more. For 0 and 1, the ends of the support. */
export function quantileOf(theory: Theory, p: number, isUpper: boolean): number {
  if (p === 0 || p === 1) return (p === 1) === isUpper ? theory.least : theory.most;
  const chance = p > 0.5 ? p - 1 : p;
  return theory.inverse.at(isUpper ? -chance : chance, p > 0.5);
}

/** Remembers the last answer, so that a part which a mixture reaches by many ways is worked out once. */
export function remembering<T>(ask: (x: number) => T): (x: number) => T {
  let [last, answer]: [number, T | undefined] = [NaN, undefined];
  return (x: number): T => {
    if (x !== last) [answer, last] = [ask(x), x];
    return answer as T;
  };
}
