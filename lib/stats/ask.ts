/** Asks a distribution for its density, distribution function, quantiles and moments. */

import { checkNumber, NOT_NAN, PROBABILITY, wrongType } from "../checks.js";
import { type Distribution, lawOf, scalarLawOf } from "../distributions/distribution.js";
import type { DistributionName, Registry } from "../models/json.js";
import { fromPdf } from "../theory/from-pdf.js";
import * as theories from "../theory/index.js";
import { type Component, mixture } from "../theory/mixture.js";
import { quantileOf } from "../theory/quantile.js";
import { densityOf, type Moments, type Theory } from "../theory/theory.js";

/** The registry's distributions of single numbers. The compiler refuses one of them that has no theory. */
type Scalar = {
  [Name in DistributionName]: ReturnType<Registry[Name]> extends Distribution<number> ? Name : never;
}[DistributionName];
const THEORIES: Readonly<Record<Exclude<Scalar, "mixture">, (parameters: never) => Theory>> = theories;

const made: WeakMap<object, Theory> = /* @__PURE__ */ new WeakMap();

function makeTheory(owner: string, distribution: Distribution): Theory {
  const law = scalarLawOf(owner, distribution);
  const { name } = distribution;
  if (name === "fromPdf") return fromPdf(law);
  if (name === "mixture") {
    const { components, weights } = distribution as unknown as { components: Distribution[]; weights: number[] };
    const isUsed = (_: unknown, i: number): boolean => weights[i] > 0;
    const parts = components
      .filter(isUsed)
      .map((one: Distribution): Component => ({ theory: theoryOf(owner, one), isInteger: isInteger(one) }));
    return mixture(parts, weights.filter(isUsed));
  }
  if (!Object.hasOwn(THEORIES, name)) throw wrongType(owner, "distribution", "one whose form is known", name);
  return THEORIES[name as keyof typeof THEORIES](distribution as never);
}

export function theoryOf(owner: string, distribution: Distribution): Theory {
  if (!made.has(distribution)) made.set(distribution, makeTheory(owner, distribution));
  return made.get(distribution) as Theory;
}

export function isInteger(distribution: Distribution): boolean {
  return lawOf("topfloor", distribution).range.integer;
}

/** The density at x, or for a distribution of integers the probability. */
export function pdf(distribution: Distribution, x: number): number {
  return densityOf(theoryOf("pdf", distribution), checkNumber("pdf", "x", x, NOT_NAN));
}

/** The chance of x or less. */
export function cdf(distribution: Distribution, x: number): number {
  const [lower, upper] = theoryOf("cdf", distribution).tails(checkNumber("cdf", "x", x, NOT_NAN));
  return upper < 0.25 ? 1 - upper : lower;
}

/** The least x whose `cdf` reaches p. For 0 and 1, the ends of the support. */
export function quantile(distribution: Distribution, p: number): number {
  return quantileOf(
    theoryOf("quantile", distribution),
    isInteger(distribution),
    checkNumber("quantile", "p", p, PROBABILITY),
  );
}

/** A moment that diverges is Infinity, and one that is undefined is NaN. */
export function moments(distribution: Distribution): Moments {
  return { ...theoryOf("moments", distribution).moments() };
}
