import { checkNumber, checkOptions, DIVISOR } from "../checks.js";
import type { Source } from "../engines/source.js";
import { exp } from "../math/elementary.js";
import type { Batch } from "../samplers/batch.js";
import { GammaSampler } from "../samplers/gamma.js";
import { GammaFactors } from "../samplers/gamma-factors.js";
import { EXP, Plan, step } from "../samplers/plan.js";
import { type Distribution, distribution, HALF_LINE, type Law, PlannedLaw, type Range } from "./distribution.js";
import { checkShapeScale, type ShapeScaleOptions } from "./shape-scale.js";

class SmallShapeLaw implements Law {
  readonly range: Range = HALF_LINE;
  readonly #factors: GammaFactors;
  readonly #scale: number;

  constructor(shape: number, scale: number) {
    this.#factors = new GammaFactors(shape);
    this.#scale = scale;
  }

  draw(source: Source): number {
    return this.#factors.core.draw(source) * (this.#scale * exp(this.#factors.drawLogBoost(source)));
  }

  drawBatch(batch: Batch): Float64Array {
    const values = this.#factors.cores(batch, 0);
    const boosts = this.#factors.logBoosts(batch, 0);
    batch.apply(step(EXP, 0, this.#scale), boosts);
    for (let i = 0, { count } = batch; i < count; i++) values[i] *= boosts[i];
    return values;
  }
}

function gammaLaw(shape: number, scale: number): Law {
  return shape < 1
    ? new SmallShapeLaw(shape, scale)
    : new PlannedLaw(new Plan(new GammaSampler(shape), 0, scale), HALF_LINE);
}

/** The gamma distribution: density proportional to x^(shape - 1) exp(-x / scale). */
export function gamma(options: ShapeScaleOptions): Distribution {
  const parameters = checkShapeScale("gamma", options);
  return distribution("gamma", parameters, gammaLaw(parameters.shape, parameters.scale));
}

export interface DegreesOfFreedomOptions {
  /** Degrees of freedom; need not be whole. */
  readonly df: number;
}

export function checkDegreesOfFreedom(name: string, options: DegreesOfFreedomOptions): number {
  return checkNumber(name, "df", checkOptions(name, options, ["df"]).df, DIVISOR);
}

/** The chi-squared distribution: the gamma with shape df / 2 and scale 2. */
export function chiSquared(options: DegreesOfFreedomOptions): Distribution {
  const df = checkDegreesOfFreedom("chiSquared", options);
  return distribution("chiSquared", { df }, gammaLaw(df / 2, 2));
}
