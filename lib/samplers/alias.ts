/** Walker's (1977) alias method, with Vose's (1991) linear set-up. Twin: native/plan/tables.cc */
import { ALIAS } from "../plan/operations.js";
import type { Plan, Step } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";

/** For each column, the probability that it gives its own index, and the index that it gives otherwise. */
export function aliasPairs(weights: ArrayLike<number>, largest: number): Float64Array {
  const { length } = weights;
  const pairs = new Float64Array(2 * length);
  // The short columns are stacked from its start, and the tall ones from its end.
  const stacks = new Int32Array(length);
  let total = 0;
  for (let i = 0; i < length; i++) total += weights[i] / largest;
  // A column left over by rounding falls back on the likeliest index, never on one of weight 0.
  let likeliest = 0;
  while (weights[likeliest] < largest) likeliest++;
  let short = 0;
  let tall = length;
  for (let i = 0; i < length; i++) {
    pairs[2 * i] = ((weights[i] / largest) * length) / total;
    pairs[2 * i + 1] = likeliest;
    stacks[pairs[2 * i] < 1 ? short++ : --tall] = i;
  }
  while (short > 0 && tall < length) {
    const taker = stacks[--short];
    const giver = stacks[tall];
    pairs[2 * taker + 1] = giver;
    pairs[2 * giver] = pairs[2 * giver] + pairs[2 * taker] - 1;
    if (pairs[2 * giver] < 1) stacks[short++] = stacks[tall++];
  }
  return pairs;
}

/** Chooses an index by one uniform, whose whole part picks the column and whose rest picks within it. */
export class AliasTable {
  /** For each column: where its own part ends, its own index, and its alias. */
  readonly #table: Float64Array;
  readonly #columns: number;

  constructor(weights: readonly number[], largest: number) {
    const pairs = aliasPairs(weights, largest);
    this.#columns = weights.length;
    this.#table = new Float64Array(3 * weights.length);
    for (let i = 0; i < weights.length; i++) {
      this.#table[3 * i] = i + pairs[2 * i];
      this.#table[3 * i + 1] = i;
      this.#table[3 * i + 2] = pairs[2 * i + 1];
    }
  }

  indexAt(uniform: number): number {
    const place = uniform * this.#columns;
    const at = 3 * (place | 0);
    // Arithmetic, since a branch here would often be mispredicted.
    return this.#table[at + 2 - +(place < this.#table[at])] | 0;
  }

  /** The fallback has no loop for it: histograms, tables and mixtures are faster there draw by draw. */
  plan(plan: Plan, channel: number): Step {
    return plan.step(ALIAS, undefined, [plan.sample(uniformSampler, channel)], 0, this.#table);
  }
}
