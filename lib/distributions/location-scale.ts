/** Four families that differ only in their standard form. Each takes `{ location, scale }`. */

import { checkNumber, checkOptions, FINITE, POSITIVE } from "../checks.js";
import { openUniform } from "../engines/words.js";
import { log } from "../math/elementary.js";
import type { Plan, Value } from "../plan/plan.js";
import { openUniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardExponential, standardLaplace, standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, REAL_LINE, scaledLaw } from "./law.js";

export interface LocationScaleOptions {
  /** Default 0. */
  readonly location?: number;
  /** Default 1. */
  readonly scale?: number;
}

function family(
  name: string,
  options: LocationScaleOptions,
  makeLaw: (location: number, scale: number) => Law,
): Distribution {
  const { location = 0, scale = 1 } = checkOptions(name, options, ["location", "scale"]);
  checkNumber(name, "location", location, FINITE);
  checkNumber(name, "scale", scale, POSITIVE);
  return distribution(name, { location, scale }, makeLaw(location, scale));
}

/** The Cauchy distribution: standard density 1 / (π (1 + x²)). It is the ratio of two normals, which are never 0. */
export function cauchy(options: LocationScaleOptions = {}): Distribution {
  return family(
    "cauchy",
    options,
    (location: number, scale: number): Law =>
      new Law(
        REAL_LINE,
        (source: Source, channel: number): number =>
          location + scale * (source.normal(channel) / source.normal(channel + 1)),
        (plan: Plan, channel: number): Value =>
          v.affine(
            location,
            scale,
            v.div(plan.sample(standardNormal(), channel), plan.sample(standardNormal(), channel + 1)),
          ),
      ),
  );
}

/** The Gumbel distribution of maxima: standard distribution function exp(-exp(-x)). */
export function gumbel(options: LocationScaleOptions = {}): Distribution {
  return family(
    "gumbel",
    options,
    (location: number, scale: number): Law =>
      new Law(
        REAL_LINE,
        (source: Source, channel: number): number => location + -scale * log(source.exponential(channel)),
        (plan: Plan, channel: number): Value =>
          v.affine(location, -scale, v.log(plan.sample(standardExponential(), channel))),
      ),
  );
}

/** The logistic distribution: standard distribution function 1 / (1 + exp(-x)). */
export function logistic(options: LocationScaleOptions = {}): Distribution {
  return family(
    "logistic",
    options,
    (location: number, scale: number): Law =>
      new Law(
        REAL_LINE,
        (source: Source, channel: number): number => {
          const u = openUniform(source.words(channel, 0));
          return location + scale * log(u / (1 - u));
        },
        (plan: Plan, channel: number): Value => {
          const u = plan.sample(openUniformSampler, channel);
          return v.affine(location, scale, v.log(v.div(u, v.sub(1, u))));
        },
      ),
  );
}

/** The Laplace distribution: standard density exp(-|x|) / 2. */
export function laplace(options: LocationScaleOptions = {}): Distribution {
  return family(
    "laplace",
    options,
    (location: number, scale: number): Law => scaledLaw(REAL_LINE, standardLaplace(), location, scale),
  );
}
