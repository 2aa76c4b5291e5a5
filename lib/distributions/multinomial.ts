import { COUNT, checkNumber, checkOptions, checkWeights } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import { drawBinomial, SMALL_CHANGING_MEAN } from "../samplers/counts.js";
import { MULTINOMIAL } from "../samplers/rows.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, vectorLaw } from "./law.js";

/** The options of `multinomial`. */
export interface MultinomialOptions {
  /** The number of trials. */
  readonly n: number;
  /** Each category's relative probability. They need not sum to 1. */
  readonly weights: ArrayLike<number>;
}

const NAME = "multinomial";
const WIDEST_PLANNED = 32768;

/**
 * A category's probability, given that none before it is chosen. Where that is so near 1 that 1 - p would move the others'
 * count by a noticeable part of its sd, it is their probability instead, negated.
 */
function probabilityOf(own: number, others: number, n: number): number {
  if (own === 0) return 0;
  const [p, q] = [own / (others + own), others / (others + own)];
  return q < 1e-3 && n * Math.abs(1 - p - q) > 1e-7 * Math.sqrt(n * q) ? -q : p;
}

/**
 * The multinomial distribution: how many of `n` trials fall into each category. `weights` are the categories' relative
 * probabilities.
 */
export function multinomial(options: MultinomialOptions): Distribution<number[]> {
  const n = checkNumber(NAME, "n", checkOptions(NAME, options, ["n", "weights"]).n, COUNT);
  const { weights, largest } = checkWeights(NAME, "weights", options.weights);
  const width = weights.length;
  const table = new Float64Array(2 + width);
  table.set([n, SMALL_CHANGING_MEAN]);
  for (let j = width - 1, rest = 0; j >= 0; j--) {
    table[2 + j] = probabilityOf(weights[j] / largest, rest, n);
    rest += weights[j] / largest;
  }
  let left = 0;
  const law = vectorLaw(
    integersIn(0, n),
    { width, stage: MULTINOMIAL, table, finish(): void {} },
    (source: Source, channel: number, index: number): number => {
      const trials = index % width === 0 ? n : left;
      const probability = table[2 + (index % width)];
      const drawn = drawBinomial(source, channel, trials, Math.abs(probability), SMALL_CHANGING_MEAN);
      const count = probability < 0 ? trials - drawn : drawn;
      left = trials - count;
      return count;
    },
    (plan: Plan, channel: number): Value => {
      // The stage draws the counts, from these uniforms and those of further channels.
      if (plan.isSequential || width > WIDEST_PLANNED) plan.isRunnable = false;
      plan.loops = undefined;
      return plan.sample(uniformSampler, channel);
    },
  );
  return distribution(NAME, { n, weights }, law);
}
