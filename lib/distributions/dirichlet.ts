import { checkOptions, checkWeights, outOfRange } from "../checks.js";
import { log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawCore, drawGamma, drawLogBoost, planCore, planGamma, planLogBoost } from "../samplers/gamma.js";
import { shareRows } from "../samplers/rows.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { realsIn, vectorLaw } from "./law.js";

/** The options of `dirichlet`. */
export interface DirichletOptions {
  /** Each share's concentration. A concentration of 0 gives a share of 0. */
  readonly alpha: ArrayLike<number>;
}

/** The Dirichlet distribution: vectors of shares that sum to 1, whose means are in the ratio of `alpha`. */
export function dirichlet(options: DirichletOptions): Distribution<number[]> {
  const given = checkOptions("dirichlet", options, ["alpha"]).alpha;
  const { weights: alpha, largest: most } = checkWeights("dirichlet", "alpha", given);
  if (most < 1e-300) throw outOfRange("dirichlet", "the largest alpha", "at least 1e-300", most);
  const shapes = Float64Array.from(alpha);
  const least = alpha.reduce((a: number, b: number): number => Math.min(a, b));
  // Where all the gammas could underflow, or their sum overflow, they stay logarithms until the largest is known.
  const inLogs = most < 1 || most > 1e290;
  const law = vectorLaw(
    realsIn(0, 1),
    shareRows(alpha.length, inLogs),
    (source: Source, channel: number, index: number): number => {
      const shape = shapes[index % shapes.length];
      return inLogs
        ? log(drawCore(source, channel, shape)) + drawLogBoost(source, channel, shape)
        : drawGamma(source, channel, shape, 1);
    },
    (plan: Plan, channel: number): Value => {
      const shape = least === most ? least : v.each(plan, shapes, least, most);
      return inLogs
        ? v.add(v.log(planCore(plan, channel, shape)), planLogBoost(plan, channel, shape))
        : planGamma(plan, channel, shape, 1);
    },
  );
  return distribution("dirichlet", { alpha }, law);
}
