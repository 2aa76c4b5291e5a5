import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import { stirlingError } from "../../math/saddle-point.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Context, type Moments, momentsFrom, type Numbers, type Theory } from "../forms.js";
import type { Form, Inverse } from "../quantile/form.js";
import { tabledForm } from "../quantile/inverse.js";
import { betaPeak, incompleteBeta } from "../special/beta.js";
import { evenTails } from "../special/even-tails.js";
import { stepsWithin } from "../special/steps.js";
import { type Tails, tailsOfEven } from "../special/tails.js";

export function studentT({ df }: Numbers, { budget }: Context): Theory {
  const half = df / 2;
  const logPeak = stirlingError(half + 0.5) - stirlingError(half) + half * log1p(1 / df) - 0.5;
  const peak = betaPeak(half, 0.5);
  /** log(1 + x² / df), also where the square is beyond float64. */
  const logBase = (x: number): number => ((x * x) / df < 1e300 ? log1p((x * x) / df) : 2 * log(Math.abs(x)) - log(df));
  const exact = (x: number): number =>
    (x * x) / df < 1e300
      ? incompleteBeta(half, 0.5, 1 / (1 + (x * x) / df), 1 / (1 + df / (x * x)), peak, budget)[0] / 2
      : exp(logPeak - half * logBase(x)) / Math.sqrt(2 * Math.PI * df);
  const { beyond, steps } = evenTails(exact);
  const reach = 1e140 * Math.sqrt(Math.min(df, 1));
  const outline = {
    density: (x: number): number => exp(logPeak - (half + 0.5) * logBase(x)) / Math.sqrt(2 * Math.PI),
    tails: (x: number): Tails => tailsOfEven(x, beyond(x)),
    densitySteps: stepsWithin(-reach, reach, (x: Step): Value => {
      const logarithm = v.sub(logPeak, v.mul(half + 0.5, v.log1p(v.div(v.mul(x, x), df))));
      return v.div(v.exp(logarithm), Math.sqrt(2 * Math.PI));
    }),
    signedTailSteps: steps,
    start: (): [number, number] => [0, 1 + 1 / Math.max(df, 0.1)],
    tailPower: df,
    moments(): Moments {
      const [variance, kurtosis] = [df > 2 ? df / (df - 2) : Infinity, df > 4 ? 3 + 6 / (df - 4) : Infinity];
      return momentsFrom(df > 1 ? 0 : NaN, df > 1 ? variance : NaN, df > 3 ? 0 : NaN, df > 2 ? kurtosis : NaN);
    },
  };
  // A few roots are cheaper without the table of tails.
  const invert = (form: Form): Inverse =>
    tabledForm(
      { ...form, signedTailSteps: undefined, tails: (x: number): Tails => tailsOfEven(x, exact(x)) },
      false,
      true,
    );
  return between(-Infinity, Infinity, outline, invert);
}
