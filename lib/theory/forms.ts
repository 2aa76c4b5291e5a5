/** The forms that many theories share, and the words that each is written in. */

import { lazy } from "../lazy.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { exp } from "../math/elementary.js";
import { expm1 } from "../math/power.js";
import type { Step, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { type Breaks, lattice, listed, mapped } from "./quantile/breaks.js";
import { continuityOf, continuityOfModel, hasAtoms, isDiscrete, isInteger } from "./quantile/continuity.js";
import { CountSearch } from "./quantile/count-search.js";
import { densityOf, type Form, type Inverse } from "./quantile/form.js";
import { tabledForm, transformed } from "./quantile/inverse.js";
import { areaOf } from "./special/gauss.js";
import { type Moments, momentsFrom, moved } from "./special/moments.js";
import { stepsWithin } from "./special/steps.js";
import type { Tails } from "./special/tails.js";
import type { Theory } from "./theory.js";

export { type Moments, momentsFrom, moved, weightedMoments } from "./special/moments.js";
export type { Tails } from "./special/tails.js";
export type { Context, Cut, Lists, Numbers, Theory } from "./theory.js";

/** A theory without what follows from the rest. Without `start`, searches begin by the moments. */
type Outline = Pick<Theory, "density" | "tails" | "moments"> & Partial<Omit<Theory, "least" | "most">>;

const startOf = ({ mean, sd }: Moments): [number, number] => [mean, sd];

type Invert = (form: Form) => Inverse;

/** The tails where -log P(X > x) is `hazard`. */
export function tailsOfHazard(hazard: number): Tails {
  return [-expm1(-hazard), exp(-hazard)];
}

/** The steps of `tailOf`, between two bounds, for a form whose tails have the given steps. */
export function tailStepsWithin(least: number, most: number, tails: (x: Step) => Value[]): Theory["tailSteps"] {
  return (x: Step, isUpper: boolean): Value =>
    stepsWithin(least, most, (inside: Step): Value => {
      const [own, other] = isUpper ? tails(inside).reverse() : tails(inside);
      return v.ifBelow(other, 0.25, v.sub(1, other), own);
    })(x);
}

export function planTailsOfHazard(hazard: Value): Value[] {
  const negated = v.mul(-1, hazard);
  return [v.mul(-1, v.expm1(negated)), v.exp(negated)];
}

/** Every theory has the same fields in the same order, which keeps the code that reads them fast. */
function assembled(least: number, most: number, outline: Outline, tails: Form["tails"], invert: Invert): Theory {
  const theory = {
    density: outline.density,
    tails,
    start: outline.start ?? lazy((): [number, number] => startOf(outline.moments())),
    least,
    most,
    continuity: outline.continuity ?? continuityOf("smooth"),
    breaks: outline.breaks ?? ((): Breaks => [listed([least, most].filter(Number.isFinite))]),
    moments: outline.moments,
    momentsWithin: outline.momentsWithin,
    tailPower: outline.tailPower,
    densitySteps: outline.densitySteps && stepsWithin(least, most, outline.densitySteps),
    signedTailSteps: outline.signedTailSteps && stepsWithin(least, most, outline.signedTailSteps),
    tailSteps: outline.tailSteps,
    ends: outline.ends,
    cut: outline.cut,
    inverse: outline.inverse as Inverse,
  };
  theory.inverse ??= invert(theory);
  return theory;
}

/** One value. If it `isCounted`, as discrete values are, its density is its probability, and otherwise infinite. */
export function constant(value: number, isCounted: boolean = false): Theory {
  const outline: Outline = {
    density: (x: number): number => (x !== value ? 0 : isCounted ? 1 : Infinity),
    tails: (x: number): Tails => (x < value ? [0, 1] : [1, 0]),
    moments: (): Moments => momentsFrom(value, Number.isFinite(value) ? 0 : Infinity, NaN, NaN),
    inverse: { at: (): number => value },
    continuity: continuityOf(!isCounted ? "atoms" : Number.isSafeInteger(value) ? "integer" : "discrete"),
  };
  return assembled(value, value, outline, outline.tails, tabledForm);
}

/** A theory whose `tails` needs to work only below its top, and from its bottom on only if it has atoms. */
export function between(least: number, most: number, outline: Outline, invert: Invert = tabledForm): Theory {
  const { tails, continuity = continuityOf("smooth") } = outline;
  if (least === most) return constant(least, isDiscrete({ continuity }));
  const startsWithAtom = hasAtoms({ continuity }) && least > -Infinity;
  const bounded = (x: number): Tails =>
    x < least || (x === least && !startsWithAtom) ? [0, 1] : x >= most ? [1, 0] : tails(x);
  return assembled(least, most, outline, bounded, invert);
}

/** Integers from `least` to `most`. `tails` gets one of them that is not the last, and `density` any. */
export function counts(least: number, most: number, outline: Outline): Theory {
  const { density, tails } = outline;
  // A spread that gains fields would get a new shape from V8 each time, and take ten times as long.
  const whole: Outline = Object.assign({}, outline, {
    density: (x: number): number => (Number.isInteger(x) ? density(x) : 0),
    tails: (x: number): Tails => tails(Math.floor(x)),
    breaks: outline.breaks ?? lazy((): Breaks => [lattice(least, most)]),
    continuity: outline.continuity ?? continuityOf("integer"),
  });
  return between(least, most, whole, (form: Form): Inverse => {
    const search = new CountSearch(form);
    return { at: (probability: number, isComplement: boolean): number => search.at(probability, isComplement) };
  });
}

/** location + scale * another's quantiles. */
export function stretched(location: number, scale: number, inner: Inverse): Inverse {
  const at = (z: number): number => location + scale * z;
  return transformed(inner, at, (z: Value): Value => v.affine(location, scale, z));
}

/** A continuous form, moved and stretched by a scale >= 0. */
export function placed(location: number, scale: number, form: Theory, cut?: Theory["cut"]): Theory {
  if (scale === 0) return constant(location);
  const { density, tails, densitySteps, signedTailSteps, tailSteps, ends } = form;
  const isStandard = location === 0 && scale === 1;
  // Far out in a power law the density may underflow, though that over a tiny scale does not.
  const isShrunk = form.tailPower !== undefined && scale < 1e-15;
  const at = (z: number): number => location + scale * z;
  const standard = (x: Step): Step => (isStandard ? x : (v.div(v.sub(x, location), scale) as Step));
  return between(at(form.least), at(form.most), {
    density(x: number): number {
      const z = Math.min(Math.max((x - location) / scale, form.least), form.most);
      const own = Number.isFinite(z) ? density(z) : 0;
      const isLost = isShrunk && own < LEAST_NORMAL && Math.abs(z) > 1e20;
      return isLost ? ((form.tailPower as number) * tails(z)[+(z > 0)]) / Math.abs(x - location) : own / scale;
    },
    tails: (x: number): Tails => tails((x - location) / scale),
    start(): [number, number] {
      const [centre, spread] = form.start();
      return [at(centre), scale * spread];
    },
    breaks: lazy((): Breaks => mapped(form.breaks(), at)),
    tailPower: form.tailPower,
    moments: (): Moments => moved(form.moments(), location, scale),
    inverse: isStandard ? form.inverse : stretched(location, scale, form.inverse),
    densitySteps: isShrunk
      ? undefined
      : densitySteps && ((x: Step): Step => v.div(densitySteps(standard(x)), scale) as Step),
    signedTailSteps: signedTailSteps && ((x: Step): Step => signedTailSteps(standard(x))),
    tailSteps: tailSteps && ((x: Step, isUpper: boolean): Value => tailSteps(standard(x), isUpper)),
    ends: ends && ((): [number, number] => ends().map(at) as [number, number]),
    continuity: continuityOfModel("image", [form]),
    cut,
  });
}

/** The probability of more than `from` and at most `to`, where those have the given tails. */
export function massBetween(
  form: Form,
  from: number,
  to: number,
  start: Tails = form.tails(from),
  end: Tails = form.tails(to),
): number {
  const size = Math.min(end[0], start[1]);
  const difference = Math.max(end[0] < start[1] ? end[0] - start[0] : start[1] - end[1], 0);
  if (difference > size / 16) return difference;
  // The tails cancel. The density keeps the digits, and is believed if it agrees with them as far as they go.
  let direct = NaN;
  if (!isDiscrete(form)) direct = areaOf((x: number): number => densityOf(form, x), from, to);
  else if (isInteger(form) && to - from <= 16)
    for (let k = Math.floor(from) + 1, sum = 0; k <= to; k++) direct = sum += densityOf(form, k);
  return Math.abs(direct - difference) <= 1e-12 * size ? direct : difference;
}
