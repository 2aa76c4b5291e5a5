import type { Tails } from "./special.js";
import { counts, type Moments, momentsFrom, type Numbers, type Theory, tailsOfHazard } from "./theory.js";

export function geometric({ p }: Numbers): Theory {
  const rate = -Math.log1p(-p);
  return counts(1, p === 1 ? 1 : Infinity, {
    density: (k: number): number => p * Math.exp(-(k - 1) * rate),
    tails: (k: number): Tails => tailsOfHazard(k * rate),
    moments: (): Moments => momentsFrom(1 / p, (1 - p) / (p * p), (2 - p) / Math.sqrt(1 - p), 9 + (p * p) / (1 - p)),
  });
}
