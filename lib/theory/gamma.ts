import { gammaKernel, incompleteGamma, type Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory } from "./theory.js";

/** The density at 0 of a law that goes as x^(shape - 1) there, given its value for a shape of 1. */
export function densityAtZero(shape: number, atShapeOne: number): number {
  return shape === 1 ? atShapeOne : shape < 1 ? Infinity : 0;
}

export function gamma({ shape, scale }: Numbers): Theory {
  return placed(
    0,
    scale,
    between(0, Infinity, {
      density: (x: number): number => (x === 0 ? densityAtZero(shape, 1) : gammaKernel(shape, x) / x),
      tails: (x: number): Tails => incompleteGamma(shape, x),
      moments: (): Moments => momentsFrom(shape, shape, 2 / Math.sqrt(shape), 3 + 6 / shape),
    }),
  );
}

export function chiSquared({ df }: Numbers): Theory {
  return gamma({ shape: df / 2, scale: 2 });
}
