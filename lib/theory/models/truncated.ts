/** A distribution given that it lies within two bounds. It has a table of its own, so the depth of the cut costs nothing. */

import { lazy } from "../../lazy.js";
import { clamp, LEAST_NORMAL, nextDown } from "../../math/bits.js";
import { between, type Cut, constant, counts, type Moments, massBetween, type Tails, type Theory } from "../forms.js";
import { type Breaks, firstPassing, inside, lattice, listed, placesOf } from "../quantile/breaks.js";
import { continuityOfModel, hasAtoms, hasJumpsOrGaps, isDiscrete, isInteger } from "../quantile/continuity.js";
import { densityOf } from "../quantile/form.js";
import { momentsOfPart } from "./part-moments.js";

/** The first or the last count from `end` towards `other` that has a probability, of which there is one. */
function firstPossible(base: Theory, end: number, other: number): number {
  if (!Number.isFinite(end) || !Number.isFinite(other) || densityOf(base, end) > 0) return end;
  const holdsAny = (k: number): boolean => massBetween(base, Math.min(end, k) - 1, Math.max(end, k)) > 0;
  const way = Math.sign(other - end);
  const run = { ...lattice(1, Math.abs(other - end) - 1), at: (steps: number): number => end + way * steps };
  return run.at(firstPassing(run, holdsAny));
}

/** Where a bound lies in a gap, the end of the nearest stretch between breaks that has a density. */
function endsWithin(base: Theory, min: number, max: number): [number, number] {
  const places = [min, ...inside(base.breaks(), min, max).flatMap(placesOf), max];
  const isHeld = (to: number, i: number): boolean => i > 0 && densityOf(base, places[i - 1] / 2 + to / 2) > 0;
  return places.some(isHeld) ? [places[places.findIndex(isHeld) - 1], places.findLast(isHeld) as number] : [min, max];
}

function byDifferences(base: Theory, min: number, max: number): Cut | undefined {
  const before = isInteger(base) ? min - 1 : hasAtoms(base) && min > -Infinity ? nextDown(min) : min;
  const [start, end] = [base.tails(before), base.tails(max)];
  const mass = massBetween(base, before, max, start, end);
  if (!(mass > 0)) return undefined;
  if (min === max) return { theory: constant(min, isDiscrete(base)), mass };
  /** Roughly, the base's value that has this share of the part below it. */
  const roughly = (share: number): number => {
    const [lower, upper] = [start[0] + share * mass, end[1] + (1 - share) * mass];
    return clamp(base.inverse.at(lower < upper ? Math.min(lower, 0.5) : -Math.min(upper, 0.5), false), min, max);
  };
  const outline = {
    density: (x: number): number => densityOf(base, x) / mass,
    tails(x: number): Tails {
      const here = base.tails(x);
      return [
        Math.min(massBetween(base, before, x, start, here) / mass, 1),
        Math.min(massBetween(base, x, max, here, end) / mass, 1),
      ];
    },
    start: lazy((): [number, number] => [roughly(0.5), (roughly(0.84) - roughly(0.16)) / 2]),
    moments: lazy((): Moments => base.momentsWithin?.(min, max) ?? momentsOfPart(theory, base.tailPower)),
    // From the base, so that cuts of cuts do not multiply their differences.
    cut(from: number, to: number): Cut | undefined {
      const part = partOf(base, from, to);
      return part && { theory: part.theory, mass: part.mass / mass };
    },
    continuity: continuityOfModel("cut", [base]),
  };
  const theory: Theory = isInteger(base)
    ? counts(firstPossible(base, min, max), firstPossible(base, max, min), outline)
    : between(
        min,
        max,
        Object.assign(outline, {
          breaks: lazy((): Breaks => [...inside(base.breaks(), min, max), listed([min, max])]),
          ends: hasJumpsOrGaps(base) ? (): [number, number] => endsWithin(base, min, max) : undefined,
        }),
      );
  return { theory, mass };
}

/** Both bounds are included. Undefined if they hold no mass that float64 can state. */
export function partOf(base: Theory, from: number, to: number): Cut | undefined {
  const min = Math.max(isInteger(base) ? Math.ceil(from) + 0 : from, base.least);
  const max = Math.min(isInteger(base) ? Math.floor(to) : to, base.most);
  if (min === base.least && max === base.most) return { theory: base, mass: 1 };
  if (!(min <= max) || min === Infinity || max === -Infinity) return undefined;
  const part = base.cut === undefined ? byDifferences(base, min, max) : base.cut(min, max);
  return part !== undefined && part.mass >= LEAST_NORMAL ? part : undefined;
}
