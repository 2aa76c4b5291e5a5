/**
 * A gamma variate of any shape as core * exp(logBoost). Below shape 1 the core has shape + 1 and the
 * boost is U^(1 / shape) (Marsaglia and Tsang 2000), which stays a logarithm because it underflows.
 * The core takes two channels and the boost the third.
 */
import type { Source } from "../engines/source.js";
import type { Batch } from "./batch.js";
import { GammaSampler } from "./gamma.js";
import { Plan } from "./plan.js";
import { standardExponential } from "./ziggurat.js";

export const GAMMA_CHANNELS = 3;

export class GammaFactors {
  readonly boosted: boolean;
  readonly core: GammaSampler;
  readonly #boostScale: number;

  constructor(shape: number) {
    this.boosted = shape < 1;
    this.core = new GammaSampler(this.boosted ? shape + 1 : shape);
    this.#boostScale = this.boosted ? -1 / shape : 0;
  }

  /** Call after the core's draw. Leaves the source at the channel after this variate's three. */
  drawLogBoost(source: Source): number {
    source.nextChannel();
    const logBoost = this.boosted ? this.#boostScale * standardExponential().draw(source) : 0;
    source.nextChannel();
    return logBoost;
  }

  cores(batch: Batch, channel: number): Float64Array {
    return batch.draws(new Plan(this.core), channel);
  }

  logBoosts(batch: Batch, channel: number): Float64Array {
    return batch.draws(new Plan(standardExponential(), 0, this.#boostScale), channel + 2);
  }
}
