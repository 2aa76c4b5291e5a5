import { checkNumber, checkOptions, type Rule } from "../checks.js";
import { log1p } from "../math/power.js";
import type { Plan, Value } from "../plan/plan.js";
import { LARGEST_EXPONENTIAL } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardExponential } from "../samplers/ziggurat.js";
import type { ProbabilityOptions } from "./bernoulli.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, Law } from "./law.js";

/** Below this, counts would pass 2^53. */
const CHANCE: Rule = { text: "a number from 1e-14 to 1", holds: (x: number): boolean => x >= 1e-14 && x <= 1 };

/** The number of trials up to and including the first success: the ceiling of an exponential. */
export function geometric(options: ProbabilityOptions): Distribution {
  const p = checkNumber("geometric", "p", checkOptions("geometric", options, ["p"]).p, CHANCE);
  const scale = -1 / log1p(-p);
  const law = new Law(
    integersIn(1, 1 + Math.floor(LARGEST_EXPONENTIAL * scale)),
    (source: Source, channel: number): number => 1 + Math.floor(scale * source.exponential(channel)),
    (plan: Plan, channel: number): Value => v.add(1, v.floor(plan.sample(standardExponential(), channel, 0, scale))),
  );
  return distribution("geometric", { p }, law);
}
