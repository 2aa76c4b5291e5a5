/** Rounding noise in a user's function, such as a long sum of large logarithms has. */
import { lastAtOrBelow } from "../../math/search.js";
import { type Density, refuse } from "./density.js";
import type { Profile } from "./profile.js";

/** The most noise that is sampled, as its root mean square over the density. */
const MOST_NOISE = 3e-4;
/** How far apart two values may lie, in root mean squares. */
const SPREAD = 16;
const PLACES = 12;
const PROBES = 16;

/**
 * The root mean square of relative noise, from fourth differences at steps of `share` of the density's width. They
 * leave nothing of a smooth function, and the upper quartile of the places leaves out the few that meet a jump.
 */
function measure(density: Density, { x, areas, total }: Profile, share: number): number {
  const placeOf = (p: number): number => x[Math.min(lastAtOrBelow(areas, p * total) + 1, x.length - 1)];
  const found = Array.from({ length: PLACES }, (_: unknown, i: number): number => {
    const [from, to] = [placeOf((i + 0.5) / (PLACES + 1)), placeOf((i + 1.5) / (PLACES + 1))];
    // Within a few floats, differences show only the spacing of x.
    if (to - from < 1e-11 * Math.abs(from)) return 0;
    const step = Math.max(PLACES * share * (to - from), 1e-15 * Math.abs(from));
    let values = Array.from({ length: PROBES }, (_probe: unknown, k: number): number =>
      density.probe(Math.min(from + (to - from) * 0.382 + k * step, x[x.length - 1])),
    );
    const unit = density.isLog ? 1 : Math.max(...values);
    for (let order = 0; order < 4; order++)
      values = values.slice(1).map((value: number, k: number): number => value - values[k]);
    // A fourth difference of white noise has 70 times its variance.
    return (
      Math.sqrt(
        values.reduce((sum: number, value: number): number => sum + (value / unit) * (value / unit), 0) /
          (70 * values.length),
      ) || 0
    );
  });
  return found.sort((a: number, b: number): number => a - b)[(3 * PLACES) / 4];
}

/** A survey that expects no noise would chase it through all its evaluations, so it gets only as many as could succeed. */
export function limitIfNoisy(density: Density, profile: Profile): void {
  if (density.noise > 0) return;
  const left = density.evaluationsLeft;
  density.evaluationsLeft = Infinity;
  const noise = measure(density, profile, 1e-7);
  density.evaluationsLeft = Math.min(left, noise > 5e-6 ? 50_000 : noise > 3e-7 ? 700_000 : Infinity);
}

/** For a function that a survey has not bounded: the noise to expect in another, or 0 if noise was not the cause. */
export function noiseOf(density: Density, profile: Profile): number {
  density.evaluationsLeft = Infinity;
  const fine = measure(density, profile, 1e-7);
  if (fine > MOST_NOISE) {
    throw refuse(
      `pdf's noise must be at most about 1e-4 of its value, got ${fine.toPrecision(2)}; for a long sum of logarithms, subtract each term's value at the mode`,
    );
  }
  // A fine ripple, too small to matter, is as good as noise.
  const coarse = measure(density, profile, 1e-4);
  const noise = coarse < MOST_NOISE ? Math.max(fine, coarse) : fine;
  return noise > 1e-8 ? SPREAD * noise : 0;
}
