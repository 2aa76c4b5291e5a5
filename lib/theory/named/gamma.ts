import { LEAST_NORMAL } from "../../math/bits.js";
import { between, type Context, constant, type Numbers, placed, type Tails, type Theory } from "../forms.js";
import type { Form, Inverse } from "../quantile/form.js";
import { tabledPositive } from "../quantile/inverse.js";
import type { Budget } from "../special/budget.js";
import { gammaKernel, gammaPeak, incompleteGamma } from "../special/gamma.js";
import { type Moments, momentsFrom } from "../special/moments.js";
import { gammaSteps } from "../special/steps.js";
import { withPowerEnd } from "./power-end.js";

/** The density at 0 of a law that goes as x^(shape - 1) there, given its value for a shape of 1. */
export function densityAtZero(shape: number, atShapeOne: number): number {
  return shape === 1 ? atShapeOne : shape < 1 ? Infinity : 0;
}

function standardGamma(shape: number, budget: Budget): Theory {
  const peak = gammaPeak(shape);
  const outline = {
    density: (x: number): number => (x === 0 ? densityAtZero(shape, 1) : gammaKernel(shape, x, peak) / x),
    tails: (x: number): Tails => incompleteGamma(shape, x, peak, budget),
    ...gammaSteps(shape),
    moments: (): Moments => momentsFrom(shape, shape, 2 / Math.sqrt(shape), 3 + 6 / shape),
  };
  return between(0, Infinity, outline, (form: Form): Inverse => tabledPositive(form, shape));
}

export function gamma({ shape, scale }: Numbers, { share, budget }: Context): Theory {
  if (shape < 1e-305) return constant(0);
  const standard = share(`gamma ${shape}`, (): Theory => standardGamma(shape, budget));
  const theory = scale === 1 ? standard : placed(0, scale, standard);
  // Up to a scale of 2, x / scale keeps the digits of x.
  return shape < 1 && scale > 2 ? withPowerEnd(theory, scale * LEAST_NORMAL, shape) : theory;
}

export function chiSquared({ df }: Numbers, context: Context): Theory {
  return gamma({ shape: df / 2, scale: 2 }, context);
}
