/** A distribution given that it lies within two bounds. It has a table of its own, so the depth of the cut costs nothing. */

import { clamp, LEAST_NORMAL, nextDown } from "../math/bits.js";
import { lazy } from "../plan/sampler.js";
import { type Breaks, inside, listed } from "./breaks.js";
import { between, constant, counts } from "./forms.js";
import { areaOf } from "./gauss.js";
import { momentsOfPart } from "./part-moments.js";
import { densityOf, type Form, type Moments, type Part, type Tails, type Theory } from "./theory.js";

/** The chance of more than `from` and at most `to`, where those have the given tails. */
function massOf(form: Form, from: number, to: number, start: Tails, end: Tails): number {
  const size = Math.min(end[0], start[1]);
  const difference = Math.max(end[0] < start[1] ? end[0] - start[0] : start[1] - end[1], 0);
  if (difference > size / 16) return difference;
  // The tails cancel. The density keeps the digits, and is believed if it agrees with them as far as they go.
  let direct = NaN;
  if (!form.isDiscrete) direct = areaOf((x: number): number => densityOf(form, x), from, to);
  else if (form.isInteger && to - from <= 16)
    for (let k = Math.floor(from) + 1, sum = 0; k <= to; k++) direct = sum += densityOf(form, k);
  return Math.abs(direct - difference) <= 1e-12 * size ? direct : difference;
}

export function massBetween(form: Form, from: number, to: number): number {
  return massOf(form, from, to, form.tails(from), form.tails(to));
}

/** The first or the last count from `end` towards `other` that has a chance, of which there is one. */
function firstPossible(base: Theory, end: number, other: number): number {
  if (!Number.isFinite(end) || !Number.isFinite(other) || densityOf(base, end) > 0) return end;
  const holdsAny = (k: number): boolean => massBetween(base, Math.min(end, k) - 1, Math.max(end, k)) > 0;
  let [empty, full] = [end, other];
  while (Math.abs(full - empty) > 1) {
    const k = empty + Math.trunc((full - empty) / 2);
    if (holdsAny(k)) full = k;
    else empty = k;
  }
  return full;
}

function byDifferences(base: Theory, min: number, max: number): Part | undefined {
  const before = base.isInteger ? min - 1 : base.hasAtoms && min > -Infinity ? nextDown(min) : min;
  const [start, end] = [base.tails(before), base.tails(max)];
  const mass = massOf(base, before, max, start, end);
  if (!(mass > 0)) return undefined;
  if (min === max) return { theory: constant(min, base.isDiscrete), mass };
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
        Math.min(massOf(base, before, x, start, here) / mass, 1),
        Math.min(massOf(base, x, max, here, end) / mass, 1),
      ];
    },
    start: lazy((): [number, number] => [roughly(0.5), (roughly(0.84) - roughly(0.16)) / 2]),
    moments: lazy((): Moments => base.momentsWithin?.(min, max) ?? momentsOfPart(theory, base.tailPower)),
    // From the base, so that cuts of cuts do not multiply their differences.
    cut(from: number, to: number): Part | undefined {
      const part = partOf(base, from, to);
      return part && { theory: part.theory, mass: part.mass / mass };
    },
    isRough: base.isRough,
    isSolid: base.isSolid,
    hasAtoms: base.hasAtoms,
    isDiscrete: base.isDiscrete,
  };
  const theory: Theory = base.isInteger
    ? counts(firstPossible(base, min, max), firstPossible(base, max, min), outline)
    : between(min, max, {
        ...outline,
        breaks: lazy((): Breaks => [...inside(base.breaks(), min, max), listed([min, max])]),
      });
  return { theory, mass };
}

/** Both bounds are included. Undefined if they hold no mass that float64 can state. */
export function partOf(base: Theory, from: number, to: number): Part | undefined {
  const min = Math.max(base.isInteger ? Math.ceil(from) + 0 : from, base.least);
  const max = Math.min(base.isInteger ? Math.floor(to) : to, base.most);
  if (min === base.least && max === base.most) return { theory: base, mass: 1 };
  if (!(min <= max) || min === Infinity || max === -Infinity) return undefined;
  const part = base.cut === undefined ? byDifferences(base, min, max) : base.cut(min, max);
  return part !== undefined && part.mass >= LEAST_NORMAL ? part : undefined;
}
