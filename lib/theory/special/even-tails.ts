/** The tails of a smooth form that is symmetric about 0, by a table of their logarithm over 1 + |x|. */

import { exp, log } from "../../math/elementary.js";
import { type Cell, Curve } from "../../plan/curve.js";
import type { Step } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { cellOf } from "./interpolation.js";

export interface EvenTails {
  /** The probability of more than |x|. */
  beyond(x: number): number;
  /** As a theory's `signedTailSteps`. */
  steps(x: Step): Step;
}

/** `exact` is the probability of more than an x >= 0. */
export function evenTails(exact: (x: number) => number): EvenTails {
  const logarithm = (y: number): number => log(2 * exact(y - 1));
  const fit = (edge: number, other: number): Cell | undefined => cellOf(logarithm, edge, other, 2e-15, 1e-13);
  const curve = new Curve({ fit, halvings: 2 }, false);
  return {
    beyond(x: number): number {
      const power = curve.at(1 + Math.abs(x));
      return Number.isNaN(power) ? exact(Math.abs(x)) : 0.5 * exp(power);
    },
    steps(x: Step): Step {
      const power = curve.step(v.ifBelow(0, x, v.add(1, x), v.sub(1, x)) as Step);
      // A kernel's exp turns NaN into 0, so a miss is carried by the factor.
      return v.mul(v.affine(v.ifBelow(0, x, -0.5, 0.5), 0, power), v.exp(power)) as Step;
    },
  };
}
