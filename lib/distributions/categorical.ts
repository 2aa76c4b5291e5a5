import { checkOptions, checkWeights } from "../checks.js";
import { aliasPairs } from "../samplers/alias.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, Law } from "./law.js";

export interface CategoricalOptions {
  /** Each category's relative chance. They need not sum to 1. */
  readonly weights: ArrayLike<number>;
}

/** An index into `weights`, with a chance proportional to its weight. */
export function categorical(options: CategoricalOptions): Distribution {
  const { weights, largest } = checkWeights(
    "categorical",
    "weights",
    checkOptions("categorical", options, ["weights"]).weights,
  );
  const { length } = weights;
  const pairs = aliasPairs(weights, largest);
  const law = new Law(
    integersIn(0, length - 1),
    (source: Source, channel: number): number => {
      const column = drawInteger(source, channel, length) | 0;
      const alias = pairs[2 * column + 1] | 0;
      // Arithmetic, since a branch here would often be mispredicted.
      return alias + +(source.uniform(channel + 1) < pairs[2 * column]) * (column - alias);
    },
    (plan: Plan, channel: number): Value => {
      const column = planInteger(plan, channel, 0, length);
      return v.ifBelow(
        plan.sample(uniformSampler, channel + 1),
        v.lookUp(pairs, 2, column, 0),
        column,
        v.lookUp(pairs, 2, column, 1),
      );
    },
  );
  return distribution("categorical", { weights: Object.freeze(weights) }, law);
}
