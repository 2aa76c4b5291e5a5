import type { Tails } from "./special.js";
import { between, type Moments, type Numbers, type Theory } from "./theory.js";

export function uniform({ min, max }: Numbers): Theory {
  // A width beyond float64 is taken at half size.
  const unit = max - min < Infinity ? 1 : 2;
  const distance = (from: number, to: number): number => to / unit - from / unit;
  const width = distance(min, max);
  return between(min, max, {
    density: (): number => 1 / width / unit,
    tails: (x: number): Tails => [distance(min, x) / width, distance(x, max) / width],
    quantile: (p: number): number => unit * (p <= 0.5 ? min / unit + width * p : max / unit - width * (1 - p)),
    moments: (): Moments => ({
      mean: min / 2 + max / 2,
      sd: (width / Math.sqrt(12)) * unit,
      skewness: 0,
      kurtosis: 1.8,
    }),
  });
}
