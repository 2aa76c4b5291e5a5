import { exp } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import { counts, type Moments, momentsFrom, type Numbers, type Tails, type Theory, tailsOfHazard } from "../forms.js";

export function geometric({ p }: Numbers): Theory {
  const rate = -log1p(-p);
  return counts(1, p === 1 ? 1 : Infinity, {
    density: (k: number): number => p * exp(-(k - 1) * rate),
    tails: (k: number): Tails => tailsOfHazard(k * rate),
    start: (): [number, number] => [0.7 / rate, 1 / rate],
    moments: (): Moments => momentsFrom(1 / p, (1 - p) / (p * p), (2 - p) / Math.sqrt(1 - p), 9 + (p * p) / (1 - p)),
  });
}
