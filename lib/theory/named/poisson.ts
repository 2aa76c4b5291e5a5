import { exp } from "../../math/elementary.js";
import { type Context, counts, type Moments, momentsFrom, type Numbers, type Tails, type Theory } from "../forms.js";
import { gammaKernel, incompleteGamma } from "../special/gamma.js";

export function poisson({ mean }: Numbers, { budget }: Context): Theory {
  return counts(0, mean === 0 ? 0 : Infinity, {
    density: (k: number): number => (k === 0 ? exp(-mean) : gammaKernel(k, mean) / k),
    tails: (k: number): Tails => incompleteGamma(k + 1, mean, undefined, budget).reverse() as Tails,
    moments: (): Moments => momentsFrom(mean, mean, 1 / Math.sqrt(mean), 3 + 1 / mean),
  });
}
