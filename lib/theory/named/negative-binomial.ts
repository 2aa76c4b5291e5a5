import { pow } from "../../math/power.js";
import { type Context, counts, type Moments, momentsFrom, type Numbers, type Tails, type Theory } from "../forms.js";
import { betaKernel, incompleteBeta } from "../special/beta.js";

/** Further out the formulas overflow, and no count has a probability that float64 can state. */
const FARTHEST = 1e300;

export function negativeBinomial({ n, p }: Numbers, { budget }: Context): Theory {
  const failures = n * (1 - p);
  return counts(0, p === 1 || n < 1e-305 ? 0 : Infinity, {
    density: (k: number): number => (k === 0 ? pow(p, n) : k > FARTHEST ? 0 : betaKernel(n, k, p) / k),
    tails: (k: number): Tails => incompleteBeta(n, Math.min(k, FARTHEST) + 1, p, 1 - p, undefined, budget),
    moments: (): Moments =>
      momentsFrom(failures / p, failures / (p * p), (2 - p) / Math.sqrt(failures), 3 + 6 / n + (p * p) / failures),
  });
}
