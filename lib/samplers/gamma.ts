/**
 * Gamma with shape >= 1, by Marsaglia and Tsang (2000), "A simple method for generating gamma
 * variables". The normal comes from one channel; the uniform, and any retry, from the next.
 * Twin: native/samplers/gamma.h
 */
import type { Sampler, Source } from "../engines/source.js";
import { log } from "../math/elementary.js";
import { GAMMA } from "./sampler.js";
import { standardNormal, type Ziggurat } from "./ziggurat.js";

export class GammaSampler implements Sampler {
  readonly kind: number = GAMMA;
  readonly normal: Ziggurat = standardNormal();
  readonly table: Float64Array = this.normal.table;
  /** The paper's d: the shape less 1/3. */
  readonly parameter: number;
  /** The paper's c. */
  readonly #spread: number;

  constructor(shape: number) {
    this.parameter = shape - 1 / 3;
    this.#spread = 1 / (3 * Math.sqrt(this.parameter));
  }

  /** The value that a normal and a uniform in [0, 1) give, or -1 if they are rejected. */
  attempt(z: number, uniform: number): number {
    const d = this.parameter;
    const t = 1 + this.#spread * z;
    const e = t - 1;
    const square = e * e;
    // The paper accepts when log u < z²/2 + d (1 - v + log v), written below so that a large d cancels
    // nothing. That is at least -3d e⁴ / (4 min(t, 1)), and log u <= u - 1: a squeeze that leaves a fifth
    // as many tests as the paper's at shape 2.5, and fewer as the shape grows.
    if (0.75 * d * (square * square) >= uniform * Math.min(t, 1)) {
      if (!(t > 0 && log(1 - uniform) < d * (3 * (log(t) - e) + square * (1.5 - e)))) return -1;
    }
    return d * (t * t * t);
  }

  draw(source: Source): number {
    const z = this.normal.draw(source);
    source.nextChannel();
    const value = this.attempt(z, source.uniform());
    return value >= 0 ? value : this.retry(source);
  }

  retry(source: Source): number {
    for (;;) {
      const value = this.attempt(this.normal.draw(source), source.uniform());
      if (value >= 0) return value;
    }
  }
}
