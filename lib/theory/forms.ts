/** The forms that many theories share. */

import { exp } from "../math/elementary.js";
import { expm1 } from "../math/power.js";
import type { Step, Value } from "../plan/plan.js";
import { lazy } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { type Breaks, lattice, listed, mapped } from "./breaks.js";
import { CountSearch } from "./count-search.js";
import { tabledForm, transformed } from "./inverse.js";
import { momentsFrom } from "./moments.js";
import { stepsWithin } from "./special-steps.js";
import type { Form, Inverse, Moments, Tails, Theory } from "./theory.js";

/** A theory without what follows from the rest. Without `start`, searches begin by the moments. */
type Outline = Pick<Theory, "density" | "tails" | "moments"> & Partial<Omit<Theory, "least" | "most">>;

/** The tails where -log P(X > x) is `hazard`. */
export function tailsOfHazard(hazard: number): Tails {
  return [-expm1(-hazard), exp(-hazard)];
}

/** The tails of a form that is symmetric about 0, from the smaller one. */
export function tailsOfEven(x: number, tail: number): Tails {
  return x > 0 ? [1 - tail, tail] : [tail, 1 - tail];
}

/** Every theory has the same fields in the same order, which keeps the code that reads them fast. */
function assembled(
  least: number,
  most: number,
  outline: Outline,
  tails: Form["tails"],
  invert: (form: Form) => Inverse,
): Theory {
  const theory = {
    density: outline.density,
    tails,
    start: outline.start ?? lazy((): [number, number] => startOf(outline.moments())),
    least,
    most,
    isRough: outline.isRough,
    isSolid: outline.isSolid,
    hasAtoms: outline.hasAtoms,
    isDiscrete: outline.isDiscrete,
    isInteger: outline.isInteger,
    hasExactTails: outline.hasExactTails,
    breaks: outline.breaks ?? ((): Breaks => [listed([least, most].filter(Number.isFinite))]),
    moments: outline.moments,
    momentsWithin: outline.momentsWithin,
    tailPower: outline.tailPower,
    densitySteps: outline.densitySteps && stepsWithin(least, most, outline.densitySteps),
    chanceSteps: outline.chanceSteps && stepsWithin(least, most, outline.chanceSteps),
    cut: outline.cut,
    inverse: outline.inverse as Inverse,
  };
  theory.inverse ??= invert(theory);
  return theory;
}

function startOf({ mean, sd }: Moments): [number, number] {
  return [mean, sd];
}

/** One value. Unless it is discrete, its density is infinite. */
export function constant(value: number, isDiscrete: boolean = false): Theory {
  const outline: Outline = {
    density: (x: number): number => (x !== value ? 0 : isDiscrete ? 1 : Infinity),
    tails: (x: number): Tails => (x < value ? [0, 1] : [1, 0]),
    moments: (): Moments => momentsFrom(value, Number.isFinite(value) ? 0 : Infinity, NaN, NaN),
    inverse: { at: (): number => value },
    isRough: true,
    hasAtoms: true,
    isDiscrete,
    isInteger: isDiscrete && Number.isSafeInteger(value),
  };
  return assembled(value, value, outline, outline.tails, tabledForm);
}

/** A theory whose `tails` needs to work only below its top, and from its bottom on only if it has atoms. */
export function between(
  least: number,
  most: number,
  outline: Outline,
  invert: (form: Form) => Inverse = tabledForm,
): Theory {
  if (least === most) return constant(least, outline.isDiscrete);
  const { tails, hasAtoms } = outline;
  const bounded = (x: number): Tails =>
    x < least || (x === least && !(hasAtoms && x > -Infinity)) ? [0, 1] : x >= most ? [1, 0] : tails(x);
  return assembled(least, most, outline, bounded, invert);
}

/** Integers from `least` to `most`. `tails` gets one of them that is not the last, and `density` any. */
export function counts(least: number, most: number, outline: Outline): Theory {
  const { density, tails } = outline;
  const whole: Outline = {
    density: (x: number): number => (Number.isInteger(x) ? density(x) : 0),
    tails: (x: number): Tails => tails(Math.floor(x)),
    moments: outline.moments,
    momentsWithin: outline.momentsWithin,
    breaks: outline.breaks ?? lazy((): Breaks => [lattice(least, most)]),
    start: outline.start,
    cut: outline.cut,
    hasExactTails: outline.hasExactTails,
    isRough: true,
    hasAtoms: true,
    isDiscrete: true,
    isInteger: true,
  };
  return between(least, most, whole, (form: Form): Inverse => {
    const search = new CountSearch(form);
    return { at: (chance: number, isComplement: boolean): number => search.at(chance, isComplement) };
  });
}

/** location + scale * another's quantiles. */
export function stretched(location: number, scale: number, inner: Inverse): Inverse {
  return transformed(
    inner,
    (z: number): number => location + scale * z,
    (z: Value): Value => v.affine(location, scale, z),
  );
}

/** A continuous form, moved and stretched by a scale >= 0. */
export function placed(location: number, scale: number, form: Theory, cut?: Theory["cut"]): Theory {
  if (scale === 0) return constant(location);
  const { density, tails, densitySteps, chanceSteps } = form;
  const isStandard = location === 0 && scale === 1;
  const at = (z: number): number => location + scale * z;
  const standard = (x: Step): Step => (isStandard ? x : (v.div(v.sub(x, location), scale) as Step));
  return between(at(form.least), at(form.most), {
    density(x: number): number {
      const z = Math.min(Math.max((x - location) / scale, form.least), form.most);
      return Number.isFinite(z) ? density(z) / scale : 0;
    },
    tails: (x: number): Tails => tails((x - location) / scale),
    start(): [number, number] {
      const [centre, spread] = form.start();
      return [at(centre), scale * spread];
    },
    breaks: lazy((): Breaks => mapped(form.breaks(), at)),
    tailPower: form.tailPower,
    moments(): Moments {
      const own = form.moments();
      return { ...own, mean: at(own.mean), sd: scale * own.sd };
    },
    inverse: isStandard ? form.inverse : stretched(location, scale, form.inverse),
    densitySteps: densitySteps && ((x: Step): Step => v.div(densitySteps(standard(x)), scale) as Step),
    chanceSteps: chanceSteps && ((x: Step): Step => chanceSteps(standard(x))),
    isRough: form.isRough,
    isSolid: form.isSolid,
    hasExactTails: form.hasExactTails,
    cut,
  });
}
