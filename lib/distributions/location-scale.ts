/** Four families that differ only in their standard form. Each takes `{ location, scale }`. */
import { checkNumber, checkOptions, FINITE, POSITIVE } from "../checks.js";
import type { Source } from "../engines/source.js";
import type { Batch } from "../samplers/batch.js";
import { LOG, LOGIT, Plan, step } from "../samplers/plan.js";
import { openUniformSampler } from "../samplers/sampler.js";
import { standardExponential, standardLaplace, standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution, type Law, PlannedLaw, type Range, REAL_LINE } from "./distribution.js";

export interface LocationScaleOptions {
  /** Default 0. */
  readonly location?: number;
  /** Default 1. */
  readonly scale?: number;
}

function check(name: string, options: LocationScaleOptions): { location: number; scale: number } {
  const { location = 0, scale = 1 } = checkOptions(name, options, ["location", "scale"]);
  return {
    location: checkNumber(name, "location", location, FINITE),
    scale: checkNumber(name, "scale", scale, POSITIVE),
  };
}

/** The ratio of two normals, which the ziggurat never makes 0. */
class CauchyLaw implements Law {
  readonly range: Range = REAL_LINE;
  readonly #location: number;
  readonly #scale: number;

  constructor(location: number, scale: number) {
    this.#location = location;
    this.#scale = scale;
  }

  draw(source: Source): number {
    const numerator = standardNormal().draw(source);
    source.nextChannel();
    return this.#location + this.#scale * (numerator / standardNormal().draw(source));
  }

  drawBatch(batch: Batch): Float64Array {
    const plan = new Plan(standardNormal());
    const values = batch.draws(plan, 0);
    const denominators = batch.draws(plan, 1);
    const location = this.#location;
    const scale = this.#scale;
    for (let i = 0, { count } = batch; i < count; i++) values[i] = location + scale * (values[i] / denominators[i]);
    return values;
  }
}

/** The Cauchy distribution: standard density 1 / (π (1 + x²)). */
export function cauchy(options: LocationScaleOptions = {}): Distribution {
  const parameters = check("cauchy", options);
  return distribution("cauchy", parameters, new CauchyLaw(parameters.location, parameters.scale));
}

/** The Gumbel distribution of maxima: standard distribution function exp(-exp(-x)). */
export function gumbel(options: LocationScaleOptions = {}): Distribution {
  const parameters = check("gumbel", options);
  const plan = new Plan(standardExponential(), 0, 1, [step(LOG, parameters.location, -parameters.scale)]);
  return distribution("gumbel", parameters, new PlannedLaw(plan, REAL_LINE));
}

/** The logistic distribution: standard distribution function 1 / (1 + exp(-x)). */
export function logistic(options: LocationScaleOptions = {}): Distribution {
  const parameters = check("logistic", options);
  const plan = new Plan(openUniformSampler, 0, 1, [step(LOGIT, parameters.location, parameters.scale)]);
  return distribution("logistic", parameters, new PlannedLaw(plan, REAL_LINE));
}

/** The Laplace distribution: standard density exp(-|x|) / 2. */
export function laplace(options: LocationScaleOptions = {}): Distribution {
  const parameters = check("laplace", options);
  const plan = new Plan(standardLaplace(), parameters.location, parameters.scale);
  return distribution("laplace", parameters, new PlannedLaw(plan, REAL_LINE));
}
