import { checkNumber, checkOptions, FINITE, outOfRange } from "../checks.js";
import { nextDown } from "../math/bits.js";
import { CLAMP, Plan, SCALE, step } from "../samplers/plan.js";
import { uniformSampler } from "../samplers/sampler.js";
import { type Distribution, distribution, PlannedLaw, realsIn } from "./distribution.js";

export interface UniformOptions {
  /** Default 0. */
  readonly min?: number;
  /** Never drawn, unless it equals `min`. Default 1. */
  readonly max?: number;
}

/** The uniform distribution on [min, max). */
export function uniform(options: UniformOptions = {}): Distribution {
  const { min = 0, max = 1 } = checkOptions("uniform", options, ["min", "max"]);
  checkNumber("uniform", "min", min, FINITE);
  checkNumber("uniform", "max", max, FINITE);
  if (max < min) throw outOfRange("uniform", "max", `at least min (${min})`, max);
  const most = max > min ? nextDown(max) : max;
  const width = max - min;
  // The largest uniform can round up to max; a width beyond float64 is drawn at half size.
  const steps = min + width * (1 - Number.EPSILON / 2) > most ? [step(CLAMP, min, most)] : [];
  const plan =
    width < Infinity
      ? new Plan(uniformSampler, min, width, steps)
      : new Plan(uniformSampler, min / 2, max / 2 - min / 2, [step(SCALE, 0, 2), ...steps]);
  return distribution("uniform", { min, max }, new PlannedLaw(plan, realsIn(min, most), "uniform"));
}
