/** Finds a distribution's theory, and keeps it with the distribution's law, so that its tables go when that does. */

import { Mapping } from "../arrays/mapping.js";
import { extended, wrongType } from "../checks.js";
import { type Distribution, scalarLawOf } from "../distributions/distribution.js";
import { type Bounds, confined, type Derived, type Law, type Range, REAL_LINE, realsIn } from "../distributions/law.js";
import { clamp } from "../math/bits.js";
import type { UserEtf } from "../samplers/etf/user-etf.js";
import { between } from "./forms.js";
import { pdfTheory } from "./models/from-pdf.js";
import * as named from "./named/index.js";
import { within } from "./quantile/inverse.js";
import { type Context, endsOf, NO_CONTEXT, type Theory } from "./theory.js";

type Make = (parameters: never, context: Context) => Theory;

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

/** A context in which each thing is made once, as for all the marginals of a joint distribution. */
export function sharing({ budget }: Context): Context {
  const made = new Map<string, unknown>();
  const share = <T>(key: string, make: () => T): T => {
    if (!made.has(key)) made.set(key, make());
    return made.get(key) as T;
  };
  return { share, budget };
}

/** What a model's maker declares, in its law's `derived`. `partOf` gives a part's theory. */
export type Derive = (partOf: (part: Distribution) => Theory, context: Context) => Theory;

function makeTheory(owner: string, distribution: Distribution, law: Law, label: string, context: Context): Theory {
  const { name } = distribution;
  const derive = law.derived.theory as Derive | undefined;
  if (derive !== undefined)
    return derive((part: Distribution): Theory => knownOf(owner, part, label, context).plain, context);
  if (law.density !== undefined) return pdfTheory(law.density as UserEtf, law.range);
  if (Object.hasOwn(THEORIES, name))
    return (THEORIES[name as keyof typeof THEORIES] as Make)(distribution as never, context);
  const error = wrongType(owner, label, "one whose form is known", name);
  throw extended(error, ", which only draws and so has no quantile or density; use fromPdf, fromTable or fromSamples");
}

function knownWithin(plain: Theory, outer: Bounds, inner: Bounds): Known {
  const support = confined(realsIn(plain.least, plain.most), outer);
  const { least, most } = support;
  const ends = (): [number, number] =>
    endsOf(plain).map((end: number): number => clamp(end, least, most)) as [number, number];
  const isInside = least === plain.least && most === plain.most;
  const theory = isInside
    ? plain
    : between(least, most, { ...plain, ends, inverse: within(plain.inverse, least, most) });
  return { theory, plain, support, drawn: confined(support, inner), mappings: [] };
}

/** Of a model, whose parts' theories have been asked for. */
export function knownFrom(plain: Theory, rangeFrom: NonNullable<Derived["rangeFrom"]>): Known {
  const range = (which: "support" | "drawn"): Range => rangeFrom((part: Law): Range => (part.known as Known)[which]);
  return knownWithin(plain, range("support"), range("drawn"));
}

export function knownOf(
  owner: string,
  distribution: Distribution,
  label: string = "distribution",
  context: Context = NO_CONTEXT,
): Known {
  const law = scalarLawOf(owner, distribution, label);
  if (law.known === undefined) {
    const [plain, { derived, range }] = [makeTheory(owner, distribution, law, label, context), law];
    // A sampler of counts stops short of where their quantiles reach.
    law.known = derived.rangeFrom
      ? knownFrom(plain, derived.rangeFrom)
      : knownWithin(plain, REAL_LINE, range.integer ? REAL_LINE : range);
  }
  return law.known as Known;
}

export function theoryOf(owner: string, distribution: Distribution, label?: string): Theory {
  return knownOf(owner, distribution, label).theory;
}

/** The places of the mappings: from signed probabilities, for each of the two tails, and of densities. */
const FROM_PROBABILITIES = 0;
export const QUANTILES = 1;
export const TAILS = 3;
export const DENSITIES = 5;

/** From probabilities as `Inverse` takes them to draws. */
export function fromProbabilities({ theory, drawn, mappings }: Known): Mapping {
  if (mappings[FROM_PROBABILITIES] === undefined) {
    const least = drawn.least > theory.least ? drawn.least : -Infinity;
    const { at, steps, prepare } = within(theory.inverse, least, drawn.most < theory.most ? drawn.most : Infinity);
    mappings[FROM_PROBABILITIES] = new Mapping((probability: number): number => at(probability, false), steps, {
      prepare,
    });
  }
  return mappings[FROM_PROBABILITIES];
}
