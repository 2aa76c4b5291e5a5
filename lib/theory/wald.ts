import { areaOf } from "./quadrature.js";
import { normalCdf, normalDensity, type Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory } from "./theory.js";

/** The normal's upper tail over its density (Mills's ratio), by Laplace's fraction where both would underflow. */
function millsRatio(z: number): number {
  if (z < 5) return normalCdf(-z) / normalDensity(z);
  let fraction = z;
  for (let k = 60; k > 0; k--) fraction = z + k / fraction;
  return 1 / fraction;
}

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
      moments: (): Moments => momentsFrom(1, spread, 3 * Math.sqrt(spread), 3 + 15 * spread),
    }),
  );
}
