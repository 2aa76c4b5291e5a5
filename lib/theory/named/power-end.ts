/** An end of a positive distribution where its formulas underflow, though much of its chance may lie there. */

import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import type { Step, Value } from "../../plan/plan.js";
import { lazy } from "../../plan/sampler.js";
import { between, type Tails, type Theory, tailsOfHazard } from "../forms.js";
import { stepsWithin } from "../special/steps.js";

/** Beyond `edge` the tail goes as x^power: the lower one for a power above 0, and otherwise the upper one. */
export function withPowerEnd(form: Theory, edge: number, power: number): Theory {
  const { density, tails, inverse, densitySteps, chanceSteps } = form;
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
    chanceSteps: chanceSteps && stepsWithin(least, most, chanceSteps),
    inverse: {
      ...inverse,
      at(chance: number, isComplement: boolean): number {
        const x = inverse.at(chance, isComplement);
        if (!isBeyond(x)) return x;
        const logChance = logOf(...ownFirst(chance < 0 ? [1 + chance, -chance] : [chance, 1 - chance]));
        return exp(log(edge) + (logChance - logAtEdge()) / power);
      },
      steps: steps && ((chance: Step): Value => stepsWithin(least, most, (x: Step): Step => x)(steps(chance) as Step)),
    },
  });
}
