import { stirlingError } from "../math/saddle-point.js";
import { incompleteBeta, type Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, type Theory } from "./theory.js";

export function studentT({ df }: Numbers): Theory {
  const half = df / 2;
  const logPeak = stirlingError(half + 0.5) - stirlingError(half) + half * Math.log1p(1 / df) - 0.5;
  /** log(1 + x² / df), also where the square is beyond float64. */
  const logBase = (x: number): number =>
    (x * x) / df < 1e300 ? Math.log1p((x * x) / df) : 2 * Math.log(Math.abs(x)) - Math.log(df);
  return between(-Infinity, Infinity, {
    density: (x: number): number => Math.exp(logPeak - (half + 0.5) * logBase(x)) / Math.sqrt(2 * Math.PI),
    tails(x: number): Tails {
      const tail =
        (x * x) / df < 1e300
          ? incompleteBeta(half, 0.5, 1 / (1 + (x * x) / df), 1 / (1 + df / (x * x)))[0] / 2
          : Math.exp(logPeak - half * logBase(x)) / Math.sqrt(2 * Math.PI * df);
      return x < 0 ? [tail, 1 - tail] : [1 - tail, tail];
    },
    quantile: (p: number): number | undefined => (p === 0.5 ? 0 : undefined),
    moments: (): Moments =>
      momentsFrom(
        df > 1 ? 0 : NaN,
        df > 2 ? df / (df - 2) : df > 1 ? Infinity : NaN,
        df > 3 ? 0 : NaN,
        df > 4 ? 3 + 6 / (df - 4) : df > 2 ? Infinity : NaN,
      ),
  });
}
