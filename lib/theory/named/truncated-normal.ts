import { exp } from "../../math/elementary.js";
import { between, constant, type Numbers, type Tails, type Theory } from "../forms.js";
import { millsRatio } from "../special/gamma.js";
import { areaOf, evenNodes, pointsOf } from "../special/gauss.js";
import { type Moments, moved, weightedMoments } from "../special/moments.js";

/** The normal's density at `by` sd beyond a place that is z sd out, over that at the place. */
function fall(z: number, by: number): number {
  return exp(-by * (z + by / 2));
}

/** The area under that over a length, for z >= 0. Over a short one, the two ratios of Mills would cancel. */
function areaBeyond(z: number, length: number, sd: number): number {
  const by = length / sd;
  if (by * (z + by) < 1) return length * areaOf((t: number): number => fall(z, t * by), 0, 1);
  return sd * (millsRatio(z) - (by < 40 ? fall(z, by) * millsRatio(z + by) : 0));
}

/** Heights are taken relative to the peak within the interval, so that a far interval does not underflow. */
export function truncatedNormal({ mean, sd, min, max }: Numbers): Theory {
  const peak = Math.min(Math.max(mean, min), max);
  const start = Math.abs(peak - mean) / sd;
  // Out to where the height is e^-720.
  const reach = sd * (1440 / (start + Math.sqrt(start * start + 1440)));
  if (!(Math.max(min, peak - reach) < Math.min(max, peak + reach))) return constant(peak);
  const height = (x: number): number => fall(start, Math.abs(x - peak) / sd);
  const [left, right] = [areaBeyond(start, peak - min, sd), areaBeyond(start, max - peak, sd)];
  const total = left + right;
  const [from, to] = [Math.max(min - peak, -reach), Math.min(max - peak, reach)];
  return between(min, max, {
    density: (x: number): number => height(x) / total,
    tails(x: number): Tails {
      const distance = Math.abs(x - peak);
      const outer = (height(x) * areaBeyond(start + distance / sd, x < peak ? x - min : max - x, sd)) / total;
      const inner = outer < 0.75 ? 1 - outer : ((x < peak ? right : left) + areaBeyond(start, distance, sd)) / total;
      return x === peak ? [left / total, right / total] : x < peak ? [outer, inner] : [inner, outer];
    },
    start: (): [number, number] => [peak + (right - left) / 2, total / 2.5],
    moments(): Moments {
      // About the peak, so that a large offset costs no precision.
      const own = weightedMoments(
        ...pointsOf((by: number): number => fall(start, Math.abs(by) / sd), evenNodes(from, to)),
      );
      return from === -to ? { ...own, mean: peak, meanLow: 0, skewness: 0 } : moved(own, peak);
    },
  });
}
