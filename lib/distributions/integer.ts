import { checkNumber, checkOptions, outOfRange, type Rule } from "../checks.js";
import { type Source, uniformOf } from "../engines/source.js";
import { TWO_53 } from "../math/bits.js";
import type { Batch } from "../samplers/batch.js";
import { CLAMP, Plan, QUOTIENT, step } from "../samplers/plan.js";
import { uniformSampler } from "../samplers/sampler.js";
import { type Distribution, distribution, integersIn, type Law, type Range } from "./distribution.js";

export interface IntegerOptions {
  /** Default 0. */
  readonly min?: number;
  /** Never drawn. */
  readonly max: number;
}

const EXACT_INTEGER: Rule = {
  text: "an integer from -2^53 to 2^53",
  holds: (x: number): boolean => Number.isInteger(x) && Math.abs(x) <= TWO_53,
};

function shareOf(size: number): number {
  return Math.floor(TWO_53 / size) / TWO_53;
}

/**
 * An integer in [0, size), without bias: each owns equally many of a word's 2^53 uniforms, and the
 * rest are rejected. Both quotients round to the right side of an integer, as size <= 2^53.
 */
export function integerBelow(source: Source, size: number): number {
  const share = shareOf(size);
  for (;;) {
    source.next();
    const value = Math.floor(uniformOf(source.high, source.low) / share);
    if (value < size) return value;
  }
}

export class IntegerLaw implements Law {
  readonly range: Range;
  readonly #size: number;

  constructor(min: number, size: number) {
    this.range = integersIn(min, min + (size - 1));
    this.#size = size;
  }

  draw(source: Source): number {
    return this.range.least + integerBelow(source, this.#size);
  }

  drawBatch(batch: Batch): Float64Array {
    const min = this.range.least;
    const size = this.#size;
    // A rejected word comes out as the excluded maximum.
    const rejected = min + size;
    const plan = new Plan(uniformSampler, 0, 1, [step(QUOTIENT, min, shareOf(size)), step(CLAMP, min, rejected)]);
    const values = batch.draws(plan, 0).subarray(0, batch.count);
    for (let i = values.indexOf(rejected); i >= 0; i = values.indexOf(rejected, i + 1)) {
      values[i] = min + integerBelow(batch.sourceAt(i).resume(0), size);
    }
    return values;
  }
}

/** Integers from `min` up to but not including `max`, all equally likely. */
export function integer(options: IntegerOptions): Distribution {
  const { min = 0, max } = checkOptions("integer", options, ["min", "max"]);
  checkNumber("integer", "min", min, EXACT_INTEGER);
  checkNumber("integer", "max", max, EXACT_INTEGER);
  if (max <= min || (min < 0 && max > min + TWO_53))
    throw outOfRange("integer", "max", `above min (${min}), by at most 2^53`, max);
  return distribution("integer", { min, max }, new IntegerLaw(min + 0, max - min));
}
