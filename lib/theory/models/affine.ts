/** shift + scale * x. Where x has atoms, their images are the very floats that the draws are. */

import { lazy } from "../../lazy.js";
import { nextDown, nextUp } from "../../math/bits.js";
import { floatsAround } from "../../math/search.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, constant, type Moments, massBetween, placed, type Tails } from "../forms.js";
import { type Breaks, mirrored } from "../quantile/breaks.js";
import { continuityOfModel, hasAtoms, hasJumpsOrGaps, isDiscrete, isInteger, isRough } from "../quantile/continuity.js";
import { densityOf, type Inverse, ROUNDING } from "../quantile/form.js";
import { Pieces } from "../quantile/pieces.js";
import type { Budget } from "../special/budget.js";
import { type Cut, endsOf, type Theory } from "../theory.js";
import { partOf } from "./truncated.js";

function reflectedInverse(base: Theory, own: () => Theory): Inverse {
  const { at, steps } = base.inverse;
  if (!isRough(base))
    return {
      at: (probability: number): number => 0 - at(-probability, false),
      steps: steps && ((probability: Step): Value => v.sub(0, steps(v.sub(0, probability) as Step))),
    };
  // Where the distribution function is flat, a quantile is the stretch's left end. In the mirror that is the base's
  // right end, which the base gives for a probability just beyond the stretch's level. Among atoms alone that is exact.
  // Beside a density it would land a little past the end, so there the breaks are asked first.
  const pieces = lazy((): Pieces => new Pieces(own()));
  return {
    at(probability: number, isComplement: boolean): number {
      const step = hasJumpsOrGaps(base) ? pieces().stepAt(probability, isComplement) : NaN;
      if (!Number.isNaN(step)) return step;
      const size = Math.abs(probability);
      const past = Math.min(3 * ROUNDING * size + (isComplement ? Number.EPSILON / 2 : 0), size / 2) - probability;
      return 0 - at(past > 0.5 ? past - 1 : past, false);
    },
  };
}

function reflected(base: Theory): Theory {
  const theory: Theory = between(0 - base.most, 0 - base.least, {
    density: (x: number): number => base.density(0 - x),
    tails(x: number): Tails {
      const tails = base.tails(hasAtoms(base) ? nextDown(-x) : -x);
      return [tails[1], tails[0]];
    },
    start(): [number, number] {
      const [centre, spread] = base.start();
      return [-centre, spread];
    },
    breaks: lazy((): Breaks => mirrored(base.breaks())),
    moments(): Moments {
      const own = base.moments();
      return { ...own, mean: 0 - own.mean, meanLow: -(own.meanLow ?? 0), skewness: 0 - own.skewness };
    },
    inverse: reflectedInverse(base, (): Theory => theory),
    cut(min: number, max: number): Cut | undefined {
      const part = partOf(base, -max, -min);
      return part && { theory: reflected(part.theory), mass: part.mass };
    },
    ends: base.ends && ((): [number, number] => [0 - endsOf(base)[1], 0 - endsOf(base)[0]]),
    continuity: continuityOfModel("image", [base]),
  });
  return theory;
}

/** The greatest float whose image is at most y, for a scale above 0. */
function preimage(y: number, shift: number, scale: number, budget: Budget): number {
  const rough = (y - shift) / scale;
  if (!Number.isFinite(rough)) return rough;
  budget.spend(100);
  const margin = 1e-15 * (Math.abs(rough) + (Math.abs(y) + Math.abs(shift)) / scale) + 1e-323 / Math.min(scale, 1);
  return floatsAround(rough - margin, rough + margin, (x: number): boolean => !(shift + scale * x <= y))[0];
}

/** For a scale above 0. `isWhole` says whether the images are integers, as the base's values are. */
function rising(base: Theory, shift: number, scale: number, isWhole: boolean, budget: Budget): Theory {
  const top = (y: number): number => preimage(y, shift, scale, budget);
  const bottom = (y: number): number => (y === -Infinity ? y : nextUp(Math.max(top(nextDown(y)), -Number.MAX_VALUE)));
  const cut = (min: number, max: number): Cut | undefined => {
    const part = hasAtoms(base)
      ? partOf(base, bottom(min), top(max))
      : partOf(base, (min - shift) / scale, (max - shift) / scale);
    return part && { theory: rising(part.theory, shift, scale, isWhole, budget), mass: part.mass };
  };
  const moved = placed(shift, scale, base, cut);
  if (!hasAtoms(base)) return moved;
  return between(moved.least, moved.most, {
    ...moved,
    density(y: number): number {
      if (isInteger(base)) {
        const k = Math.round((y - shift) / scale);
        return shift + scale * k === y ? densityOf(base, k) : 0;
      }
      const [from, to] = [top(nextDown(y)), top(y)];
      if (isDiscrete(base)) return massBetween(base, from, to);
      const smooth = moved.density(y);
      const jump = base.tails(to)[0] - base.tails(from)[0];
      return jump > 1e-12 + 4 * smooth * scale * (to - from) ? Infinity : smooth;
    },
    tails: (y: number): Tails => base.tails(top(y)),
    continuity: continuityOfModel("image", [base], isWhole),
  });
}

export function affineTheory(base: Theory, shift: number, scale: number, isWhole: boolean, budget: Budget): Theory {
  if (scale === 0) return constant(shift, isDiscrete(base));
  return rising(scale < 0 ? reflected(base) : base, shift, Math.abs(scale), isWhole, budget);
}
