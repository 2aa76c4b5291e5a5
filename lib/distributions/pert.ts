import { FINITE, NON_NEGATIVE } from "../checks.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { drawBeta, planBeta } from "./beta.js";
import { type Family, type Maker, makerOf } from "./family.js";
import { type Range, realsIn } from "./law.js";
import {
  allThreePoints,
  areThreePoints,
  planShareBelow,
  refuseThreePoints,
  shareBelow,
  type TriangularOptions,
} from "./triangular.js";

/** The options of `pert`. */
export interface PertOptions extends TriangularOptions {
  /** The weight of the mode in the mean, (min + lambda * mode + max) / (lambda + 2). Default 4. */
  readonly lambda?: number;
}

export const PERT: Family = {
  name: "pert",
  parameters: [
    { name: "min", rule: FINITE },
    { name: "mode", rule: FINITE },
    { name: "max", rule: FINITE },
    { name: "lambda", rule: NON_NEGATIVE, byDefault: 4 },
  ],
  check(min: number, mode: number, max: number, lambda: number): void {
    if (!(areThreePoints(min, mode, max) && Number.isFinite(lambda) && lambda >= 0))
      refuseThreePoints(PERT, min, mode, max, lambda);
  },
  range: (min: number, _: number, max: number): Range => realsIn(min, max),
  draw(source: Source, channel: number, min: number, mode: number, max: number, lambda: number): number {
    const below = shareBelow(min, mode, max);
    const share = drawBeta(source, channel, 1 + lambda * below, 1 + lambda * (1 - below));
    return clamp(min + (max - min) * share, -Infinity, max);
  },
  steps(plan: Plan, channel: number, min: Value, mode: Value, max: Value, lambda: Value): Value {
    const width = v.sub(max, min);
    const below = planShareBelow(min, mode, width);
    const shape = (side: Value): Value => v.within(v.affine(1, lambda, side), 1, Infinity);
    return v.clamp(v.affine(min, width, planBeta(plan, channel, shape(below), shape(v.sub(1, below)))), -Infinity, max);
  },
  suits: allThreePoints,
};

/**
 * The PERT distribution: a beta distribution from `min` to `max`, with its peak at `mode`. `lambda` (default 4) is the
 * weight of the mode in the mean.
 */
export const pert: Maker<PertOptions> = /* @__PURE__ */ makerOf(PERT);
