import { between, constant, placed } from "./forms.js";
import { tabledPositive } from "./inverse.js";
import { momentsFrom } from "./moments.js";
import { gammaKernel, gammaPeak, incompleteGamma } from "./special.js";
import { gammaSteps } from "./special-steps.js";
import type { Form, Inverse, Moments, Numbers, Share, Tails, Theory } from "./theory.js";

/** The density at 0 of a law that goes as x^(shape - 1) there, given its value for a shape of 1. */
export function densityAtZero(shape: number, atShapeOne: number): number {
  return shape === 1 ? atShapeOne : shape < 1 ? Infinity : 0;
}

function standardGamma(shape: number): Theory {
  const peak = gammaPeak(shape);
  return between(
    0,
    Infinity,
    {
      density: (x: number): number => (x === 0 ? densityAtZero(shape, 1) : gammaKernel(shape, x, peak) / x),
      tails: (x: number): Tails => incompleteGamma(shape, x, peak),
      ...gammaSteps(shape),
      moments: (): Moments => momentsFrom(shape, shape, 2 / Math.sqrt(shape), 3 + 6 / shape),
    },
    (form: Form): Inverse => tabledPositive(form, shape),
  );
}

export function gamma({ shape, scale }: Numbers, share?: Share): Theory {
  if (shape < 1e-305) return constant(0);
  const standard = share?.(`gamma ${shape}`, (): Theory => standardGamma(shape)) ?? standardGamma(shape);
  return scale === 1 ? standard : placed(0, scale, standard);
}

export function chiSquared({ df }: Numbers, share?: Share): Theory {
  return gamma({ shape: df / 2, scale: 2 }, share);
}
