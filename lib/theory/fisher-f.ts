import { densityAtZero } from "./gamma.js";
import { betaKernel, incompleteBeta, type Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, type Theory } from "./theory.js";

export function fisherF({ df1, df2 }: Numbers): Theory {
  const [a, b] = [df1 / 2, df2 / 2];
  /** The beta's x and 1 - x. */
  const shares = (x: number): [number, number] => [x / (x + df2 / df1), df2 / df1 / (x + df2 / df1)];
  return between(0, Infinity, {
    density: (x: number): number => (x === 0 ? densityAtZero(a, 1) : betaKernel(a, b, ...shares(x)) / x),
    tails: (x: number): Tails => incompleteBeta(a, b, ...shares(x)),
    moments(): Moments {
      const mean = df2 > 2 ? df2 / (df2 - 2) : Infinity;
      const sum = df1 + df2 - 2;
      return momentsFrom(
        mean,
        df2 > 4 ? (2 * mean * mean * sum) / (df1 * (df2 - 4)) : Infinity,
        df2 > 6 ? ((df1 + sum) / (df2 - 6)) * Math.sqrt((8 * (df2 - 4)) / (df1 * sum)) : NaN,
        df2 > 8
          ? 3 + (12 * (5 * df2 - 22 + ((df2 - 4) * (df2 - 2) ** 2) / (df1 * sum))) / ((df2 - 6) * (df2 - 8))
          : NaN,
      );
    },
  });
}
