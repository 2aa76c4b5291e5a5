/** Asks a distribution for its density, distribution function, quantiles and moments: at one number, or over an array. */

import { Mapping } from "../arrays/mapping.js";
import { type ArrayOptions, overArray } from "../arrays/over-array.js";
import type { Backend } from "../backend/backend.js";
import { checkChoice, checkNumber, checkOptions, NOT_NAN, PROBABILITY, wrongType } from "../checks.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import type { DistributionName, Registry } from "../models/json.js";
import type { Step, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { DENSITIES, type Known, knownOf, QUANTILES, TAILS, type THEORIES, theoryOf } from "../theory/of.js";
import { densityOf, tailOf } from "../theory/quantile/form.js";
import type { Moments as Exact } from "../theory/special/moments.js";
import { quantileOf, type Theory } from "../theory/theory.js";

/** The compiler refuses a distribution of single numbers that is in the registry and has no theory. */
type Scalar = {
  [Name in DistributionName]: ReturnType<Registry[Name]> extends Distribution<number> ? Name : never;
}[DistributionName];
type HasTheory<Name extends keyof typeof THEORIES | "mixture" | "affine" | "truncated"> = Name;
export type WithTheory = HasTheory<Scalar>;

/** What `moments` returns. The kurtosis of a normal distribution is 3. */
export type Moments = Omit<Exact, "meanLow">;

/** The options of `pdf` for an array. */
export type PdfArrayOptions = ArrayOptions;

/** The options of `cdf` and `quantile`. */
export interface TailOptions extends PdfArrayOptions {
  /** Whether the probability is that of more than x, which keeps the digits that 1 - p loses. Default false. */
  readonly upper?: boolean;
}

const KEPT_COUNTS = 512;

export function isInteger(distribution: Distribution): boolean {
  return lawOf("topfloor", distribution).range.integer;
}

/** A number in place of the options is the index that `map` passes. */
function optionsIn(
  owner: string,
  options: TailOptions | number | undefined,
  isArray: boolean,
): TailOptions | undefined {
  if (options === undefined || typeof options === "number") return undefined;
  const { upper, out } = checkOptions(owner, options, owner === "pdf" ? ["out"] : ["upper", "out"]);
  if (upper !== undefined && typeof upper !== "boolean") checkChoice(owner, "upper", upper, [true, false]);
  if (out !== undefined && !isArray) throw wrongType(owner, "out", "left out for a single number", out);
  return options;
}

function quantiles({ theory, mappings }: Known, isUpper: boolean): Mapping {
  const { steps, prepare } = theory.inverse;
  const signed = (p: number): number => (isUpper ? -1 : 1) * (p > 0.5 ? p - 1 : p);
  // 0 and 1 are left to the scalar form.
  const probabilityOf = (p: Step): Value =>
    v.ifBelow(
      0.5,
      p,
      v.ifBelow(p, 1, isUpper ? v.sub(1, p) : v.sub(p, 1), NaN),
      v.ifBelow(0, p, isUpper ? v.sub(0, p) : p, NaN),
    );
  mappings[QUANTILES + +isUpper] ??= new Mapping(
    (p: number): number => quantileOf(theory, p, isUpper),
    steps && ((p: Step): Value => steps(probabilityOf(p) as Step)),
    { prepare: prepare && ((backend: Backend, missed: number[]): void => prepare(backend, missed.map(signed))) },
  );
  return mappings[QUANTILES + +isUpper] as Mapping;
}

/** An array of counts repeats a few values, so the latest answer for each remainder is kept. */
function forCounts({ continuity }: Theory, ask: (x: number) => number): (x: number) => number {
  if (continuity.kind !== "integer") return ask;
  const kept = new Array<number>(2 * KEPT_COUNTS).fill(NaN);
  return (x: number): number => {
    const at = 2 * (x & (KEPT_COUNTS - 1));
    if (kept[at] !== x) {
      kept[at + 1] = ask(x);
      kept[at] = x;
    }
    return kept[at + 1];
  };
}

function tails({ theory, mappings }: Known, isUpper: boolean): Mapping {
  const { signedTailSteps, tailSteps } = theory;
  const fromProbability = (probability: Step): Value =>
    isUpper
      ? v.sub(v.ifBelow(probability, 0, 0, 1), probability)
      : v.ifBelow(probability, 0, v.add(1, probability), probability);
  mappings[TAILS + +isUpper] ??= new Mapping(
    forCounts(theory, (x: number): number => tailOf(theory, theory.tails(x), isUpper)),
    signedTailSteps
      ? (x: Step): Value => fromProbability(signedTailSteps(x))
      : tailSteps && ((x: Step): Value => tailSteps(x, isUpper)),
  );
  return mappings[TAILS + +isUpper] as Mapping;
}

function densities({ theory, mappings }: Known): Mapping {
  mappings[DENSITIES] ??= new Mapping(
    forCounts(theory, (x: number): number => densityOf(theory, x)),
    theory.densitySteps,
  );
  return mappings[DENSITIES];
}

function callsUser(distribution: Distribution): boolean {
  return lawOf("topfloor", distribution).callsUser;
}

/**
 * The probability density of `distribution` at `x`, or for a discrete distribution the probability of `x`. An array
 * gives a `Float64Array`.
 */
export function pdf(distribution: Distribution, x: ArrayLike<number>, options?: PdfArrayOptions): Float64Array;
/**
 * The probability density of `distribution` at `x`, or for a discrete distribution the probability of `x`. An array
 * gives a `Float64Array`.
 */
export function pdf(distribution: Distribution, x: number): number;
export function pdf(
  distribution: Distribution,
  x: number | ArrayLike<number>,
  options?: PdfArrayOptions,
): number | Float64Array {
  const known = knownOf("pdf", distribution);
  const own = optionsIn("pdf", options, typeof x !== "number");
  if (typeof x !== "number")
    return overArray("pdf", "x", x, NOT_NAN, densities(known), callsUser(distribution), own?.out);
  return densityOf(known.theory, Number.isNaN(x) ? checkNumber("pdf", "x", x, NOT_NAN) : x);
}

/**
 * The cumulative distribution function: the probability of a value of `x` or less, or with `{ upper: true }` of more
 * than `x`. An array gives a `Float64Array`.
 *
 * @example
 * cdf(normal(), 0); // 0.5
 */
export function cdf(distribution: Distribution, x: ArrayLike<number>, options?: TailOptions): Float64Array;
/**
 * The cumulative distribution function: the probability of a value of `x` or less, or with `{ upper: true }` of more
 * than `x`. An array gives a `Float64Array`.
 *
 * @example
 * cdf(normal(), 0); // 0.5
 */
export function cdf(distribution: Distribution, x: number, options?: TailOptions | number): number;
export function cdf(
  distribution: Distribution,
  x: number | ArrayLike<number>,
  options?: TailOptions | number,
): number | Float64Array {
  const known = knownOf("cdf", distribution);
  const own = optionsIn("cdf", options, typeof x !== "number");
  const isUpper = own?.upper === true;
  if (typeof x !== "number")
    return overArray("cdf", "x", x, NOT_NAN, tails(known, isUpper), callsUser(distribution), own?.out);
  return tailOf(known.theory, known.theory.tails(Number.isNaN(x) ? checkNumber("cdf", "x", x, NOT_NAN) : x), isUpper);
}

/**
 * The inverse of `cdf`: the smallest x at which the cdf of `distribution` reaches `p`. With `{ upper: true }`, `p` is
 * the probability of more than x. An array gives a `Float64Array`.
 *
 * @example
 * quantile(normal(), 0.975).toFixed(2); // "1.96"
 */
export function quantile(distribution: Distribution, p: ArrayLike<number>, options?: TailOptions): Float64Array;
/**
 * The inverse of `cdf`: the smallest x at which the cdf of `distribution` reaches `p`. With `{ upper: true }`, `p` is
 * the probability of more than x. An array gives a `Float64Array`.
 *
 * @example
 * quantile(normal(), 0.975).toFixed(2); // "1.96"
 */
export function quantile(distribution: Distribution, p: number, options?: TailOptions | number): number;
export function quantile(
  distribution: Distribution,
  p: number | ArrayLike<number>,
  options?: TailOptions | number,
): number | Float64Array {
  const known = knownOf("quantile", distribution);
  const own = optionsIn("quantile", options, typeof p !== "number");
  const isUpper = own?.upper === true;
  if (typeof p !== "number")
    return overArray("quantile", "p", p, PROBABILITY, quantiles(known, isUpper), callsUser(distribution), own?.out);
  return quantileOf(known.theory, p >= 0 && p <= 1 ? p : checkNumber("quantile", "p", p, PROBABILITY), isUpper);
}

/**
 * The exact mean, standard deviation, skewness and kurtosis of `distribution`. A moment that diverges is Infinity, and
 * an undefined one is NaN.
 */
export function moments(distribution: Distribution): Moments {
  const { mean, sd, skewness, kurtosis } = theoryOf("moments", distribution).moments();
  return { mean, sd, skewness, kurtosis };
}
