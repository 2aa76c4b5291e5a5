/**
 * What is true of a distribution. Draws pass through it, so like the samplers it uses only the project's own elementary
 * functions, and every constant in this folder shapes seeded output.
 */

import type { Step, Value } from "../plan/plan.js";
import type { Breaks } from "./quantile/breaks.js";
import type { Form, Inverse } from "./quantile/form.js";
import { type Budget, UNLIMITED } from "./special/budget.js";
import type { Moments } from "./special/moments.js";

export interface Theory extends Form {
  readonly inverse: Inverse;
  readonly breaks: () => Breaks;
  moments(): Moments;
  /** For one that is made of data: the moments of its part from min to max. */
  momentsWithin?(min: number, max: number): Moments;
  /** For tails that fall as a power of x, that power. Moments of this order and above diverge. */
  readonly tailPower?: number;
  /** The ends of the support, where a gap lies between them and `least` or `most`, on which seeded output rests. */
  ends?(): [first: number, last: number];
  /** For the kernels: the tail that users are given at x, or NaN. Unlike `signedTailSteps`, it works out both tails. */
  tailSteps?(x: Step, isUpper: boolean): Value;
  /** The part from min to max, where there is a better way than by differences of tails. */
  cut?(min: number, max: number): Cut | undefined;
}

/** A distribution given that it lies within some bounds, and the probability of that. */
export interface Cut {
  readonly theory: Theory;
  readonly mass: number;
}

/** The parameters of a distribution, as its theory reads them. */
export type Numbers = Readonly<Record<string, number>>;
export type Lists = Readonly<Record<string, readonly number[]>>;

/** What the theories of one model have in common. */
export interface Context {
  /** Gives what `make` gave for the same key before, if anything. */
  share<T>(key: string, make: () => T): T;
  /** What their work is charged to. */
  readonly budget: Budget;
}

export const NO_CONTEXT: Context = { share: <T>(_: string, make: () => T): T => make(), budget: UNLIMITED };

export function endsOf(theory: Theory): [first: number, last: number] {
  return theory.ends?.() ?? [theory.least, theory.most];
}

/** The least x that has the probability p of x or less, or of more. For 0 and 1, the ends of the support. */
export function quantileOf(theory: Theory, p: number, isUpper: boolean): number {
  if (p === 0 || p === 1) return endsOf(theory)[+((p === 1) !== isUpper)];
  const probability = p > 0.5 ? p - 1 : p;
  return theory.inverse.at(isUpper ? -probability : probability, p > 0.5);
}
