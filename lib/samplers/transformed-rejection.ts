/**
 * Counts with a large mean, by Hörmann's (1993) transformed rejection with squeeze: PTRS for the
 * Poisson and BTRS for the binomial, which differ only in their constants. The first two pairs of
 * uniforms come from channels 0 to 3, and any more from the last of those.
 */
import type { Source } from "../engines/source.js";

import type { Batch } from "./batch.js";
import { Plan } from "./plan.js";
import { uniformSampler } from "./sampler.js";

/** The papers' constants. */
export interface Hat {
  readonly a: number;
  readonly b: number;
  /** The papers' c, as a whole part and a rest, so that a huge mean rounds no candidate. */
  readonly whole: number;
  readonly rest: number;
  /** The papers' v_r: below it, central candidates need no test. */
  readonly squeeze: number;
  readonly most: number;
}

const REMEMBERED = 1024;

export abstract class TransformedRejection {
  readonly #hat: Hat;
  /** Pairs of k and its height, kept once the sampler has served a batch. */
  #known: Float64Array | undefined = undefined;

  protected constructor(hat: Hat) {
    this.#hat = hat;
  }

  /** The probability of k, in units of the hat's height. */
  protected abstract heightOf(k: number): number;

  draw(source: Source): number {
    for (let pair = 0; pair < 2; pair++) {
      if (pair > 0) source.nextChannel();
      const u = source.uniform();
      source.nextChannel();
      const k = this.#attempt(u, source.uniform());
      if (k >= 0) return k;
    }
    return this.#retry(source);
  }

  drawBatch(batch: Batch): Float64Array {
    this.#known ??= new Float64Array(2 * REMEMBERED).fill(-1);
    const plan = new Plan(uniformSampler);
    const [values, firstV, secondU, secondV] = [0, 1, 2, 3].map(
      (channel: number): Float64Array => batch.draws(plan, channel),
    );
    for (let i = 0, { count } = batch; i < count; i++) {
      let k = this.#attempt(values[i], firstV[i]);
      if (k < 0) k = this.#attempt(secondU[i], secondV[i]);
      values[i] = k >= 0 ? k : +this.#retry(batch.sourceAt(i).resume(3));
    }
    return values;
  }

  #retry(source: Source): number {
    for (;;) {
      const k = this.#attempt(source.uniform(), source.uniform());
      if (k >= 0) return k;
    }
  }

  /** A count, or -1. */
  #attempt(uniform: number, v: number): number {
    const { a, b, whole, rest, squeeze, most } = this.#hat;
    const u = uniform - 0.5;
    const margin = 0.5 - Math.abs(u);
    const k = whole + Math.floor(((2 * a) / margin + b) * u + rest);
    if (margin >= 0.07 && v <= squeeze) return k;
    return k >= 0 && k <= most && v < this.#recall(k) * (a / (margin * margin) + b) ? k : -1;
  }

  #recall(k: number): number {
    const known = this.#known;
    if (known === undefined) return +this.heightOf(k);
    const at = 2 * (k & (REMEMBERED - 1));
    if (known[at] !== k) {
      known[at] = k;
      known[at + 1] = this.heightOf(k);
    }
    return known[at + 1];
  }
}

/** No Poisson or binomial count has a chance above 1e-30 of passing this. */
export function largestCount(mean: number): number {
  return Math.ceil(mean + 12 * Math.sqrt(mean) + 40);
}
