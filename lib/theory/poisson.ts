import { exp } from "../math/elementary.js";
import { counts } from "./forms.js";
import { momentsFrom } from "./moments.js";
import { gammaKernel, incompleteGamma } from "./special.js";
import type { Moments, Numbers, Tails, Theory } from "./theory.js";

export function poisson({ mean }: Numbers): Theory {
  return counts(0, mean === 0 ? 0 : Infinity, {
    density: (k: number): number => (k === 0 ? exp(-mean) : gammaKernel(k, mean) / k),
    tails: (k: number): Tails => incompleteGamma(k + 1, mean).reverse() as Tails,
    moments: (): Moments => momentsFrom(mean, mean, 1 / Math.sqrt(mean), 3 + 1 / mean),
  });
}
