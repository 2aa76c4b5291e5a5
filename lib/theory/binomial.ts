import { exp } from "../math/elementary.js";
import { binomialLogChance } from "../math/saddle-point.js";
import { counts } from "./forms.js";
import { momentsFrom } from "./moments.js";
import { betaKernel, incompleteBeta } from "./special.js";
import type { Moments, Numbers, Tails, Theory } from "./theory.js";

export function binomial({ n, p }: Numbers): Theory {
  const variance = n * p * (1 - p);
  return counts(p === 1 ? n : 0, p === 0 ? 0 : n, {
    density: (k: number): number =>
      k === 0 || k === n ? exp(binomialLogChance(k, n, p)) : betaKernel(k, n - k, p) * (n / k / (n - k)),
    tails: (k: number): Tails => incompleteBeta(n - k, k + 1, 1 - p, p),
    moments: (): Moments =>
      momentsFrom(n * p, variance, (1 - 2 * p) / Math.sqrt(variance), 3 + (1 - 6 * p * (1 - p)) / variance),
  });
}
