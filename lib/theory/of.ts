/** Finds a distribution's theory, and keeps it with the distribution's law, so that its tables go when that does. */

import { wrongType } from "../checks.js";
import { type Distribution, scalarLawOf } from "../distributions/distribution.js";
import type { Law } from "../distributions/law.js";
import { affineTheory } from "./affine.js";
import { pdfTheory } from "./from-pdf.js";
import * as named from "./index.js";
import { Mapping } from "./mapping.js";
import { mixtureTheory } from "./mixture.js";
import type { Theory } from "./theory.js";

/** The distributions whose parameters alone decide their theory. */
export const THEORIES = named satisfies Readonly<Record<string, (parameters: never) => Theory>>;

/** A theory, and the functions over arrays that have been asked of it. */
export interface Known {
  readonly theory: Theory;
  readonly mappings: (Mapping | undefined)[];
}

function makeTheory(owner: string, distribution: Distribution, law: Law, label: string): Theory {
  const { name } = distribution;
  const inner = (part: Distribution): Theory => theoryOf(owner, part, label);
  if (name === "fromPdf") return pdfTheory(law);
  if (name === "affine")
    return affineTheory(inner(distribution.distribution), distribution.shift, distribution.scale, law.range.integer);
  if (name === "mixture") {
    const isUsed = (_: unknown, i: number): boolean => distribution.weights[i] > 0;
    return mixtureTheory(distribution.components.filter(isUsed).map(inner), distribution.weights.filter(isUsed));
  }
  if (!Object.hasOwn(THEORIES, name)) {
    const error = wrongType(owner, label, "one whose form is known", name);
    error.message += ", which only draws and so has no quantile or density; use fromPdf, fromTable or fromSamples";
    throw error;
  }
  return THEORIES[name as keyof typeof THEORIES](distribution as never);
}

export function knownOf(owner: string, distribution: Distribution, label: string = "distribution"): Known {
  const law = scalarLawOf(owner, distribution, label);
  law.known ??= { theory: makeTheory(owner, distribution, law, label), mappings: [] };
  return law.known as Known;
}

export function theoryOf(owner: string, distribution: Distribution, label?: string): Theory {
  return knownOf(owner, distribution, label).theory;
}

/** The places of the mappings: from signed chances, and for each of the two tails. */
const FROM_CHANCES = 0;
export const QUANTILES = 1;
export const TAILS = 3;

/** From chances as `Inverse` takes them to values. */
export function fromChances({ theory, mappings }: Known): Mapping {
  const { at, steps } = theory.inverse;
  mappings[FROM_CHANCES] ??= new Mapping((chance: number): number => at(chance, false), steps);
  return mappings[FROM_CHANCES];
}
