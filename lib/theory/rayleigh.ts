import type { Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory, tailsOfHazard } from "./theory.js";

export function rayleigh({ scale }: Numbers): Theory {
  const rest = 4 - Math.PI;
  return placed(
    0,
    scale,
    between(0, Infinity, {
      density: (x: number): number => x * Math.exp((-x * x) / 2),
      tails: (x: number): Tails => tailsOfHazard((x * x) / 2),
      quantile: (p: number): number => Math.sqrt(-2 * Math.log1p(-p)),
      moments: (): Moments =>
        momentsFrom(
          Math.sqrt(Math.PI / 2),
          rest / 2,
          (2 * Math.sqrt(Math.PI) * (Math.PI - 3)) / rest ** 1.5,
          (32 - 3 * Math.PI ** 2) / rest ** 2,
        ),
    }),
  );
}
