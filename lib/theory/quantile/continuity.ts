/** How smooth a distribution is. This decides how its quantiles are found. */

/**
 * Each kind allows more than the one before. "kinked": the density has corners or jumps. "gapped": it may be 0 over an
 * interval. "atoms": single values may have a probability of their own. "discrete": there are only atoms. "integer":
 * the atoms are all integers.
 */
export type Kind = "smooth" | "kinked" | "gapped" | "atoms" | "discrete" | "integer";

export interface Continuity {
  readonly kind: Kind;
  /**
   * Whether a tail probability near 1 is as accurate as 1 minus the other tail. That holds when both are sums over
   * data.
   */
  readonly hasExactTails: boolean;
}

type HasContinuity = { readonly continuity: Continuity };

export function continuityOf(kind: Kind, hasExactTails: boolean = false): Continuity {
  return { kind, hasExactTails };
}

export const isRough = ({ continuity }: HasContinuity): boolean => continuity.kind !== "smooth";
export const isInteger = ({ continuity }: HasContinuity): boolean => continuity.kind === "integer";
export const isDiscrete = ({ continuity: { kind } }: HasContinuity): boolean =>
  kind === "discrete" || kind === "integer";
export const hasAtoms = (form: HasContinuity): boolean => form.continuity.kind === "atoms" || isDiscrete(form);
/** Whether a distribution that has a density may also have atoms or gaps. */
export const hasJumpsOrGaps = ({ continuity: { kind } }: HasContinuity): boolean =>
  kind === "gapped" || kind === "atoms";

/**
 * A model's continuity, from that of its parts. An "image" is a shifted and scaled part, and `keepsIntegers` says
 * whether that maps integers to integers.
 */
export function continuityOfModel(
  model: "image" | "cut" | "mixture",
  parts: readonly HasContinuity[],
  keepsIntegers: boolean = true,
): Continuity {
  if (model === "mixture" && !parts.every(isDiscrete)) return continuityOf(parts.some(hasAtoms) ? "atoms" : "gapped");
  const isExact = model === "image" && parts[0].continuity.hasExactTails;
  if (!isDiscrete(parts[0])) return continuityOf(parts[0].continuity.kind, isExact);
  return continuityOf(keepsIntegers && parts.every(isInteger) ? "integer" : "discrete", isExact);
}
