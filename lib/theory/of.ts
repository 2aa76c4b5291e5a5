/** Finds a distribution's theory, and keeps it with the distribution's law, so that its tables go when that does. */

import { Mapping } from "../arrays/mapping.js";
import { extended, wrongType } from "../checks.js";
import { type Distribution, scalarLawOf } from "../distributions/distribution.js";
import { type Bounds, confined, type Derived, type Law, type Range, REAL_LINE, realsIn } from "../distributions/law.js";
import { affineTheory } from "./affine.js";
import { between } from "./forms.js";
import { pdfTheory } from "./from-pdf.js";
import * as named from "./index.js";
import { within } from "./inverse.js";
import { mixtureTheory } from "./mixture.js";
import type { Share, Theory } from "./theory.js";

type Make = (parameters: never, share?: Share) => Theory;

/** The distributions whose parameters alone decide their theory. */
export const THEORIES = named satisfies Readonly<Record<string, Make>>;

/** A distribution's theory, and the functions over arrays that have been asked of it. */
export interface Known {
  readonly theory: Theory;
  /** What models build on. Rounding may leave its ends, and so its quantiles, just outside the support. */
  readonly plain: Theory;
  readonly support: Range;
  /** What a draw can be: the support, less an end that is never drawn. */
  readonly drawn: Range;
  readonly mappings: (Mapping | undefined)[];
}

/** Makes each thing once, for all the marginals of a joint distribution. */
export function sharing(): Share {
  const made = new Map<string, unknown>();
  return <T>(key: string, make: () => T): T => {
    if (!made.has(key)) made.set(key, make());
    return made.get(key) as T;
  };
}

function makeTheory(owner: string, distribution: Distribution, law: Law, label: string, share?: Share): Theory {
  const { name } = distribution;
  const inner = (part: Distribution): Theory => knownOf(owner, part, label, share).plain;
  if (name === "fromPdf") return pdfTheory(law);
  if (name === "affine")
    return affineTheory(inner(distribution.distribution), distribution.shift, distribution.scale, law.range.integer);
  if (name === "mixture") {
    const isUsed = (_: unknown, i: number): boolean => distribution.weights[i] > 0;
    return mixtureTheory(distribution.components.filter(isUsed).map(inner), distribution.weights.filter(isUsed));
  }
  if (!Object.hasOwn(THEORIES, name)) {
    const error = wrongType(owner, label, "one whose form is known", name);
    throw extended(
      error,
      ", which only draws and so has no quantile or density; use fromPdf, fromTable or fromSamples",
    );
  }
  return (THEORIES[name as keyof typeof THEORIES] as Make)(distribution as never, share);
}

function knownWithin(plain: Theory, outer: Bounds, inner: Bounds): Known {
  const support = confined(realsIn(plain.least, plain.most), outer);
  const { least, most } = support;
  const isInside = least === plain.least && most === plain.most;
  const theory = isInside ? plain : between(least, most, { ...plain, inverse: within(plain.inverse, least, most) });
  return { theory, plain, support, drawn: confined(support, inner), mappings: [] };
}

/** Of a model, whose parts' theories have been asked for. */
export function knownFrom(plain: Theory, rangeFrom: NonNullable<Derived["rangeFrom"]>): Known {
  return knownWithin(
    plain,
    rangeFrom((part: Law): Range => (part.known as Known).support),
    rangeFrom((part: Law): Range => (part.known as Known).drawn),
  );
}

function makeKnown(owner: string, distribution: Distribution, law: Law, label: string, share?: Share): Known {
  const { recipe, derived, range } = law;
  if (recipe.kind === "passes" && recipe.known !== undefined) return recipe.known;
  const plain = makeTheory(owner, distribution, law, label, share);
  if (derived.rangeFrom !== undefined) return knownFrom(plain, derived.rangeFrom);
  // A sampler of counts stops short of where their quantiles reach.
  return knownWithin(plain, REAL_LINE, range.integer ? REAL_LINE : range);
}

export function knownOf(
  owner: string,
  distribution: Distribution,
  label: string = "distribution",
  share?: Share,
): Known {
  const law = scalarLawOf(owner, distribution, label);
  law.known ??= makeKnown(owner, distribution, law, label, share);
  return law.known;
}

export function theoryOf(owner: string, distribution: Distribution, label?: string): Theory {
  return knownOf(owner, distribution, label).theory;
}

/** The places of the mappings: from signed chances, for each of the two tails, and of densities. */
const FROM_CHANCES = 0;
export const QUANTILES = 1;
export const TAILS = 3;
export const DENSITIES = 5;

/** From chances as `Inverse` takes them to draws. */
export function fromChances({ theory, drawn, mappings }: Known): Mapping {
  if (mappings[FROM_CHANCES] === undefined) {
    const least = drawn.least > theory.least ? drawn.least : -Infinity;
    const { at, steps, prepare } = within(theory.inverse, least, drawn.most < theory.most ? drawn.most : Infinity);
    mappings[FROM_CHANCES] = new Mapping((chance: number): number => at(chance, false), steps, { prepare });
  }
  return mappings[FROM_CHANCES];
}
