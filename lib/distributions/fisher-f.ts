import { DIVISOR } from "../checks.js";
import { exp, log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import type { Source } from "../samplers/source.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { halved } from "./gamma.js";
import { HALF_LINE, type Range } from "./law.js";

/** The options of `fisherF`. */
export interface FisherFOptions {
  /** The degrees of freedom of the numerator, which need not be a whole number. */
  readonly df1: number;
  /** The degrees of freedom of the denominator, which need not be a whole number. */
  readonly df2: number;
}

export const FISHER_F: Family = {
  name: "fisherF",
  parameters: [
    { name: "df1", rule: DIVISOR },
    { name: "df2", rule: DIVISOR },
  ],
  check(df1: number, df2: number): void {
    if (!(Number.isFinite(df1) && Number.isFinite(df2) && df1 >= 1e-300 && df2 >= 1e-300))
      checkRules(FISHER_F, df1, df2);
  },
  range: (): Range => HALF_LINE,
  draw(source: Source, channel: number, df1: number, df2: number): number {
    const a = df1 / 2;
    const b = df2 / 2;
    const x = drawCore(source, channel, a);
    const xLogBoost = drawLogBoost(source, channel, a);
    const y = drawCore(source, channel + GAMMA_CHANNELS, b);
    if (a >= 1 && b >= 1) return x / a / (y / b);
    // With a boost, the shapes' ratio joins it as a logarithm, since either alone may be beyond float64.
    return exp(xLogBoost - drawLogBoost(source, channel + GAMMA_CHANNELS, b) + (log(x) - log(y) + (log(b) - log(a))));
  },
  steps(plan: Plan, channel: number, df1: Value, df2: Value): Value {
    const [a, b] = [halved(df1), halved(df2)];
    const x = planCore(plan, channel, a);
    const y = planCore(plan, channel + GAMMA_CHANNELS, b);
    const plain = (): Value => v.div(v.div(x, a), v.div(y, b));
    const boosted = (): Value => {
      const logBoost = v.sub(planLogBoost(plan, channel, a), planLogBoost(plan, channel + GAMMA_CHANNELS, b));
      return v.exp(v.add(logBoost, v.add(v.sub(v.log(x), v.log(y)), v.sub(v.log(b), v.log(a)))));
    };
    return v.leastOf(a) >= 1 && v.leastOf(b) >= 1 ? plain() : v.when(v.lesser(a, b), 1, boosted, plain);
  },
};

/** The F distribution, with `df1` degrees of freedom in the numerator and `df2` in the denominator. */
export const fisherF: Maker<FisherFOptions> = /* @__PURE__ */ makerOf(FISHER_F);
