import { checkNumber, checkOptions, type Rule } from "../checks.js";
import { log1p } from "../math/power.js";
import { FLOOR, Plan, step } from "../samplers/plan.js";
import { standardExponential } from "../samplers/ziggurat.js";
import type { ProbabilityOptions } from "./bernoulli.js";
import { type Distribution, distribution, integersIn, PlannedLaw } from "./distribution.js";

/** Below this, counts would pass 2^53. */
const CHANCE: Rule = { text: "a number from 1e-14 to 1", holds: (x: number): boolean => x >= 1e-14 && x <= 1 };

/** The ziggurat's cut plus 53 log 2, rounded up: no exponential draw is larger. */
const LARGEST_EXPONENTIAL = 46;

/** The number of trials up to and including the first success: the ceiling of an exponential. */
export function geometric(options: ProbabilityOptions): Distribution {
  const p = checkNumber("geometric", "p", checkOptions("geometric", options, ["p"]).p, CHANCE);
  const scale = -1 / log1p(-p);
  const plan = new Plan(standardExponential(), 0, scale, [step(FLOOR, 1)]);
  return distribution(
    "geometric",
    { p },
    new PlannedLaw(plan, integersIn(1, 1 + Math.floor(LARGEST_EXPONENTIAL * scale))),
  );
}
