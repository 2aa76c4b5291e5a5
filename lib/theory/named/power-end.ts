/** An end of a positive distribution where its formulas underflow, though much of its probability may lie there. */

import { lazy } from "../../lazy.js";
import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import type { Step, Value } from "../../plan/plan.js";
import { between, type Tails, type Theory, tailsOfHazard } from "../forms.js";
import { stepsWithin } from "../special/steps.js";

/** Beyond `edge` the tail goes as x^power: the lower one for a power above 0, and otherwise the upper one. */
export function withPowerEnd(form: Theory, edge: number, power: number): Theory {
  const { density, tails, inverse, densitySteps, signedTailSteps } = form;
  const { steps } = inverse;
  const [least, most] = power > 0 ? [edge, Infinity] : [0, edge];
  const ownFirst = (both: Tails): Tails => (power > 0 ? both : [both[1], both[0]]);
  const logOf = (own: number, other: number): number => (own < other ? log(own) : log1p(-other));
  const logAtEdge = lazy((): number => logOf(...ownFirst(tails(edge))));
  const logTail = (x: number): number => logAtEdge() + power * (log(x) - log(edge));
  const isBeyond = (x: number): boolean => x < least || x > most;
  return between(0, form.most, {
    ...form,
    density(x: number): number {
      if (!(x > 0 && isBeyond(x))) return density(x);
      const [slope, tail] = [Math.abs(power) / x, logTail(x)];
      return slope < Infinity && tail > -700 ? slope * exp(tail) : exp(log(Math.abs(power)) - log(x) + tail);
    },
    tails: (x: number): Tails => (isBeyond(x) ? ownFirst(tailsOfHazard(-logTail(x)).reverse() as Tails) : tails(x)),
    densitySteps: densitySteps && stepsWithin(least, most, densitySteps),
    signedTailSteps: signedTailSteps && stepsWithin(least, most, signedTailSteps),
    inverse: {
      ...inverse,
      at(probability: number, isComplement: boolean): number {
        const x = inverse.at(probability, isComplement);
        if (!isBeyond(x)) return x;
        const logProbability = logOf(
          ...ownFirst(probability < 0 ? [1 + probability, -probability] : [probability, 1 - probability]),
        );
        return exp(log(edge) + (logProbability - logAtEdge()) / power);
      },
      steps:
        steps &&
        ((probability: Step): Value => stepsWithin(least, most, (x: Step): Step => x)(steps(probability) as Step)),
    },
  });
}
