import { checkNumber, checkOptions, checkWeights } from "../checks.js";
import { drawBinomial, SMALL_CHANGING_MEAN } from "../samplers/counts.js";
import type { Plan, Value } from "../plan/plan.js";
import { MULTINOMIAL } from "../samplers/rows.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import { TRIALS } from "./binomial.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, vectorLaw } from "./law.js";

export interface MultinomialOptions {
  /** The number of trials. */
  readonly n: number;
  /** Each category's relative chance. They need not sum to 1. */
  readonly weights: ArrayLike<number>;
}

const NAME = "multinomial";

/** How many of n trials fall in each category. Each count is a binomial of the trials left, and takes a position. */
export function multinomial(options: MultinomialOptions): Distribution<number[]> {
  const n = checkNumber(NAME, "n", checkOptions(NAME, options, ["n", "weights"]).n, TRIALS);
  const { weights, largest } = checkWeights(NAME, "weights", options.weights);
  const width = weights.length;
  // After the two numbers, each category's chance given that none before it is chosen.
  const table = new Float64Array(2 + width);
  table.set([n, SMALL_CHANGING_MEAN]);
  for (let j = width - 1, rest = 0; j >= 0; j--) {
    rest += weights[j] / largest;
    table[2 + j] = rest > 0 ? weights[j] / largest / rest : 0;
  }
  let left = 0;
  const law = vectorLaw(
    integersIn(0, n),
    { width, stage: MULTINOMIAL, table, finish(): void {} },
    (source: Source, channel: number, index: number): number => {
      const trials = index % width === 0 ? n : left;
      const count = drawBinomial(source, channel, trials, table[2 + (index % width)], SMALL_CHANGING_MEAN);
      left = trials - count;
      return count;
    },
    (plan: Plan, channel: number): Value => {
      // The stage draws the counts, from these uniforms and those of further channels.
      if (plan.isSequential) plan.isRunnable = false;
      plan.loops = undefined;
      return plan.sample(uniformSampler, channel);
    },
  );
  return distribution(NAME, { n, weights: Object.freeze(weights) }, law);
}
