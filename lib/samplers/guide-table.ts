/** Inversion of counts through a guide table (Chen and Asau 1974). Twin: native/plan/tables.cc */

import { type Plan, SEARCH, type Step } from "./plan.js";
import { uniformSampler } from "./sampler.js";
import type { Source } from "./source.js";

const GUIDES = 1024;

export class GuideTable {
  /** The guides, then the chance of each count or less. */
  readonly #table: Float64Array;

  /** `first` is P(0), `ratio` gives P(k) / P(k - 1), and no count exceeds `most`. */
  constructor(first: number, ratio: (k: number) => number, most: number) {
    const table = new Float64Array(GUIDES + most + 1);
    for (let k = 0, term = first, sum = term; k <= most; k++, term *= ratio(k), sum += term) table[GUIDES + k] = sum;
    for (let guide = 0, k = 0; guide < GUIDES; guide++) {
      while (k < most && table[GUIDES + k] <= guide / GUIDES) k++;
      table[guide] = k;
    }
    this.#table = table;
  }

  draw(source: Source, channel: number): number {
    let k = this.#find(source.uniform(channel));
    if (k >= 0) return k;
    for (const words = source.words(channel, 1); k < 0; ) k = this.#find(words.uniform());
    return k;
  }

  plan(plan: Plan, channel: number): Step {
    plan.retryFrom(channel);
    return plan.step(SEARCH, [plan.sample(uniformSampler, channel), GUIDES], 0, this.#table);
  }

  /** -1 where rounding has left the total just under the uniform. */
  #find(uniform: number): number {
    const table = this.#table;
    for (let at = GUIDES + (table[(uniform * GUIDES) | 0] | 0); at < table.length; at++)
      if (uniform < table[at]) return at - GUIDES;
    return -1;
  }
}
