import { checkNumber, checkOptions, DIVISOR } from "../checks.js";
import { exp, log } from "../math/elementary.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { HALF_LINE, Law } from "./law.js";

export interface FisherFOptions {
  /** The degrees of freedom of the numerator and of the denominator; they need not be whole. */
  readonly df1: number;
  readonly df2: number;
}

/** The F distribution: the ratio of two gammas with mean 1. */
export function fisherF(options: FisherFOptions): Distribution {
  const { df1, df2 } = checkOptions("fisherF", options, ["df1", "df2"]);
  const a = checkNumber("fisherF", "df1", df1, DIVISOR) / 2;
  const b = checkNumber("fisherF", "df2", df2, DIVISOR) / 2;
  const isBoosted = a < 1 || b < 1;
  // With a boost, the shapes' ratio joins it as a logarithm, since either alone may be beyond float64.
  const logRatio = isBoosted ? log(b) - log(a) : 0;
  const law = new Law(
    HALF_LINE,
    (source: Source, channel: number): number => {
      const x = drawCore(source, channel, a);
      const xLogBoost = drawLogBoost(source, channel, a);
      const y = drawCore(source, channel + GAMMA_CHANNELS, b);
      if (!isBoosted) return x / a / (y / b);
      return exp(xLogBoost - drawLogBoost(source, channel + GAMMA_CHANNELS, b) + (log(x) - log(y) + logRatio));
    },
    (plan: Plan, channel: number): Value => {
      const x = planCore(plan, channel, a);
      const y = planCore(plan, channel + GAMMA_CHANNELS, b);
      if (!isBoosted) return v.div(v.div(x, a), v.div(y, b));
      const logBoost = v.sub(planLogBoost(plan, channel, a), planLogBoost(plan, channel + GAMMA_CHANNELS, b));
      return v.exp(v.add(logBoost, v.add(v.sub(v.log(x), v.log(y)), logRatio)));
    },
  );
  return distribution("fisherF", { df1, df2 }, law);
}
