/** A chi-square test of any number of draws against their theory, in constant memory. */

import type { Distribution } from "../distributions/distribution.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { cdf, isInteger, quantile } from "./ask.js";
import { chiSquareTest } from "./tests.js";

export class Fit {
  /** Bin i holds the values above edges[i - 1] and up to edges[i]. */
  readonly #edges: Float64Array;
  readonly #shares: number[] = [];
  readonly #counts: Float64Array;

  /** Bins of about equal probability, each expecting at least 20 of `count` draws where it can. */
  constructor(distribution: Distribution, count: number) {
    const bins = Math.max(2, Math.min(128, Math.floor(count / 20)));
    const edges: number[] = [];
    let covered = 0;
    for (let i = 1; i < bins; i++) {
      const exact = quantile(distribution, i / bins);
      // Subnormal draws may have been rounded to 0.
      const value = exact > 0 ? Math.max(exact, LEAST_NORMAL) : exact;
      // The value just under the quantile parts a rare value from a likely one above it.
      for (const edge of isInteger(distribution) ? [value - 1, value] : [value]) {
        const p = cdf(distribution, edge);
        if (Math.min(p - covered, 1 - p) * count < 5) continue;
        edges.push(edge);
        this.#shares.push(p - covered);
        covered = p;
      }
    }
    this.#shares.push(1 - covered);
    this.#edges = new Float64Array(256).fill(Infinity);
    this.#edges.set(edges);
    this.#counts = new Float64Array(this.#shares.length);
  }

  add(values: Float64Array): void {
    const edges = this.#edges;
    for (let i = 0; i < values.length; i++) {
      let bin = 0;
      for (let step = 128; step > 0; step >>= 1) bin += step * Number(values[i] > edges[bin + step - 1]);
      this.#counts[bin]++;
    }
  }

  /** Undefined if there are too few draws, or too few possible values, to test. */
  result(): ReturnType<typeof chiSquareTest> | undefined {
    return this.#shares.length > 1 ? chiSquareTest(this.#counts, this.#shares) : undefined;
  }
}
