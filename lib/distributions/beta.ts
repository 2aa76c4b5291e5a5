import { checkNumber, checkOptions, DIVISOR } from "../checks.js";
import type { Source } from "../engines/source.js";
import { exp } from "../math/elementary.js";
import type { Batch } from "../samplers/batch.js";
import { GAMMA_CHANNELS, GammaFactors } from "../samplers/gamma-factors.js";
import { EXP, step } from "../samplers/plan.js";
import { type Distribution, distribution, type Law, type Range, realsIn } from "./distribution.js";

export interface BetaOptions {
  readonly alpha: number;
  readonly beta: number;
}

/** X / (X + Y) for two gammas, as 1 / (1 + Y / X) so that tiny shapes never give 0 / 0. */
class BetaLaw implements Law {
  readonly range: Range = realsIn(0, 1);
  readonly #x: GammaFactors;
  readonly #y: GammaFactors;

  constructor(alpha: number, beta: number) {
    this.#x = new GammaFactors(alpha);
    this.#y = new GammaFactors(beta);
  }

  draw(source: Source): number {
    const x = this.#x.core.draw(source);
    const xLogBoost = this.#x.drawLogBoost(source);
    const y = this.#y.core.draw(source);
    const logBoost = this.#y.drawLogBoost(source) - xLogBoost;
    return 1 / (1 + (logBoost === 0 ? y : y * exp(logBoost)) / x);
  }

  drawBatch(batch: Batch): Float64Array {
    const { count } = batch;
    const x = this.#x.cores(batch, 0);
    const y = this.#y.cores(batch, GAMMA_CHANNELS);
    if (this.#x.boosted || this.#y.boosted) {
      const xLogBoosts = this.#x.logBoosts(batch, 0);
      const boosts = this.#y.logBoosts(batch, GAMMA_CHANNELS);
      for (let i = 0; i < count; i++) boosts[i] -= xLogBoosts[i];
      batch.apply(step(EXP), boosts);
      for (let i = 0; i < count; i++) y[i] *= boosts[i];
    }
    for (let i = 0; i < count; i++) x[i] = 1 / (1 + y[i] / x[i]);
    return x;
  }
}

/** The beta distribution: density proportional to x^(alpha - 1) (1 - x)^(beta - 1) on [0, 1]. */
export function beta(options: BetaOptions): Distribution {
  const { alpha, beta } = checkOptions("beta", options, ["alpha", "beta"]);
  checkNumber("beta", "alpha", alpha, DIVISOR);
  checkNumber("beta", "beta", beta, DIVISOR);
  return distribution("beta", { alpha, beta }, new BetaLaw(alpha, beta));
}
