/**
 * An integer in [0, size), without bias: each owns equally many of a word's 2^53 uniforms, and the
 * rest are rejected. Both quotients round to the right side of an integer, as size <= 2^53.
 * Twins: native/samplers/integer.inc, and draw_integers in span_draws.cc
 */

import { nextFraction, type Words } from "../engines/words.js";
import { TWO_53 } from "../math/bits.js";
import type { Batch } from "../plan/batch.js";
import { EVEN_INTEGER } from "../plan/operations.js";
import type { Plan, Step, Value } from "../plan/plan.js";
import type { Source } from "./source.js";

function integerAt(uniform: number, size: number): number {
  return Math.floor(uniform / (Math.floor(TWO_53 / size) / TWO_53));
}

function retry(words: Words, size: number): number {
  for (;;) {
    const value = integerAt(nextFraction(words), size);
    if (value < size) return value;
  }
}

export function drawInteger(source: Source, channel: number, size: number): number {
  const value = integerAt(source.fraction(channel), size);
  return value < size ? value : +retry(source.words(channel, 1), size);
}

function drawIntegers(batch: Batch, channel: number): void {
  const { count, a: mins, b: sizes, out } = batch;
  const uniforms = batch.uniforms(channel);
  for (let i = 0; i < count; i++) {
    const value = integerAt(uniforms[i], sizes[i]);
    out[i] = mins[i] + (value < sizes[i] ? value : +retry(batch.wordsAfter(i, channel), sizes[i]));
  }
}

/** min + such an integer. */
export function planInteger(plan: Plan, channel: number, min: Value, size: Value): Step {
  return plan.step(EVEN_INTEGER, (batch: Batch): void => drawIntegers(batch, channel), [min, size], channel);
}
