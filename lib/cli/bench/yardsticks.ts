/** What both benchmarks time beside the library's own distributions. */
import type { Draw } from "./timing.js";

/** On `Math.random`. Both normals of each pair are used. */
export function boxMuller(): Draw {
  const spare = Float64Array.of(NaN);
  return (): number => {
    const kept = spare[0];
    spare[0] = NaN;
    if (!Number.isNaN(kept)) return kept;
    const radius = Math.sqrt(-2 * Math.log(1 - Math.random()));
    const angle = 2 * Math.PI * Math.random();
    spare[0] = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  };
}

/** A user's density: the standard Gumbel's. */
export function usersDensity(x: number): number {
  return Math.exp(-x - Math.exp(-x));
}
