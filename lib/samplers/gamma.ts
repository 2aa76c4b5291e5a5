/**
 * Gamma variates, by Marsaglia and Tsang (2000), "A simple method for generating gamma variables", as
 * core * exp(logBoost). Below shape 1 the core has shape + 1 and the boost is U^(1 / shape), which stays a
 * logarithm because it underflows. The core's normal takes one channel; its uniform, and any retry, the next;
 * and the boost the third. Twins: native/samplers/gamma.inc and gamma.h
 */

import type { Words } from "../engines/words.js";
import { log } from "../math/elementary.js";
import type { Batch } from "../plan/batch.js";
import { GAMMA_CORE } from "../plan/operations.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { LARGEST_EXPONENTIAL, planScaledExp, scaledExp } from "./scaled-exp.js";
import type { Source } from "./source.js";
import { standardExponential, standardNormal } from "./ziggurat.js";

export const GAMMA_CHANNELS = 3;

/**
 * The paper accepts when log u < z²/2 + d (1 - v + log v), written here so that a large d cancels nothing.
 * Its d is the shape less 1/3, and t is 1 + c z.
 */
function passes(d: number, t: number, uniform: number): boolean {
  const e = t - 1;
  return t > 0 && log(1 - uniform) < d * (3 * (log(t) - e) + e * e * (1.5 - e));
}

/** The value that a normal and a uniform in [0, 1) give for a shape >= 1, or -1 if they are rejected. */
export const attemptGamma = (shape: number, z: number, uniform: number): number => {
  const d = shape - 1 / 3;
  const t = 1 + (1 / (3 * Math.sqrt(d))) * z;
  const square = (t - 1) * (t - 1);
  // The test's right side is at least -3d e⁴ / (4 min(t, 1)), and log u <= u - 1: a squeeze that leaves a fifth
  // as many tests as the paper's at shape 2.5, and fewer as the shape grows. Math.min would cost a branch.
  const bound = 0.75 * d * (square * square);
  return (bound < uniform * t && bound < uniform) || passes(d, t, uniform) ? d * (t * t * t) : -1;
};

function retry(words: Words, shape: number): number {
  for (;;) {
    const value = attemptGamma(shape, standardNormal().draw(words), words.uniform());
    if (value >= 0) return value;
  }
}

export const drawCore = (source: Source, channel: number, shape: number): number => {
  const own = shape < 1 ? shape + 1 : shape;
  const value = attemptGamma(own, source.normal(channel), source.uniform(channel + 1));
  return value >= 0 ? value : +retry(source.words(channel + 1, 1), own);
};

function drawCores(batch: Batch, channel: number): void {
  const { count, a: shapes, out } = batch;
  batch.sample({ sampler: standardNormal(), channel, offset: 0, scale: 1 }, out);
  const uniforms = batch.uniforms(channel + 1);
  for (let i = 0; i < count; i++) {
    const value = attemptGamma(shapes[i], out[i], uniforms[i]);
    out[i] = value >= 0 ? value : +retry(batch.wordsAfter(i, channel + 1), shapes[i]);
  }
}

export function planCore(plan: Plan, channel: number, shape: Value): Value {
  const own = v.leastOf(shape) < 1 ? v.ifBelow(shape, 1, v.add(shape, 1), shape) : shape;
  return plan.step(
    GAMMA_CORE,
    (batch: Batch): void => drawCores(batch, channel),
    [own],
    channel,
    standardNormal().table,
  );
}

/** Call it after the core's draw, with the same channel. A shape of 0, of either sign, gives -Infinity. */
export function drawLogBoost(source: Source, channel: number, shape: number): number {
  return shape < 1 ? (-1 / (shape + 0)) * source.exponential(channel + 2) : 0;
}

export function planLogBoost(plan: Plan, channel: number, shape: Value): Value {
  if (v.leastOf(shape) >= 1) return 0;
  // A sequential engine gives no word to an element that needs no boost.
  if (plan.isSequential && v.mostOf(shape) >= 1) plan.isRunnable = false;
  return plan.sample(
    standardExponential(),
    channel + 2,
    0,
    v.ifBelow(shape, 1, v.div(-1, v.leastOf(shape) > 0 ? shape : v.add(shape, 0)), 0),
  );
}

export const drawGamma = (source: Source, channel: number, shape: number, scale: number): number => {
  return (
    drawCore(source, channel, shape) * (shape < 1 ? scaledExp(scale, drawLogBoost(source, channel, shape)) : scale)
  );
};

export function planGamma(plan: Plan, channel: number, shape: Value, scale: Value): Value {
  const core = planCore(plan, channel, shape);
  if (v.leastOf(shape) >= 1) return v.mul(core, scale);
  return v.mul(
    core,
    planScaledExp(scale, planLogBoost(plan, channel, shape), -LARGEST_EXPONENTIAL / (v.leastOf(shape) + 0), 0),
  );
}
