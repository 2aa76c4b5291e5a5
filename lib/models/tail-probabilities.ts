/** Uniforms as the quantile tables take them: u below 1/2, and u - 1 above, so that both tails keep their digits. */

import { Law, REAL_LINE } from "../distributions/law.js";
import { lazy } from "../lazy.js";
import type { Plan, Value } from "../plan/plan.js";
import { openUniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { drawOpenUniform, type Source } from "../samplers/source.js";

export function drawProbability(source: Source, channel: number): number {
  const u = drawOpenUniform(source, channel);
  return u - +(u > 0.5);
}

function planProbability(plan: Plan, channel: number): Value {
  const u = plan.sample(openUniformSampler, channel);
  return v.ifBelow(0.5, u, v.sub(u, 1), u);
}

function lawOfProbabilities(): Law {
  return new Law({ kind: "steps", range: REAL_LINE, draw: drawProbability, steps: planProbability, isLight: true });
}

export const tailProbabilityLaw: () => Law = /* @__PURE__ */ lazy(lawOfProbabilities);
/** The same for the second channel, since a law keeps only one plan. */
export const sharedProbabilities: () => Law = /* @__PURE__ */ lazy(lawOfProbabilities);
