import { between, type Moments, momentsFrom, type Numbers, placed, type Theory, tailsOfHazard } from "./theory.js";

export function exponential({ rate }: Numbers): Theory {
  return placed(
    0,
    1 / rate,
    between(0, Infinity, {
      density: (x: number): number => Math.exp(-x),
      tails: tailsOfHazard,
      quantile: (p: number): number => -Math.log1p(-p),
      moments: (): Moments => momentsFrom(1, 1, 2, 9),
    }),
  );
}
