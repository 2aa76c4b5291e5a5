import { checkNumber, FINITE } from "../checks.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import type { Law, Range } from "../distributions/law.js";
import { checkParameters } from "../distributions/parameter-names.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { affineTheory } from "../theory/models/affine.js";
import type { Context, Theory } from "../theory/theory.js";
import { checkPart, modelLaw, modelMaker, type Part } from "./model.js";

/** The options of `affine`. */
export interface AffineOptions {
  /** Any distribution of single numbers, or a constant. */
  readonly distribution: Part;
  /** Default 0. */
  readonly shift?: number;
  /** It may be negative. Default 1. */
  readonly scale?: number;
}

const NAME = "affine";

function affineOf(options: AffineOptions): Distribution {
  const { shift: given = 0, scale = 1 } = checkParameters(NAME, options, ["distribution", "shift", "scale"]);
  const parts = checkPart(NAME, "distribution", options.distribution);
  const [base] = parts.laws;
  // JSON has no -0.
  const shift = checkNumber(NAME, "shift", given, FINITE) + 0;
  checkNumber(NAME, "scale", scale, FINITE);
  // A scale of 0 must not make NaN of an infinite draw.
  const image = (x: number): number => (scale === 0 ? shift : shift + scale * x);
  const law: Law = modelLaw(parts, {
    kind: "combination",
    rangeFrom(rangeOf: (part: Law) => Range): Range {
      const { least, most, integer } = rangeOf(base);
      const [from, to] = [image(least), image(most)];
      return {
        least: Math.min(from, to),
        most: Math.max(from, to),
        integer: integer && [shift, scale, from, to].every(Number.isSafeInteger),
      };
    },
    theory: (theoryOf: (part: Distribution) => Theory, { budget }: Context): Theory =>
      affineTheory(theoryOf(parts.list[0]), shift, scale, law.range.integer, budget),
    draw: (source: Source, channel: number): number => image(base.draw(source, channel, 0)),
    steps(plan: Plan, channel: number): Value {
      const x = base.steps(plan, channel);
      if (scale !== 0) return v.affine(shift, scale, x);
      // A sequential engine must still see the NaN of a rejected attempt.
      return plan.isSequential ? v.ifBelow(-1, v.abs(x), shift, NaN) : shift;
    },
    change(values: Float64Array, count: number): void {
      for (let i = 0; i < count; i++) values[i] = image(values[i]);
    },
  });
  return distribution(NAME, { distribution: parts.list[0], shift, scale }, law);
}

/**
 * The distribution of `shift + scale * x`, where x comes from `distribution`. `shift` defaults to 0 and `scale` to 1.
 */
export const affine: (options: AffineOptions) => Distribution = /* @__PURE__ */ modelMaker("affine", {
  option: "distribution",
  isList: false,
  inverts: false,
  make: affineOf,
});
