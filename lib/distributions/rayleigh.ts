import { checkNumber, checkOptions, POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { HALF_LINE, Law } from "./law.js";

export interface RayleighOptions {
  /** The mode. Default 1. */
  readonly scale?: number;
}

/** The Rayleigh distribution: P(X > x) = exp(-(x / scale)² / 2). It is the root of an exponential. */
export function rayleigh(options: RayleighOptions = {}): Distribution {
  const { scale = 1 } = checkOptions("rayleigh", options, ["scale"]);
  checkNumber("rayleigh", "scale", scale, POSITIVE);
  const law = new Law(
    HALF_LINE,
    (source: Source, channel: number): number => scale * Math.sqrt(2 * source.exponential(channel)),
    (plan: Plan, channel: number): Value => v.mul(scale, v.sqrt(plan.sample(standardExponential(), channel, 0, 2))),
  );
  return distribution("rayleigh", { scale }, law);
}
