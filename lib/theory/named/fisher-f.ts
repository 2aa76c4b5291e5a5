import { LEAST_NORMAL } from "../../math/bits.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Context, constant, type Moments, type Numbers, type Tails, type Theory } from "../forms.js";
import type { Form, Inverse } from "../quantile/form.js";
import { tabledPositive } from "../quantile/inverse.js";
import { betaKernel, betaPeak, incompleteBeta } from "../special/beta.js";
import { betaSteps } from "../special/steps.js";
import { densityAtZero } from "./gamma.js";
import { withPowerEnd } from "./power-end.js";

/** Each factor is a ratio of like sizes, so that no huge df overflows. */
function momentsOf(df1: number, df2: number): Moments {
  if (df2 <= 4) return { mean: df2 > 2 ? df2 / (df2 - 2) : Infinity, sd: Infinity, skewness: NaN, kurtosis: NaN };
  const mean = df2 / (df2 - 2);
  // (df1 + df2 - 2) / (df1 (df2 - 2))
  const spread = 1 / df1 + 1 / (df2 - 2);
  const over = (less: number): number => (df2 - 2) / (df2 - less);
  const excess = ((5 - 12 / (df2 - 2)) / (df2 - 2) + 1 / over(4) / df1 / (df1 * spread)) * over(6) * over(8);
  return {
    mean,
    sd: mean * Math.sqrt(2 * spread * over(4)),
    skewness: df2 > 6 ? ((spread + 1 / (df2 - 2)) * over(6) * Math.sqrt(8 / over(4))) / Math.sqrt(spread) : Infinity,
    kurtosis: df2 > 8 ? 3 + 12 * excess : Infinity,
  };
}

export function fisherF({ df1, df2 }: Numbers, { budget }: Context): Theory {
  // A df that is 1e20 times the other, and than 1, is as good as infinite. Far beyond that, the shares underflow.
  const capped = (own: number, other: number): number =>
    own > 1e40 * other ? Math.min(own, 1e20 * Math.max(other, 1)) : own;
  const [a, b, ratio] = [capped(df1, df2) / 2, capped(df2, df1) / 2, capped(df2, df1) / capped(df1, df2)];
  const moments = (): Moments => momentsOf(df1, df2);
  if (!(ratio >= LEAST_NORMAL && ratio < Infinity)) return { ...constant(ratio < 1 ? Infinity : 0), moments };
  const peak = betaPeak(a, b);
  const outline = {
    density: (x: number): number =>
      x === 0 ? densityAtZero(a, 1) : betaKernel(a, b, x / (x + ratio), ratio / (x + ratio), peak) / x,
    tails: (x: number): Tails => incompleteBeta(a, b, x / (x + ratio), ratio / (x + ratio), peak, budget),
    ...betaSteps(
      a,
      b,
      (x: Step): Value[] => [x, ratio].map((part: Value): Value => v.div(part, v.add(x, ratio))),
      (kernel: Value, x: Step): Value => v.div(kernel, x),
    ),
    start: (): [number, number] => [1, Math.sqrt(1 / a + 1 / b)],
    tailPower: b,
    moments,
  };
  const theory = between(0, Infinity, outline, (form: Form): Inverse => tabledPositive(form, Math.min(a, b)));
  // Where one of the two shares underflows.
  if (ratio > (a < 1 ? 2 : 1e6)) return withPowerEnd(theory, ratio * LEAST_NORMAL, a);
  return ratio < (b < 1 ? 2 : 1e-6) ? withPowerEnd(theory, ratio / LEAST_NORMAL, -b) : theory;
}
