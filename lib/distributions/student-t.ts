import { DIVISOR } from "../checks.js";
import { exp } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawCore, drawLogBoost, GAMMA_CHANNELS, planCore, planLogBoost } from "../samplers/gamma.js";
import { LARGEST_EXPONENTIAL } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { type DegreesOfFreedomOptions, halved } from "./gamma.js";
import { type Range, REAL_LINE } from "./law.js";

export const STUDENT_T: Family = {
  name: "studentT",
  parameters: [{ name: "df", rule: DIVISOR }],
  check(df: number): void {
    if (!(Number.isFinite(df) && df >= 1e-300)) checkRules(STUDENT_T, df);
  },
  range: (): Range => REAL_LINE,
  draw(source: Source, channel: number, df: number): number {
    const shape = df / 2;
    const core = drawCore(source, channel, shape);
    const logBoost = drawLogBoost(source, channel, shape);
    const value = source.normal(channel + GAMMA_CHANNELS) * Math.sqrt(shape / core);
    if (shape >= 1) return value;
    const power = exp(-0.5 * logBoost);
    // A power beyond float64 goes in as two roots, since the value may be small enough to bring it back.
    return power < Infinity ? value * power : value * exp(-0.25 * logBoost) * exp(-0.25 * logBoost);
  },
  steps(plan: Plan, channel: number, df: Value): Value {
    const shape = halved(df);
    const core = planCore(plan, channel, shape);
    const value = v.mul(plan.sample(standardNormal(), channel + GAMMA_CHANNELS), v.sqrt(v.div(shape, core)));
    const logBoost = planLogBoost(plan, channel, shape);
    const power = v.exp(v.mul(-0.5, logBoost));
    if (LARGEST_EXPONENTIAL / v.leastOf(df) < 700) return v.mul(value, power);
    const root = v.exp(v.mul(-0.25, logBoost));
    return v.ifBelow(power, Infinity, v.mul(value, power), v.mul(v.mul(value, root), root));
  },
};

/** Student's t distribution with `df` degrees of freedom, which need not be a whole number. */
export const studentT: Maker<DegreesOfFreedomOptions> = /* @__PURE__ */ makerOf(STUDENT_T);
