/**
 * Counts with a large mean, by Hörmann's (1993) transformed rejection with squeeze: PTRS for the
 * Poisson and BTRS for the binomial, which differ only in their constants. The first pair of
 * uniforms comes from channels 0 and 1, and retries from channel 2 on.
 */
import type { Source } from "../engines/source.js";
import { log } from "../math/elementary.js";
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

export abstract class TransformedRejection {
  readonly #hat: Hat;

  protected constructor(hat: Hat) {
    this.#hat = hat;
  }

  /** Whether `height`, in units of the hat's own, lies under the probability of k. */
  protected abstract isUnder(k: number, height: number): boolean;

  /** log(height * sqrt(variance)): where `isUnder` starts, in one logarithm. */
  protected static logScaled(height: number, variance: number): number {
    return 0.5 * log(height * height * variance);
  }

  draw(source: Source): number {
    const u = source.uniform();
    source.nextChannel();
    const k = this.#attempt(u, source.uniform());
    source.nextChannel();
    return k >= 0 ? k : this.#retry(source);
  }

  drawBatch(batch: Batch): Float64Array {
    const plan = new Plan(uniformSampler);
    const values = batch.draws(plan, 0);
    const heights = batch.draws(plan, 1);
    for (let i = 0, { count } = batch; i < count; i++) {
      const k = this.#attempt(values[i], heights[i]);
      values[i] = k >= 0 ? k : this.#retry(batch.sourceAt(i).begin(2));
    }
    return values;
  }

  #retry(source: Source): number {
    const u = source.uniform();
    source.nextChannel();
    let k = this.#attempt(u, source.uniform());
    while (k < 0) k = this.#attempt(source.uniform(), source.uniform());
    return k;
  }

  /** A count, or -1. */
  #attempt(uniform: number, v: number): number {
    const { a, b, whole, rest, squeeze, most } = this.#hat;
    const u = uniform - 0.5;
    const margin = 0.5 - Math.abs(u);
    const k = whole + Math.floor(((2 * a) / margin + b) * u + rest);
    if (margin >= 0.07 && v <= squeeze) return k;
    return k >= 0 && k <= most && this.isUnder(k, v / (a / (margin * margin) + b)) ? k : -1;
  }
}

/** No Poisson or binomial count has a chance above 1e-30 of passing this. */
export function largestCount(mean: number): number {
  return Math.ceil(mean + 12 * Math.sqrt(mean) + 40);
}
