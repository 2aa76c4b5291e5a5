import { checkNumber, checkOptions, NON_NEGATIVE } from "../checks.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { drawBeta, planBeta } from "./beta.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, realsIn } from "./law.js";
import { checkThreePoints, type TriangularOptions } from "./triangular.js";

export interface PertOptions extends TriangularOptions {
  /** The weight of the mode in the mean, (min + lambda * mode + max) / (lambda + 2). Default 4. */
  readonly lambda?: number;
}

/** The PERT distribution: a beta stretched over [min, max], with its peak at `mode`. */
export function pert(options: PertOptions): Distribution {
  const { min, mode, max, lambda = 4 } = checkOptions("pert", options, ["min", "mode", "max", "lambda"]);
  const below = checkThreePoints("pert", min, mode, max);
  checkNumber("pert", "lambda", lambda, NON_NEGATIVE);
  const [alpha, beta] = [1 + lambda * below, 1 + lambda * (1 - below)];
  const law = new Law(
    realsIn(min, max),
    (source: Source, channel: number): number =>
      clamp(min + (max - min) * drawBeta(source, channel, alpha, beta), -Infinity, max),
    (plan: Plan, channel: number): Value =>
      v.clamp(v.affine(min, max - min, planBeta(plan, channel, alpha, beta)), -Infinity, max),
  );
  return distribution("pert", { min, mode, max, lambda }, law);
}
