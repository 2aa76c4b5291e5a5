/** shift + scale * x. Where x has atoms, their images are the very floats that the draws are. */

import { nextDown, nextUp } from "../math/bits.js";
import { floatBetween } from "../math/search.js";
import type { Step, Value } from "../plan/plan.js";
import { lazy } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { type Breaks, mirrored } from "./breaks.js";
import { between, constant, placed, stretched } from "./forms.js";
import { Pieces } from "./pieces.js";
import { densityOf, type Inverse, type Moments, type Part, ROUNDING, type Tails, type Theory } from "./theory.js";
import { massBetween, partOf } from "./truncated.js";
import { spend } from "./work.js";

function reflectedInverse(
  { inverse: { at, steps }, isRough, isDiscrete, isSolid }: Theory,
  own: () => Theory,
): Inverse {
  if (!isRough)
    return {
      at: (chance: number): number => 0 - at(-chance, false),
      steps: steps && ((chance: Step): Value => v.sub(0, steps(v.sub(0, chance) as Step))),
    };
  // The start of a flat stretch is the end of the one in the mirror, which a chance just past it finds.
  // That is exact among atoms alone; beside a density, the breaks say where the step is.
  const pieces = lazy((): Pieces => new Pieces(own()));
  return {
    at(chance: number, isComplement: boolean): number {
      const step = isDiscrete || isSolid ? NaN : pieces().stepAt(chance, isComplement);
      if (!Number.isNaN(step)) return step;
      const size = Math.abs(chance);
      const past = Math.min(3 * ROUNDING * size + (isComplement ? Number.EPSILON / 2 : 0), size / 2) - chance;
      return 0 - at(past > 0.5 ? past - 1 : past, false);
    },
  };
}

function reflected(base: Theory): Theory {
  const theory: Theory = between(0 - base.most, 0 - base.least, {
    density: (x: number): number => base.density(0 - x),
    tails(x: number): Tails {
      const tails = base.tails(base.hasAtoms ? nextDown(-x) : -x);
      return [tails[1], tails[0]];
    },
    start(): [number, number] {
      const [centre, spread] = base.start();
      return [-centre, spread];
    },
    breaks: lazy((): Breaks => mirrored(base.breaks())),
    moments(): Moments {
      const own = base.moments();
      return { ...own, mean: 0 - own.mean, skewness: 0 - own.skewness };
    },
    inverse: reflectedInverse(base, (): Theory => theory),
    cut(min: number, max: number): Part | undefined {
      const part = partOf(base, -max, -min);
      return part && { theory: reflected(part.theory), mass: part.mass };
    },
    isRough: base.isRough,
    isSolid: base.isSolid,
    hasAtoms: base.hasAtoms,
    isDiscrete: base.isDiscrete,
    isInteger: base.isInteger,
    hasExactTails: base.hasExactTails,
  });
  return theory;
}

/** The greatest float whose image is at most y, for a scale above 0. */
function preimage(y: number, shift: number, scale: number): number {
  const rough = (y - shift) / scale;
  if (!Number.isFinite(rough)) return rough;
  spend(3);
  const margin = 1e-15 * (Math.abs(rough) + (Math.abs(y) + Math.abs(shift)) / scale) + 1e-323 / Math.min(scale, 1);
  let [low, high] = [rough - margin, rough + margin];
  for (let x = floatBetween(low, high); x > low && x < high; x = floatBetween(low, high)) {
    if (shift + scale * x <= y) low = x;
    else high = x;
  }
  return low;
}

/** For a scale above 0. `isInteger` says whether the images are integers, as the base's values are. */
function rising(base: Theory, shift: number, scale: number, isInteger: boolean): Theory {
  const top = (y: number): number => preimage(y, shift, scale);
  const bottom = (y: number): number => (y === -Infinity ? y : nextUp(Math.max(top(nextDown(y)), -Number.MAX_VALUE)));
  const cut = (min: number, max: number): Part | undefined => {
    const part = base.hasAtoms
      ? partOf(base, bottom(min), top(max))
      : partOf(base, (min - shift) / scale, (max - shift) / scale);
    return part && { theory: rising(part.theory, shift, scale, isInteger), mass: part.mass };
  };
  const moved = placed(shift, scale, base, cut);
  if (!base.hasAtoms) return moved;
  return between(moved.least, moved.most, {
    density(y: number): number {
      if (base.isInteger) {
        const k = Math.round((y - shift) / scale);
        return shift + scale * k === y ? densityOf(base, k) : 0;
      }
      const [from, to] = [top(nextDown(y)), top(y)];
      if (base.isDiscrete) return massBetween(base, from, to);
      const smooth = moved.density(y);
      const jump = base.tails(to)[0] - base.tails(from)[0];
      return jump > 1e-12 + 4 * smooth * scale * (to - from) ? Infinity : smooth;
    },
    tails: (y: number): Tails => base.tails(top(y)),
    start: moved.start,
    breaks: moved.breaks,
    moments: moved.moments,
    inverse: stretched(shift, scale, base.inverse),
    cut,
    isRough: true,
    hasAtoms: true,
    isDiscrete: base.isDiscrete,
    isInteger,
    hasExactTails: base.hasExactTails,
  });
}

export function affineTheory(base: Theory, shift: number, scale: number, isInteger: boolean): Theory {
  if (scale === 0) return constant(shift, base.isDiscrete);
  return rising(scale < 0 ? reflected(base) : base, shift, Math.abs(scale), isInteger);
}
