import { exp } from "../../math/elementary.js";
import { binomialLogProbability } from "../../math/saddle-point.js";
import { type Context, counts, type Moments, momentsFrom, type Numbers, type Tails, type Theory } from "../forms.js";
import { betaKernel, incompleteBeta } from "../special/beta.js";

export function binomial({ n, p }: Numbers, { budget }: Context): Theory {
  const variance = n * p * (1 - p);
  return counts(p === 1 ? n : 0, p === 0 ? 0 : n, {
    density: (k: number): number =>
      k === 0 || k === n ? exp(binomialLogProbability(k, n, p)) : betaKernel(k, n - k, p) * (n / k / (n - k)),
    tails: (k: number): Tails => incompleteBeta(n - k, k + 1, 1 - p, p, undefined, budget),
    moments: (): Moments =>
      momentsFrom(n * p, variance, (1 - 2 * p) / Math.sqrt(variance), 3 + (1 - 6 * p * (1 - p)) / variance),
  });
}
