/** The modes, dips and bins of a profile, each with its own width. */

import { lastAtOrBelow } from "../../math/search.js";
import type { Pole } from "./poles.js";
import type { Profile } from "./profile.js";
import type { Survey } from "./survey.js";

export interface Feature {
  readonly place: number;
  readonly width: number;
}

/** A feature stands out by this share of its height, and holds this share of the area. */
const LEAST_CONTRAST = 0.01;
const LEAST_SHARE = 1e-8;

/** The nodes at which the heights turn by more than the least contrast, with the first and the last. */
function turningPoints(heights: Float64Array): number[] {
  const turns = [0];
  let [extreme, direction] = [0, 0];
  for (let i = 1; i < heights.length; i++) {
    const change = heights[i] - heights[extreme];
    if (direction * change > 0) {
      extreme = i;
    } else if (Math.abs(change) > LEAST_CONTRAST * Math.max(heights[i], heights[extreme])) {
      if (direction !== 0) turns.push(extreme);
      [extreme, direction] = [i, Math.sign(change)];
    }
  }
  return extreme > 0 ? [...turns, extreme] : turns;
}

/** Going from a node in a direction, where the heights cross `height`; or the profile's end. */
function crossing({ x, heights }: Profile, start: number, direction: number, height: number): number {
  const side = Math.sign(heights[start] - height);
  let node = start;
  while (Math.sign(heights[node + direction] - height) === side) node += direction;
  const next = node + direction;
  if (next < 0 || next >= x.length) return x[node];
  return x[node] + (x[next] - x[node]) * ((height - heights[node]) / (heights[next] - heights[node]));
}

/** Narrowest first. A mode's or a dip's width is that at half its height or depth. */
export function featuresOf({ profile, poles }: Survey): Feature[] {
  const { x, heights, areas, total } = profile;
  const features: Feature[] = [];
  const add = (from: number, to: number, height: number): void => {
    if ((to - from) * height > LEAST_SHARE * total && to - from < 1e290)
      features.push({ place: from / 2 + to / 2, width: to - from });
  };
  const turns = turningPoints(heights);
  turns.forEach((node: number, i: number): void => {
    const [before, after] = [turns[i - 1], turns[i + 1]].map((other: number | undefined): number =>
      other === undefined ? Infinity : heights[other] - heights[node],
    );
    const rise = Math.abs(before) < Math.abs(after) ? before : after;
    const isEmptyEnd = rise > 0 && (before === Infinity || after === Infinity);
    if (
      rise === Infinity ||
      isEmptyEnd ||
      poles.some((pole: Pole): boolean => Math.abs(pole.at - x[node]) <= 2 * pole.reach)
    )
      return;
    const half = heights[node] + rise / 2;
    add(crossing(profile, node, -1, half), crossing(profile, node, 1, half), Math.abs(rise));
  });
  // A level stretch that a step ends is a bin, even on a staircase.
  for (let first = 0, last = 0; first < x.length; first = ++last) {
    while (heights[last + 1] === heights[first]) last++;
    const isStep = (node: number): boolean =>
      !(Math.abs(heights[node] - heights[first]) <= LEAST_CONTRAST * heights[first]);
    if (last > first && isStep(first - 1) && isStep(last + 1)) add(x[first], x[last], heights[first]);
  }
  // Poles have no width, so the middle half of the mass stands in.
  if (poles.length > 0) add(x[lastAtOrBelow(areas, total / 4)], x[lastAtOrBelow(areas, 0.75 * total)], Infinity);
  return features.sort((a: Feature, b: Feature): number => a.width - b.width);
}
