import { checkNumbers, checkOptions, FINITE, outOfRange } from "../checks.js";
import { type Distribution, distribution, takingValues } from "../distributions/distribution.js";
import { realsIn, steppedLaw } from "../distributions/law.js";
import { quantileOfSorted } from "../math/interpolation.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import { paddedSorted, planInterpolation } from "../samplers/sorted-values.js";
import type { Source } from "../samplers/source.js";

/** The options of `fromSamples`. */
export interface SamplesOptions {
  /** Observations, in any order. Ties are kept. */
  readonly values: ArrayLike<number>;
}

const NAME = "fromSamples";

function fromSamplesOf(options: SamplesOptions): Distribution {
  const values = checkNumbers(NAME, "values", checkOptions(NAME, options, ["values"]).values, FINITE);
  if (values.length === 0) throw outOfRange(NAME, "values", "at least one number", values);
  // JSON has no -0.
  for (let i = 0; i < values.length; i++) values[i] += 0;
  const padded = paddedSorted(values);
  const sorted = padded.subarray(0, -1);
  const range = realsIn(sorted[0], sorted[sorted.length - 1]);
  if (range.most - range.least === Infinity)
    throw outOfRange(NAME, "values", `within a finite distance of the least (${range.least})`, range.most);
  const law = steppedLaw(
    range,
    (source: Source, channel: number): number => quantileOfSorted(sorted, source.uniform(channel)),
    (plan: Plan, channel: number): Value => planInterpolation(padded, plan.sample(uniformSampler, channel)),
  );
  return distribution(NAME, { values }, law);
}

/**
 * A continuous distribution that interpolates between observed `values`. The minimum and the maximum get half the
 * weight of the others, so its mean can differ from the data's. To resample the data, use `categorical({ values })`.
 */
export const fromSamples: (options: SamplesOptions) => Distribution = /* @__PURE__ */ takingValues(NAME, fromSamplesOf);
