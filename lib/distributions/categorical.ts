import { checkNumbers, checkOptions, checkWeights, FINITE, outOfRange } from "../checks.js";
import { largestOf } from "../math/search.js";
import type { Plan, Step, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { aliasPairs } from "../samplers/alias.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution, takingValues } from "./distribution.js";
import { EXACT_INTEGER } from "./integer.js";
import { integersIn, type Law, steppedLaw } from "./law.js";

/** The options of `categorical`. */
export interface CategoricalOptions {
  /** Each category's relative probability. They need not sum to 1. Default, with `values`: all equal. */
  readonly weights?: ArrayLike<number>;
  /** The number that each category stands for. Default: its index. */
  readonly values?: ArrayLike<number>;
}

const NAME = "categorical";

function indexLaw(weights: readonly number[], largest: number): Law {
  const { length } = weights;
  const pairs = aliasPairs(weights, largest);
  return steppedLaw(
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
}

function valueLaw(index: Law, values: readonly number[], weights: readonly number[]): Law {
  const table = Float64Array.from(values);
  const possible = table.filter((_: number, i: number): boolean => weights[i] > 0);
  return steppedLaw(
    {
      least: -largestOf(possible.map((x: number): number => -x)),
      most: largestOf(possible),
      integer: possible.every(EXACT_INTEGER.holds),
    },
    (source: Source, channel: number): number => table[index.draw(source, channel, 0)],
    (plan: Plan, channel: number): Value => v.lookUp(table, 1, index.steps(plan, channel) as Step, 0),
  );
}

function categoricalOf(options: CategoricalOptions): Distribution {
  const given = checkOptions(NAME, options, ["weights", "values"]);
  if (given.values === undefined) {
    const { weights, largest } = checkWeights(NAME, "weights", given.weights);
    return distribution(NAME, { weights }, indexLaw(weights, largest));
  }
  // JSON has no -0.
  const values = checkNumbers(NAME, "values", given.values, FINITE).map((value: number): number => value + 0);
  if (values.length === 0) throw outOfRange(NAME, "values", "at least one number", values);
  const { weights, largest } = checkWeights(
    NAME,
    "weights",
    given.weights === undefined ? values.map((): number => 1) : given.weights,
  );
  if (weights.length !== values.length)
    throw outOfRange(NAME, "weights", `of the values' length, ${values.length}`, weights);
  const law = valueLaw(indexLaw(weights, largest), values, weights);
  return distribution(NAME, given.weights === undefined ? { values } : { values, weights }, law);
}

/**
 * A weighted choice: one of the `values`, or by default an index, with the relative probabilities in `weights`. With
 * `values` alone, it resamples them, as an empirical distribution.
 *
 * @example
 * pdf(categorical({ values: [0, 1000], weights: [9, 1] }), 1000).toFixed(2); // "0.10"
 */
export const categorical: (options: CategoricalOptions) => Distribution = /* @__PURE__ */ takingValues(
  NAME,
  categoricalOf,
);
