import { lazy } from "../../lazy.js";
import { exp } from "../../math/elementary.js";
import { sin } from "../../math/trigonometry.js";
import type { Step } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Context, type Moments, type Numbers, placed, type Theory, weightedMoments } from "../forms.js";
import type { Form, Inverse } from "../quantile/form.js";
import { tabledForm } from "../quantile/inverse.js";
import { evenNodes, pointsOf } from "../special/gauss.js";
import { type Integral, integrated } from "../special/quadrature.js";
import { type Tails, tailsOfEven } from "../special/tails.js";

export function vonMises({ mu, kappa }: Numbers, { budget }: Context): Theory {
  const root = Math.sqrt(kappa);
  const height = (x: number): number => exp(-2 * (root * sin(x / 2)) * (root * sin(x / 2)));
  /** An angle at which the height has fallen by e^fall or more, as asin(s) <= s (1 + 0.571 s²). */
  const reachOf = (fall: number): number =>
    Math.min(Math.sqrt((2 * fall) / kappa) * (1 + (0.3 * fall) / kappa), Math.PI);
  // One side's integral. The far tail, which is seldom asked for, has one of its own.
  const near = lazy(
    (): Integral => integrated(height, evenNodes(0, reachOf(75), Math.min(8 + Math.ceil(kappa), 50)), budget, 30),
  );
  const far = lazy((): Integral => integrated(height, evenNodes(0, reachOf(745), 600), budget, 30));
  const outline = {
    density: (x: number): number => height(x) / (2 * near().total),
    densitySteps(x: Step): Step {
      const sine = v.mul(root, v.sin(v.mul(0.5, x) as Step));
      return v.div(v.exp(v.mul(v.mul(-2, sine), sine)), 2 * near().total) as Step;
    },
    tails(x: number): Tails {
      const tail = near().tails(Math.abs(x))[1] / 2;
      return tailsOfEven(x, tail < 1e-18 && reachOf(75) < Math.PI ? far().tails(Math.abs(x))[1] / 2 : tail);
    },
    start: (): [number, number] => [0, Math.min(1 / root, 2)],
    moments: (): Moments => ({
      ...weightedMoments(...pointsOf(height, evenNodes(-reachOf(75), reachOf(75)))),
      mean: 0,
      meanLow: 0,
      skewness: 0,
    }),
  };
  const invert = (form: Form): Inverse => tabledForm(form, false, true);
  return placed(mu, 1, between(-Math.PI, Math.PI, outline, invert));
}
