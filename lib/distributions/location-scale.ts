/** Four families that differ only in their standard form. Each takes `{ location, scale }`. */

import { FINITE, POSITIVE } from "../checks.js";
import { log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import { openUniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { drawOpenUniform, type Source } from "../samplers/source.js";
import { standardExponential, standardLaplace, standardNormal } from "../samplers/ziggurat.js";
import { checkRules, type Family, type MakerWithDefaults, makerOf } from "./family.js";
import { type Range, REAL_LINE } from "./law.js";

/** The options of `cauchy`, `gumbel`, `laplace` and `logistic`. */
export interface LocationScaleOptions {
  /** The most likely value. Default 0. */
  readonly location?: number;
  /** The factor by which distances from `location` are multiplied. Default 1. */
  readonly scale?: number;
}

function located(name: string, draw: Family["draw"], steps: Family["steps"]): Family {
  const family: Family = {
    name,
    parameters: [
      { name: "location", rule: FINITE, byDefault: 0 },
      { name: "scale", rule: POSITIVE, byDefault: 1 },
    ],
    check(location: number, scale: number): void {
      if (!(Number.isFinite(location) && Number.isFinite(scale) && scale > 0)) checkRules(family, location, scale);
    },
    range: (): Range => REAL_LINE,
    draw,
    steps,
  };
  return family;
}

export const CAUCHY: Family = /* @__PURE__ */ located(
  "cauchy",
  (source: Source, channel: number, location: number, scale: number = 1): number =>
    location + scale * (source.normal(channel) / source.normal(channel + 1)),
  (plan: Plan, channel: number, location: Value, scale: Value): Value =>
    v.affine(
      location,
      scale,
      v.div(plan.sample(standardNormal(), channel), plan.sample(standardNormal(), channel + 1)),
    ),
);

/** The Cauchy distribution, with median `location` (default 0) and half-width `scale` (default 1). */
export const cauchy: MakerWithDefaults<LocationScaleOptions> = /* @__PURE__ */ makerOf(CAUCHY);

export const GUMBEL: Family = /* @__PURE__ */ located(
  "gumbel",
  (source: Source, channel: number, location: number, scale: number = 1): number =>
    location + -scale * log(source.exponential(channel)),
  (plan: Plan, channel: number, location: Value, scale: Value): Value =>
    v.affine(location, v.mul(-1, scale), v.log(plan.sample(standardExponential(), channel))),
);

/** The Gumbel distribution of maxima, with mode `location` (default 0) and `scale` (default 1). */
export const gumbel: MakerWithDefaults<LocationScaleOptions> = /* @__PURE__ */ makerOf(GUMBEL);

export const LOGISTIC: Family = /* @__PURE__ */ located(
  "logistic",
  (source: Source, channel: number, location: number, scale: number = 1): number => {
    const u = drawOpenUniform(source, channel);
    return location + scale * log(u / (1 - u));
  },
  (plan: Plan, channel: number, location: Value, scale: Value): Value => {
    const u = plan.sample(openUniformSampler, channel);
    return v.affine(location, scale, v.log(v.div(u, v.sub(1, u))));
  },
);

/** The logistic distribution, with mean `location` (default 0) and `scale` (default 1). */
export const logistic: MakerWithDefaults<LocationScaleOptions> = /* @__PURE__ */ makerOf(LOGISTIC);

export const LAPLACE: Family = /* @__PURE__ */ located(
  "laplace",
  (source: Source, channel: number, location: number, scale: number = 1): number =>
    location + scale * standardLaplace().draw(source.words(channel, 0)),
  (plan: Plan, channel: number, location: Value, scale: Value): Value =>
    plan.sample(standardLaplace(), channel, location, scale),
);

/** The Laplace (double exponential) distribution, with mean `location` (default 0) and `scale` (default 1). */
export const laplace: MakerWithDefaults<LocationScaleOptions> = /* @__PURE__ */ makerOf(LAPLACE);
