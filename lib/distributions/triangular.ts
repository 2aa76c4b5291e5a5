import { checkNumber, checkOptions, FINITE, outOfRange } from "../checks.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, realsIn } from "./law.js";

export interface TriangularOptions {
  readonly min: number;
  /** The likeliest value. */
  readonly mode: number;
  readonly max: number;
}

/** For the triangular and PERT distributions. Returns the share of the width that lies below the mode. */
export function checkThreePoints(name: string, min: number, mode: number, max: number): number {
  checkNumber(name, "min", min, FINITE);
  checkNumber(name, "mode", mode, FINITE);
  checkNumber(name, "max", max, FINITE);
  if (!(max >= min && max - min < Infinity))
    throw outOfRange(name, "max", `at least min (${min}), by a finite amount`, max);
  if (mode < min || mode > max) throw outOfRange(name, "mode", `from min (${min}) to max (${max})`, mode);
  return max > min ? (mode - min) / (max - min) : 0;
}

/** The triangular distribution: a density that rises straight from `min` to `mode`, and falls to `max`. By inversion. */
export function triangular(options: TriangularOptions): Distribution {
  const { min, mode, max } = checkOptions("triangular", options, ["min", "mode", "max"]);
  const below = checkThreePoints("triangular", min, mode, max);
  const width = max - min;
  const law = new Law(
    realsIn(min, max),
    (source: Source, channel: number): number => {
      const u = source.uniform(channel);
      return clamp(
        u < below ? min + width * Math.sqrt(u * below) : max - width * Math.sqrt((1 - u) * (1 - below)),
        min,
        max,
      );
    },
    (plan: Plan, channel: number): Value => {
      const u = plan.sample(uniformSampler, channel);
      const root = v.sqrt(v.ifBelow(u, below, v.mul(u, below), v.mul(v.sub(1, u), 1 - below)));
      return v.clamp(v.ifBelow(u, below, v.affine(min, width, root), v.affine(max, -width, root)), min, max);
    },
  );
  return distribution("triangular", { min, mode, max }, law);
}
