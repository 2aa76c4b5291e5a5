import { evenNodes, integrated } from "./quadrature.js";
import { constant, type Numbers, symmetricAbout, type Theory } from "./theory.js";

/** Heights are taken relative to the peak within the interval, so that a far interval does not underflow. */
export function truncatedNormal({ mean, sd, min, max }: Numbers): Theory {
  const peak = Math.min(Math.max(mean, min), max);
  const start = (peak - mean) / sd;
  // Out to where the height is e^-720.
  const reach = sd * (1440 / (Math.abs(start) + Math.hypot(start, Math.sqrt(1440))));
  const [from, to] = [Math.max(min, peak - reach), Math.min(max, peak + reach)];
  if (!(from < to)) return constant(peak);
  const height = (x: number): number => Math.exp(-((x - peak) / sd) * (start + (x - peak) / sd / 2));
  const theory = integrated(height, evenNodes(from, to), min, max);
  return mean - min === max - mean ? symmetricAbout(mean, theory) : theory;
}
