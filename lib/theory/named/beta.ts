import { LEAST_NORMAL } from "../../math/bits.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Context, type Moments, moved, type Numbers, type Tails, type Theory } from "../forms.js";
import type { Form, Inverse } from "../quantile/form.js";
import { tabledForm, tabledPositive } from "../quantile/inverse.js";
import { betaKernel, betaPeak, incompleteBeta } from "../special/beta.js";
import type { Budget } from "../special/budget.js";
import { betaSteps } from "../special/steps.js";
import { densityAtZero } from "./gamma.js";
import { withPowerEnd } from "./power-end.js";

/** A beta stretched over [min, max]. Each end's distance is taken apart, so that both tails keep their digits. */
function stretchedBeta(a: number, b: number, min: number, max: number, budget: Budget): Theory {
  const width = max - min;
  const n = a + b;
  const peak = betaPeak(a, b);
  const middle = a === b ? min + width / 2 : NaN;
  const outline = {
    density(place: number): number {
      const x = (place - min) / width;
      const y = (max - place) / width;
      if (x === 0 || y === 0) return (x === 0 ? densityAtZero(a, b) : densityAtZero(b, a)) / width;
      return betaKernel(a, b, x, y, peak) / x / y / width;
    },
    tails: (place: number): Tails =>
      place === middle ? [0.5, 0.5] : incompleteBeta(a, b, (place - min) / width, (max - place) / width, peak, budget),
    ...betaSteps(
      a,
      b,
      // The middle is left to `tails`.
      (place: Step): Value[] => [
        v.div(v.sub(a === b ? v.ifBelow(0, v.abs(v.sub(place, middle)), place, NaN) : place, min), width),
        v.div(v.sub(max, place), width),
      ],
      (kernel: Value, _: Step, x: Step, y: Step): Value => v.div(v.div(v.div(kernel, x), y), width),
    ),
    moments(): Moments {
      const rootOf = (shape: number): number =>
        shape / n > 1e-300 ? Math.sqrt(shape / n) : Math.sqrt(shape) / Math.sqrt(n);
      const [spread, tilt] = [rootOf(a) * rootOf(b), (b - a) / n];
      const lean = tilt / spread;
      const skewness = 2 * lean * (Math.sqrt(n + 1) / (n + 2));
      const kurtosis = 3 + 6 * (lean * (lean / (n + 3)) * ((n + 1) / (n + 2)) - 1 / (n + 3));
      return moved({ mean: width * (a / n), sd: (width * spread) / Math.sqrt(n + 1), skewness, kurtosis }, min);
    },
  };
  const theory = between(
    min,
    max,
    outline,
    (form: Form): Inverse => (min === 0 ? tabledPositive(form, a) : tabledForm(form)),
  );
  return min === 0 && max > 2 && b > 1e6 ? withPowerEnd(theory, max * LEAST_NORMAL, a) : theory;
}

export function beta(parameters: Numbers, { budget }: Context): Theory {
  return stretchedBeta(parameters.alpha, parameters.beta, 0, 1, budget);
}

export function pert({ min, mode, max, lambda }: Numbers, { budget }: Context): Theory {
  const width = max - min;
  return stretchedBeta(1 + lambda * ((mode - min) / width), 1 + lambda * ((max - mode) / width), min, max, budget);
}
