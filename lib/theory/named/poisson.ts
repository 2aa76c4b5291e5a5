import { exp } from "../../math/elementary.js";
import { counts } from "../forms.js";
import { gammaKernel, incompleteGamma } from "../special/gamma.js";
import { type Moments, momentsFrom } from "../special/moments.js";
import type { Tails } from "../special/tails.js";
import type { Context, Numbers, Theory } from "../theory.js";

export function poisson({ mean }: Numbers, { budget }: Context): Theory {
  return counts(0, mean === 0 ? 0 : Infinity, {
    density: (k: number): number => (k === 0 ? exp(-mean) : gammaKernel(k, mean) / k),
    tails: (k: number): Tails => incompleteGamma(k + 1, mean, undefined, budget).reverse() as Tails,
    moments: (): Moments => momentsFrom(mean, mean, 1 / Math.sqrt(mean), 3 + 1 / mean),
  });
}
