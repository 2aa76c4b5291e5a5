/** Inversion of counts through a guide table (Chen and Asau 1974). Twin: native/plan/tables.cc */

import type { Words } from "../engines/words.js";
import type { Batch } from "../plan/batch.js";
import { SEARCH } from "../plan/operations.js";
import { type Plan, retryFrom, type Step, type Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "./source.js";

const GUIDES = 1024;

class GuideTable {
  /** The guides, then the probability of each count or less. */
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
    const k = this.#find(source.uniform(channel));
    return k >= 0 ? k : this.#retry(source.words(channel, 1));
  }

  plan(plan: Plan, channel: number): Step {
    const loop = (batch: Batch): void => {
      const { count, a, out } = batch;
      for (let i = 0; i < count; i++) {
        const k = this.#find(a[i]);
        out[i] = k >= 0 ? k : this.#retry(batch.wordsAfter(i, channel));
      }
    };
    retryFrom(plan, channel, true);
    return plan.step(SEARCH, loop, [plan.sample(uniformSampler, channel), GUIDES], 0, this.#table);
  }

  #retry(words: Words): number {
    for (;;) {
      const k = this.#find(words.uniform());
      if (k >= 0) return k;
    }
  }

  /** -1 where rounding has left the total just under the uniform. */
  #find(uniform: number): number {
    const table = this.#table;
    for (let at = GUIDES + (table[(uniform * GUIDES) | 0] | 0); at < table.length; at++)
      if (uniform < table[at]) return at - GUIDES;
    return -1;
  }
}

/** offset + sign * a count from such a table, as a draw and as steps. */
export function byGuideTable(
  first: number,
  ratio: (k: number) => number,
  most: number,
  offset: number,
  sign: number,
): { draw(source: Source, channel: number): number; steps(plan: Plan, channel: number): Value } {
  const table = new GuideTable(first, ratio, most);
  return {
    draw: (source: Source, channel: number): number => offset + sign * table.draw(source, channel),
    steps(plan: Plan, channel: number): Value {
      const count = table.plan(plan, channel);
      return offset === 0 && sign === 1 ? count : v.affine(offset, sign, count);
    },
  };
}
