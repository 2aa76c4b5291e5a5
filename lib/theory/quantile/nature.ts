/** What a distribution is like, which decides how its quantiles are found. */

/**
 * Each kind allows more than the one before: kinks that a cell must not cross, gaps without mass, and atoms, the values
 * that have a chance of their own. A discrete one has only atoms, and an integer one has them at integers.
 */
export type Kind = "smooth" | "kinked" | "gapped" | "atoms" | "discrete" | "integer";

export interface Nature {
  readonly kind: Kind;
  /** Whether a tail near 1 is as right as 1 less the other, as it is when both are sums of data. */
  readonly hasExactTails: boolean;
}

type Natured = { readonly nature: Nature };

export function natureOf(kind: Kind, hasExactTails: boolean = false): Nature {
  return { kind, hasExactTails };
}

export const isRough = ({ nature }: Natured): boolean => nature.kind !== "smooth";
export const isInteger = ({ nature }: Natured): boolean => nature.kind === "integer";
export const isDiscrete = ({ nature: { kind } }: Natured): boolean => kind === "discrete" || kind === "integer";
export const hasAtoms = (form: Natured): boolean => form.nature.kind === "atoms" || isDiscrete(form);
/** Whether a density may meet a step of the quantile function: an atom, or a gap. */
export const hasSteps = ({ nature: { kind } }: Natured): boolean => kind === "gapped" || kind === "atoms";

/** A model's, from its parts'. An image moves and stretches its one part, and `keepsIntegers` if it takes integers to integers. */
export function natureOfModel(
  model: "image" | "cut" | "mixture",
  parts: readonly Natured[],
  keepsIntegers: boolean = true,
): Nature {
  if (model === "mixture" && !parts.every(isDiscrete)) return natureOf(parts.some(hasAtoms) ? "atoms" : "gapped");
  const isExact = model === "image" && parts[0].nature.hasExactTails;
  if (!isDiscrete(parts[0])) return natureOf(parts[0].nature.kind, isExact);
  return natureOf(keepsIntegers && parts.every(isInteger) ? "integer" : "discrete", isExact);
}
