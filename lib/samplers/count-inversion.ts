/**
 * Counts with a small mean, by inversion. One draw walks up the probabilities; a batch looks the
 * same sums up through a guide table (Chen and Asau 1974). P(k) / P(k - 1) = a + b / k, as for
 * both the Poisson and the binomial.
 */
import type { Source } from "../engines/source.js";
import type { Batch } from "./batch.js";
import { Plan } from "./plan.js";
import { uniformSampler } from "./sampler.js";

/** Inversion serves means below this. */
export const SMALL_MEAN = 128;

const GUIDES = 1024;

export class CountInversion {
  readonly #first: number;
  readonly #a: number;
  readonly #b: number;
  readonly #most: number;
  #tables: { sums: Float64Array; guides: Uint16Array } | undefined = undefined;

  /** `first` is P(0), and no count exceeds `most`. */
  constructor(first: number, a: number, b: number, most: number) {
    this.#first = first;
    this.#a = a;
    this.#b = b;
    this.#most = most;
  }

  draw(source: Source): number {
    const a = this.#a;
    const b = this.#b;
    const most = this.#most;
    // Rounding can leave the total just under a uniform, which is then drawn again.
    for (;;) {
      const u = source.uniform();
      for (let k = 0, term = this.#first, sum = term; k <= most; k++, term *= a + b / k, sum += term) {
        if (u < sum) return k;
      }
    }
  }

  drawBatch(batch: Batch): Float64Array {
    this.#tables ??= this.#tabulate();
    const { sums, guides } = this.#tables;
    const most = this.#most;
    const values = batch.draws(new Plan(uniformSampler), 0);
    for (let i = 0, { count } = batch; i < count; i++) {
      const u = values[i];
      let k = guides[(u * GUIDES) | 0];
      while (u >= sums[k]) k++;
      values[i] = k <= most ? k : this.draw(batch.sourceAt(i).resume(0));
    }
    return values;
  }

  #tabulate(): { sums: Float64Array; guides: Uint16Array } {
    const sums = new Float64Array(this.#most + 2).fill(Infinity);
    for (let k = 0, term = this.#first, sum = term; k <= this.#most; k++, term *= this.#a + this.#b / k, sum += term) {
      sums[k] = sum;
    }
    const guides = new Uint16Array(GUIDES);
    for (let slot = 0, k = 0; slot < GUIDES; slot++) {
      while (sums[k] <= slot / GUIDES) k++;
      guides[slot] = k;
    }
    return { sums, guides };
  }
}
