import type { Source } from "../engines/source.js";
import { exp } from "../math/elementary.js";
import type { Batch } from "../samplers/batch.js";
import { GAMMA_CHANNELS, GammaFactors } from "../samplers/gamma-factors.js";
import { EXP, Plan, step } from "../samplers/plan.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution, type Law, type Range, REAL_LINE } from "./distribution.js";
import { checkDegreesOfFreedom, type DegreesOfFreedomOptions } from "./gamma.js";

/** A normal over the root of a gamma with mean 1. */
class StudentLaw implements Law {
  readonly range: Range = REAL_LINE;
  readonly #shape: number;
  readonly #factors: GammaFactors;

  constructor(df: number) {
    this.#shape = df / 2;
    this.#factors = new GammaFactors(df / 2);
  }

  draw(source: Source): number {
    const core = this.#factors.core.draw(source);
    const logBoost = this.#factors.drawLogBoost(source);
    const value = standardNormal().draw(source) * Math.sqrt(this.#shape / core);
    return this.#factors.boosted ? value * exp(-0.5 * logBoost) : value;
  }

  drawBatch(batch: Batch): Float64Array {
    const { count } = batch;
    const shape = this.#shape;
    const cores = this.#factors.cores(batch, 0);
    const values = batch.draws(new Plan(standardNormal()), GAMMA_CHANNELS);
    for (let i = 0; i < count; i++) values[i] *= Math.sqrt(shape / cores[i]);
    if (this.#factors.boosted) {
      const boosts = this.#factors.logBoosts(batch, 0);
      for (let i = 0; i < count; i++) boosts[i] *= -0.5;
      batch.apply(step(EXP), boosts);
      for (let i = 0; i < count; i++) values[i] *= boosts[i];
    }
    return values;
  }
}

/** Student's t distribution: density proportional to (1 + x² / df)^(-(df + 1) / 2). */
export function studentT(options: DegreesOfFreedomOptions): Distribution {
  const df = checkDegreesOfFreedom("studentT", options);
  return distribution("studentT", { df }, new StudentLaw(df));
}
