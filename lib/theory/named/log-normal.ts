import { fromQuantiles } from "../../distributions/by-quantiles.js";
import { logarithmOf } from "../../distributions/log-normal.js";
import { LEAST_NORMAL } from "../../math/bits.js";
import { exp, log } from "../../math/elementary.js";
import { expm1 } from "../../math/power.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, constant, type Moments, type Numbers, stretched, type Tails, type Theory } from "../forms.js";
import { exponentiated } from "../quantile/inverse.js";
import { stepsWithin } from "../special/steps.js";
import { standardNormalTheory } from "./normal.js";

function logarithmIn(given: Numbers): [mu: number, sigma: number] {
  if ("high" in given) return fromQuantiles(given, true);
  return "mean" in given ? logarithmOf(given.mean, given.sd) : [given.mu, given.sigma];
}

export function logNormal(parameters: Numbers): Theory {
  const [mu, sigma] = logarithmIn(parameters);
  if (sigma === 0) return constant(parameters.low ?? parameters.median ?? parameters.mean ?? exp(mu));
  const { tails, inverse, signedTailSteps } = standardNormalTheory() as Required<Theory>;
  const standardised = (logarithm: Value): Step => v.div(v.sub(logarithm, mu), sigma) as Step;
  return between(0, Infinity, {
    density(x: number): number {
      const logarithm = log(x);
      const z = (logarithm - mu) / sigma;
      return x === 0 ? 0 : exp(-0.5 * z * z - logarithm) / (sigma * Math.sqrt(2 * Math.PI));
    },
    tails: (x: number): Tails => tails((log(x) - mu) / sigma),
    densitySteps: stepsWithin(LEAST_NORMAL, Infinity, (x: Step): Value => {
      const logarithm = v.log(x);
      const z = standardised(logarithm);
      return v.div(v.exp(v.sub(v.mul(v.mul(-0.5, z), z), logarithm)), sigma * Math.sqrt(2 * Math.PI));
    }),
    signedTailSteps: stepsWithin(LEAST_NORMAL, Infinity, (x: Step): Value => signedTailSteps(standardised(v.log(x)))),
    start: (): [number, number] => [exp(mu), exp(mu) * sigma],
    inverse: exponentiated(stretched(mu, sigma, inverse)),
    moments(): Moments {
      const variance = sigma * sigma;
      const w = exp(variance);
      // sqrt(1 - 1 / w), which neither overflows nor underflows.
      const root = sigma < 1e-100 ? sigma : Math.sqrt(-expm1(-variance));
      return {
        mean: exp(mu + variance / 2),
        sd: exp(mu + variance) * root,
        skewness: (w + 2) * exp(variance / 2) * root,
        kurtosis: w * w * (w * w + 2 * w + 3) - 3,
      };
    },
  });
}
