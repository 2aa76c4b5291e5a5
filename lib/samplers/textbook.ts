/**
 * The methods that need no table: Box and Muller (1958), Marsaglia and Bray's polar method (1964),
 * inversion, and the central-limit sum. Twin: native/samplers/textbook.h
 */

import { openUniform, type Words } from "../engines/words.js";
import { log } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import { cos, sin } from "../math/trigonometry.js";
import { type Plan, retryFrom, type SteppedSampler, type Value } from "../plan/plan.js";
import {
  BOX_MULLER,
  CENTRAL_LIMIT,
  ONLY_STEPS,
  openUniformSampler,
  POLAR,
  type Sampler,
  sampler,
  uniformSampler,
} from "../plan/sampler.js";
import * as v from "../plan/steps.js";

function planned(kind: number, draw: Sampler["draw"], plan: SteppedSampler["plan"]): SteppedSampler {
  return { ...sampler(kind, draw), plan };
}

/** A transform of one uniform. */
export function inversion(draw: Sampler["draw"], plan: SteppedSampler["plan"]): SteppedSampler {
  return { ...planned(ONLY_STEPS, draw, plan), isOneDraw: true };
}

function drawBoxMuller(words: Words): number {
  const spare = words.takeSpare();
  if (!Number.isNaN(spare)) return spare;
  const angle = words.uniform() * (2 * Math.PI);
  words.nextChannel();
  const radius = Math.sqrt(-2 * log(1 - words.uniform()));
  words.keepSpare(sin(angle) * radius);
  return cos(angle) * radius;
}

function planBoxMuller(plan: Plan, channel: number): Value {
  const angle = plan.sample(uniformSampler, channel, 0, 2 * Math.PI);
  return v.mul(v.cos(angle), v.sqrt(v.mul(-2, v.log(plan.sample(uniformSampler, channel + 1, 1, -1)))));
}

export const boxMuller: Sampler = /* @__PURE__ */ planned(BOX_MULLER, drawBoxMuller, planBoxMuller);

function drawPolar(words: Words, secondFirst: boolean): number {
  const spare = words.takeSpare();
  if (!Number.isNaN(spare)) return spare;
  let x = 2 * words.uniform() - 1;
  words.nextChannel();
  for (;;) {
    const y = 2 * words.uniform() - 1;
    const square = x * x + y * y;
    if (square < 1 && square > 0) {
      const factor = Math.sqrt((-2 * log(square)) / square);
      words.keepSpare((secondFirst ? x : y) * factor);
      return (secondFirst ? y : x) * factor;
    }
    x = 2 * words.uniform() - 1;
  }
}

function planPolar(plan: Plan, channel: number): Value {
  retryFrom(plan, channel + 1);
  const x = plan.sample(uniformSampler, channel, -1, 2);
  const y = plan.sample(uniformSampler, channel + 1, -1, 2);
  const square = v.affine(v.mul(x, x), y, y);
  return v.ifBelow(
    square,
    1,
    v.ifBelow(0, square, v.mul(x, v.sqrt(v.div(v.mul(-2, v.log(square)), square))), NaN),
    NaN,
  );
}

export const polar: Sampler = /* @__PURE__ */ planned(
  POLAR,
  (words: Words): number => drawPolar(words, false),
  planPolar,
);

/** The pair in the order that NumPy and d3 return it. */
export const polarSecondFirst: Sampler = /* @__PURE__ */ sampler(
  POLAR,
  (words: Words): number => drawPolar(words, true),
  1,
);

export const normalInversion: Sampler = /* @__PURE__ */ inversion(
  (words: Words): number => normalQuantile(openUniform(words)),
  (plan: Plan, channel: number): Value => v.normalQuantile(plan.sample(openUniformSampler, channel)),
);

export const exponentialInversion: Sampler = /* @__PURE__ */ inversion(
  (words: Words): number => 0 - log(1 - words.uniform()),
  (plan: Plan, channel: number): Value => v.sub(0, v.log(plan.sample(uniformSampler, channel, 1, -1))),
);

export function centralLimit(terms: number): Sampler {
  const draw = (words: Words): number => {
    let sum = 0;
    for (let i = 0; i < terms; i++) sum += words.uniform();
    return (sum - terms / 2) * Math.sqrt(12 / terms);
  };
  return sampler(CENTRAL_LIMIT, draw, terms);
}
