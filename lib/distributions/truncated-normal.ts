/**
 * By Robert (1995), "Simulation of truncated normal variables": rejection from a normal, a uniform
 * or an exponential, whichever suits the interval. Each accepts at least a third of its candidates.
 */
import { checkNumber, checkOptions, FINITE, NOT_NAN, outOfRange, POSITIVE } from "../checks.js";
import type { Source } from "../engines/source.js";
import type { Batch } from "../samplers/batch.js";
import { Plan } from "../samplers/plan.js";
import { uniformSampler } from "../samplers/sampler.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution, type Law, type Range, realsIn } from "./distribution.js";

export interface TruncatedNormalOptions {
  /** The mean before truncation. Default 0. */
  readonly mean?: number;
  /** The standard deviation before truncation. Default 1. */
  readonly sd?: number;
  /** Default -Infinity. */
  readonly min?: number;
  /** Default Infinity. */
  readonly max?: number;
}

/** Beyond this many sd from the mean, squares overflow. */
const FARTHEST = 1e150;

/** For a wide interval that holds the mean. */
class FromNormal implements Law {
  readonly range: Range;
  readonly #plan: Plan;

  constructor(mean: number, sd: number, range: Range) {
    this.range = range;
    this.#plan = new Plan(standardNormal(), mean, sd);
  }

  draw(source: Source): number {
    const x = this.#plan.draw(source);
    source.nextChannel();
    return x >= this.range.least && x <= this.range.most ? x : this.#retry(source);
  }

  drawBatch(batch: Batch): Float64Array {
    const { least, most } = this.range;
    const values = batch.draws(this.#plan, 0);
    for (let i = 0, { count } = batch; i < count; i++) {
      if (values[i] < least || values[i] > most) values[i] = this.#retry(batch.sourceAt(i).begin(1));
    }
    return values;
  }

  #retry(source: Source): number {
    for (;;) {
      const x = this.#plan.draw(source);
      if (x >= this.range.least && x <= this.range.most) return x;
    }
  }
}

/** Draws the distance, in sd, from the end nearer the mean, so that a far interval keeps its precision. */
class FromEnd implements Law {
  readonly range: Range;
  readonly #end: number;
  readonly #stride: number;
  /** The end's own distance from the mean; negative if the interval holds the mean. */
  readonly #start: number;
  readonly #width: number;
  /** The rate of the exponential proposal, or 0 for the uniform one. */
  readonly #rate: number;

  constructor(end: number, stride: number, start: number, width: number, range: Range) {
    this.range = range;
    this.#end = end;
    this.#stride = stride;
    this.#start = start;
    this.#width = width;
    const rate = (start + Math.sqrt(start * start + 4)) / 2;
    this.#rate = start >= 0 && rate * width > 1.2 ? rate : 0;
  }

  draw(source: Source): number {
    const proposal = this.#rate > 0 ? standardExponential() : uniformSampler;
    let candidate = proposal.draw(source);
    source.nextChannel();
    for (; ; candidate = proposal.draw(source)) {
      const distance = this.#rate > 0 ? candidate / this.#rate : candidate * this.#width;
      if (standardExponential().draw(source) >= this.#logOdds(distance) && distance <= this.#width) {
        return Math.min(Math.max(this.#end + this.#stride * distance, this.range.least), this.range.most);
      }
    }
  }

  /** Minus the logarithm of a candidate's chance to be accepted. */
  #logOdds(distance: number): number {
    const start = this.#start;
    if (this.#rate === 0 && start >= 0) return distance * (start + distance / 2);
    // The optimal rate exceeds `start` by its own reciprocal.
    const fromPeak = this.#rate > 0 ? distance - 1 / this.#rate : start + distance;
    return (fromPeak * fromPeak) / 2;
  }
}

/** The normal distribution, given that its value lies in [min, max]. */
export function truncatedNormal(options: TruncatedNormalOptions = {}): Distribution {
  const name = "truncatedNormal";
  const {
    mean = 0,
    sd = 1,
    min = -Infinity,
    max = Infinity,
  } = checkOptions(name, options, ["mean", "sd", "min", "max"]);
  checkNumber(name, "mean", mean, FINITE);
  checkNumber(name, "sd", sd, POSITIVE);
  checkNumber(name, "min", min, NOT_NAN);
  checkNumber(name, "max", max, NOT_NAN);
  if (!(max > min)) throw outOfRange(name, "max", `above min (${min})`, max);
  const range = realsIn(min, max);
  const inSd = (from: number, to: number): number =>
    Math.abs(to - from) < Infinity ? (to - from) / sd : to / sd - from / sd;
  const upward = Math.abs(min - mean) <= Math.abs(max - mean) ? max > mean : min >= mean;
  const start = min === -Infinity && max === Infinity ? -Infinity : upward ? inSd(mean, min) : inSd(max, mean);
  if (!(start <= FARTHEST))
    throw outOfRange(name, upward ? "min" : "max", `within ${FARTHEST} sd of the mean`, upward ? min : max);
  const width = inSd(min, max);
  const law =
    start < 0 && !(width <= 2)
      ? new FromNormal(mean, sd, range)
      : new FromEnd(upward ? min : max, upward ? sd : -sd, start, width, range);
  return distribution(name, { mean, sd, min, max }, law);
}
