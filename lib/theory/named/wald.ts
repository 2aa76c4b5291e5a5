import { between, placed } from "../forms.js";
import { millsRatio, normalCdf, normalDensity } from "../special/gamma.js";
import { areaOf } from "../special/gauss.js";
import { type Moments, momentsFrom } from "../special/moments.js";
import type { Tails } from "../special/tails.js";
import type { Numbers, Theory } from "../theory.js";

export function wald({ mean, shape }: Numbers): Theory {
  const spread = mean / shape;
  return placed(
    0,
    mean,
    between(0, Infinity, {
      density: (x: number): number =>
        x === 0 ? 0 : normalDensity((x - 1) / Math.sqrt(spread * x)) / Math.sqrt(spread * x) / x,
      tails(x: number): Tails {
        const root = Math.sqrt(spread) * Math.sqrt(x);
        const z = (x - 1) / root;
        const mirrored = normalDensity(z) * millsRatio((x + 1) / root);
        // The upper tail is the difference of two of Mills's ratios; where they lie close, that of their slope's integral.
        const upper =
          root > 20
            ? normalDensity(z) *
              (2 / root) *
              areaOf((t: number): number => 1 - (z + (2 * t) / root) * millsRatio(z + (2 * t) / root), 0, 1)
            : normalCdf(-z) - mirrored;
        return [Math.min(normalCdf(z) + mirrored, 1), z < -37 ? 1 : Math.max(upper, 0) || 0];
      },
      start: (): [number, number] => [1 / (1 + spread / 2), Math.sqrt(spread) / (1 + spread * Math.sqrt(spread))],
      moments: (): Moments => momentsFrom(1, spread, 3 * Math.sqrt(spread), 3 + 15 * spread),
    }),
  );
}
