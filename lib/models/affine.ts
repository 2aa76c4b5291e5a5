import { checkNumber, checkOptions, FINITE } from "../checks.js";
import { type Distribution, depthOver, distribution, scalarLawOf } from "../distributions/distribution.js";
import { callingUser, Law, type Range } from "../distributions/law.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";

export interface AffineOptions {
  /** Any distribution of single numbers. */
  readonly distribution: Distribution;
  /** Default 0. */
  readonly shift?: number;
  /** It may be negative. Default 1. */
  readonly scale?: number;
}

const NAME = "affine";

/** shift + scale * a draw of the distribution. */
export function affine(options: AffineOptions): Distribution {
  const {
    distribution: inner,
    shift: given = 0,
    scale = 1,
  } = checkOptions(NAME, options, ["distribution", "shift", "scale"]);
  const base = scalarLawOf(NAME, inner);
  const depth = depthOver(NAME, "distribution", [base]);
  // JSON has no -0.
  const shift = checkNumber(NAME, "shift", given, FINITE) + 0;
  checkNumber(NAME, "scale", scale, FINITE);
  // A scale of 0 must not make NaN of an infinite draw.
  const image = (x: number): number => (scale === 0 ? shift : shift + scale * x);
  const [from, to] = [image(base.range.least), image(base.range.most)];
  const range: Range = {
    least: Math.min(from, to),
    most: Math.max(from, to),
    integer: base.range.integer && [shift, scale, from, to].every(Number.isSafeInteger),
  };
  const steps = (plan: Plan, channel: number): Value => v.affine(shift, scale, base.steps(plan, channel));
  const law = new Law(
    range,
    (source: Source, channel: number): number => image(base.draw(source, channel, 0)),
    scale === 0 ? undefined : steps,
  );
  law.depth = depth;
  const { fill } = base;
  if (fill !== undefined) {
    law.fill = (source: Source, values: Float64Array, count: number, threads: number): void => {
      fill(source, values, count, threads);
      for (let i = 0; i < count; i++) values[i] = image(values[i]);
    };
  }
  return distribution(NAME, { distribution: inner, shift, scale }, base.callsUser ? callingUser(law) : law);
}
