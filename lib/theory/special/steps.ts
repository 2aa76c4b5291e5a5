/**
 * The functions of gamma.ts and beta.ts as steps, with the same bits, for one shape and an array of places. Where those would
 * take a rare branch they give NaN, or there are no steps.
 */

import { BETA_EXCESS, BETA_FRACTION, DEVIANCE, GAMMA_RATIO } from "../../plan/operations.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { betaPeak, LARGE_BETA, NEARLY_ALL, SMALL_BETA } from "./beta.js";
import { gammaPeak, LARGE_GAMMA, normalTails, SQRT_2PI, TINY_GAMMA } from "./gamma.js";

type ArraySteps = Partial<Record<"densitySteps" | "signedTailSteps", (x: Step) => Step>>;

/** Nearer 0 than this, a ratio of two parameters could leave float64. */
const LEAST = 1e-150;

/** The steps of `f` where x lies strictly between two bounds, and elsewhere NaN. */
export function stepsWithin(least: number, most: number, f: (x: Step) => Value): (x: Step) => Step {
  return (x: Step): Step => {
    const above = least === -Infinity ? x : v.ifBelow(least, x, x, NaN);
    const inside = (most === Infinity ? above : v.ifBelow(x, most, above, NaN)) as Step;
    return (inside === x ? f(x) : v.ifBelow(inside, Infinity, f(inside), NaN)) as Step;
  };
}

/** The lower tail where a < b, or else the upper one negated. A tail of 0 has no sign, and is a miss. */
function signedTail(a: Value, b: Value, lower: Value, upper: Value): Value {
  const tail = v.ifBelow(a, b, lower, upper);
  return v.ifBelow(0, tail, v.ifBelow(a, b, tail, v.sub(0, tail)), NaN);
}

export function planNormalDensity(z: Value): Step {
  return v.div(v.exp(v.mul(v.mul(-0.5, z), z)), SQRT_2PI) as Step;
}

export function planNormalCdf(z: Value): Value {
  const signed = normalTails().steps(z as Step);
  return v.ifBelow(0, z, v.add(1, signed), signed);
}

export function planMillsRatio(z: Value): Value {
  let fraction = z;
  for (let k = 20; k > 0; k--) fraction = v.add(z, v.div(k, fraction));
  return v.ifBelow(z, 8, v.div(planNormalCdf(v.sub(0, z)), planNormalDensity(z)), v.div(1, fraction));
}

export function gammaSteps(a: number): ArraySteps {
  if (a < TINY_GAMMA || a > 1 / LEAST) return {};
  const kernelAt = (x: Step): Value =>
    v.mul(gammaPeak(a), v.exp(v.sub(0, x.plan.step(DEVIANCE, undefined, [a, x, v.sub(a, x)]))));
  const probabilityAt = (x: Step): Value => {
    const [kernel, ratio] = [kernelAt(x), x.plan.step(GAMMA_RATIO, undefined, [a, x])];
    return signedTail(x, a + 1, v.lesser(1, v.mul(kernel, ratio)), v.div(kernel, ratio));
  };
  return {
    densitySteps: stepsWithin(LEAST, 1 / LEAST, (x: Step): Value => v.div(kernelAt(x), x)),
    signedTailSteps: a > LARGE_GAMMA ? undefined : stepsWithin(LEAST, 1 / LEAST, probabilityAt),
  };
}

function planBetaKernel(a: number, b: number, x: Step, y: Step): Value {
  const { plan } = x;
  const n = a + b;
  const term = (own: number, share: Step): Value => v.mul(own, v.log(v.div(v.mul(n, share), own)));
  if (n < SMALL_BETA) return v.mul(betaPeak(a, b), v.exp(v.add(term(a, x), term(b, y))));
  const excess = plan.step(BETA_EXCESS, undefined, [a, b, x, y]);
  const first = v.sub(0, plan.step(DEVIANCE, undefined, [a, v.mul(n, x), excess]));
  const second = plan.step(DEVIANCE, undefined, [b, v.mul(n, y), v.sub(0, excess)]);
  return v.mul(betaPeak(a, b), v.exp(v.sub(first, second)));
}

/** `sharesAt` gives x and 1 - x for a place, and `densityFrom` the density from the kernel there. */
export function betaSteps(
  a: number,
  b: number,
  sharesAt: (place: Step) => Value[],
  densityFrom: (kernel: Value, place: Step, x: Step, y: Step) => Value,
): ArraySteps {
  if (Math.min(a, b) < LEAST || a + b > 1 / LEAST) return {};
  const withShares =
    (f: (place: Step, x: Step, y: Step) => Value) =>
    (place: Step): Step => {
      const [first, second] = sharesAt(place) as Step[];
      const given = (x: Step): Value => stepsWithin(LEAST, Infinity, (y: Step): Value => f(place, x, y))(second);
      return stepsWithin(LEAST, Infinity, given)(first);
    };
  const probabilityAt = (_: Step, x: Step, y: Step): Value => {
    const fraction = x.plan.step(BETA_FRACTION, undefined, [a, b, x, y]);
    const found = v.div(planBetaKernel(a, b, x, y), fraction);
    const tail = v.ifBelow(found, NEARLY_ALL, found, NaN);
    return signedTail(v.sub(x, y), x.plan.step(BETA_EXCESS, undefined, [a, b, x, y]), tail, tail);
  };
  return {
    densitySteps: withShares(
      (place: Step, x: Step, y: Step): Value => densityFrom(planBetaKernel(a, b, x, y), place, x, y),
    ),
    signedTailSteps: Math.min(a, b) > LARGE_BETA ? undefined : withShares(probabilityAt),
  };
}
