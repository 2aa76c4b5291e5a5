import { gammaKernel, incompleteGamma, type Tails } from "./special.js";
import { counts, type Moments, momentsFrom, type Numbers, type Theory } from "./theory.js";

export function poisson({ mean }: Numbers): Theory {
  return counts(0, mean === 0 ? 0 : Infinity, {
    density: (k: number): number => (k === 0 ? Math.exp(-mean) : gammaKernel(k, mean) / k),
    tails: (k: number): Tails => incompleteGamma(k + 1, mean).reverse() as Tails,
    moments: (): Moments => momentsFrom(mean, mean, 1 / Math.sqrt(mean), 3 + 1 / mean),
  });
}
