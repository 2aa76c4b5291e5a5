import { fromTable } from "./from-table.js";
import { constant, type Moments, type Numbers, type Theory } from "./theory.js";

export function triangular({ min, mode, max }: Numbers): Theory {
  if (min === max) return constant(min);
  const below = (mode - min) / (max - min);
  const above = (max - mode) / (max - min);
  const spread = 1 - below * above;
  // An upright side is no piece.
  const kept = (_: number, i: number): boolean => [below > 0, true, above > 0][i];
  return {
    ...fromTable({ x: [min, mode, max].filter(kept), density: [0, 1, 0].filter(kept) }),
    moments: (): Moments => ({
      mean: min / 3 + mode / 3 + max / 3,
      sd: (max - min) * Math.sqrt(spread / 18),
      skewness: (Math.SQRT2 * (above - below) * (1 + below) * (1 + above)) / (5 * spread ** 1.5),
      kurtosis: 2.4,
    }),
  };
}
