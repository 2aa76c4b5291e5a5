/** The standard uniform, normal and exponential. A preset's own samplers replace the default methods. */

import { checkNumber, FINITE, NON_NEGATIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { type Draw, Law, REAL_LINE, type Steps } from "./law.js";

export function drawUniform(source: Source, channel: number): number {
  const { preset } = source;
  return preset === undefined ? source.uniform(channel) : +preset.uniform.draw(source.words(channel, 0));
}

export function drawNormal(source: Source, channel: number): number {
  const { preset } = source;
  return preset === undefined ? source.normal(channel) : +preset.normal.draw(source.words(channel, 0));
}

export function drawExponential(source: Source, channel: number): number {
  const { preset } = source;
  return preset === undefined ? source.exponential(channel) : +preset.exponential.draw(source.words(channel, 0));
}

export function planUniform(plan: Plan, channel: number, min?: Value, width?: Value): Value {
  return plan.sample(plan.preset?.uniform ?? uniformSampler, channel, min, width);
}

export function planNormal(plan: Plan, channel: number, mean?: Value, sd?: Value): Value {
  return plan.sample(plan.preset?.normal ?? standardNormal(), channel, mean, sd);
}

export function planExponential(plan: Plan, channel: number, scale?: Value): Value {
  return plan.sample(plan.preset?.exponential ?? standardExponential(), channel, 0, scale);
}

export const NORMAL_SLOT = 0;
export const EXPONENTIAL_SLOT = 1;
export const UNIFORM_SLOT = 2;

function standardLaw(slot: number, draw: Draw, steps: Steps): Law {
  return new Law({ kind: "steps", range: REAL_LINE, draw, steps, slot, isLight: true });
}

/** The laws behind `rng.normal()`, `rng.exponential()` and `rng.random()`, which have their slots to themselves. */
export const NORMAL_LAW: Law = /* @__PURE__ */ standardLaw(NORMAL_SLOT, drawNormal, planNormal);
export const EXPONENTIAL_LAW: Law = /* @__PURE__ */ standardLaw(EXPONENTIAL_SLOT, drawExponential, planExponential);
export const UNIFORM_LAW: Law = /* @__PURE__ */ standardLaw(UNIFORM_SLOT, drawUniform, planUniform);

/** The normal family's check. It stands here so that `randn` needs nothing else of a family. */
export const checkNormal = (mean: number, sd: number): void => {
  if (!(Number.isFinite(mean) && Number.isFinite(sd) && sd >= 0)) refuseNormal(mean, sd);
};

function refuseNormal(mean: unknown, sd: unknown): void {
  checkNumber("normal", "mean", mean, FINITE);
  checkNumber("normal", "sd", sd, NON_NEGATIVE);
}
