/** The moments of any form whose masses are known, by panels that are halved until the density accounts for each one's. */

import { nextDown } from "../math/bits.js";
import { floatBetween } from "../math/search.js";
import { type Points, pointsOf } from "./gauss.js";
import { convergedMoments } from "./moments.js";
import { densityOf, type Form, type Moments } from "./theory.js";

/** Panels of counts up to this long are summed. */
const FEW_COUNTS = 64;
/** Past this many points, panels are taken as they are. Only tails that are mostly rounding get so far. */
const MOST_POINTS = 2_000_000;

/** `massOf` gives the chance of more than one place and at most another. */
export function momentsOfMasses(form: Form, massOf: (from: number, to: number) => number): Moments {
  const { least, most, isInteger } = form;
  const [places, masses]: Points = [[], []];
  const [centre, given] = form.start();
  const spread = Math.max(given, isInteger ? 1 : Math.max(Math.abs(centre) * 1e-15, 1e-300));
  /** Counts are smoothed by straight lines, and a panel of them runs from half a count below to half above. */
  const height = (x: number): number => {
    const k = Math.floor(x);
    return isInteger ? densityOf(form, k) * (k + 1 - x) + densityOf(form, k + 1) * (x - k) : densityOf(form, x);
  };
  const add = (from: number, to: number): void => {
    if (isInteger && to - from <= FEW_COUNTS) {
      for (let i = 1; i <= to - from; i++)
        [places[masses.length], masses[masses.length]] = [from + i, densityOf(form, from + i)];
      return;
    }
    const mass = massOf(from, to);
    if (!(mass > 0)) return;
    const [own, weights] = pointsOf(height, isInteger ? [from + 0.5, to + 0.5] : [from, to]);
    const area = weights.reduce((sum: number, weight: number): number => sum + weight);
    const middle = isInteger ? from + Math.floor((to - from) / 2) : floatBetween(from, to);
    // A panel's error counts by its mass and its distance; rounding of the places limits what halving can gain.
    const reach = Math.max(Math.abs(from - centre), Math.abs(to - centre), spread) / spread;
    const noise = (4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / (to - from);
    const allowed =
      Math.max(isInteger ? 1e-10 : 1e-11, form.hasAtoms ? 0 : noise) * mass +
      1e-16 / reach / reach / reach / reach +
      1e-300;
    const isSettled = Math.abs(area - mass) <= allowed || masses.length > MOST_POINTS;
    if (!isSettled && middle > from && middle < to) {
      add(from, middle);
      add(middle, to);
    } else if (isSettled && area > 0 && area < Infinity) {
      places.push(...own);
      masses.push(...weights.map((weight: number): number => weight * (mass / area)));
    } else {
      places.push(to);
      masses.push(mass);
    }
  };
  const bottom = Math.max(isInteger ? least - 1 : form.hasAtoms && least > -Infinity ? nextDown(least) : least, -1e300);
  const rounded = (x: number): number => (isInteger ? Math.round(x) : x);
  for (
    let from = rounded(centre), step = spread;
    from < Math.min(most, 1e300) && form.tails(from)[1] > 0;
    step *= 1.5
  ) {
    const to = Math.min(rounded(from + step), most);
    add(from, to);
    from = to;
  }
  for (let to = rounded(centre), step = spread; to > bottom && form.tails(to)[0] > 0; step *= 1.5) {
    const from = Math.max(rounded(to - step), bottom);
    add(from, to);
    to = from;
  }
  return convergedMoments([places, masses], centre, spread, [least, most]);
}
