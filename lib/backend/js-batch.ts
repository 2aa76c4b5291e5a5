/** Runs a plan's loops over positions within one block. Twin: native/plan/steps.h */

import { BLOCK, laneWords } from "../engines/lanes.js";
import { PositionalWords } from "../engines/positional-words.js";
import type { Key } from "../engines/threefry.js";
import { openUniformOf, uniformOf, type Words } from "../engines/words.js";
import type { Batch, Loop, Scaled } from "../plan/batch.js";
import { SAMPLE } from "../plan/operations.js";
import { type Plan, STEP_LENGTH } from "../plan/plan.js";
import { OPEN_UNIFORM, UNIFORM } from "../plan/sampler.js";
import type { Layered } from "../samplers/layered.js";
import { layeredCore } from "./js-kernel.js";
import { forEachMiss, resolverOf } from "./misses.js";

const words: Int32Array = /* @__PURE__ */ new Int32Array(2 * BLOCK);

/**
 * Working arrays: one for uniforms, one of zeros, four for a step's constant operands, and then one for each step's
 * results.
 */
const registers: Float64Array[] = [];
const UNIFORMS = 0;
const ZEROS = 1;
const CONSTANTS = 2;
const RESULTS = 6;

function register(number: number): Float64Array {
  while (registers.length <= number) registers.push(new Float64Array(BLOCK));
  return registers[number];
}

function scaleUniforms(out: Float64Array, count: number, offset: number, scale: number): void {
  for (let i = 0; i < count; i++) out[i] = offset + scale * uniformOf(words[2 * i + 1], words[2 * i]);
}

function scaleOpenUniforms(out: Float64Array, count: number, offset: number, scale: number): void {
  for (let i = 0; i < count; i++) out[i] = offset + scale * openUniformOf(words[2 * i + 1], words[2 * i]);
}

export class JsBatch implements Batch {
  readonly count: number;
  readonly at: number;
  a: Float64Array = register(ZEROS);
  b: Float64Array = this.a;
  c: Float64Array = this.a;
  d: Float64Array = this.a;
  out: Float64Array = this.a;
  array: ArrayLike<number> = this.a;
  private readonly key: Key;
  private readonly position: number;
  private readonly further: PositionalWords;

  constructor(key: Key, position: number, count: number, at: number) {
    this.key = key;
    this.position = position;
    this.count = count;
    this.at = at;
    this.further = new PositionalWords(key);
  }

  /** Writes the plan's values from index `to`. */
  run({ singleSampler, loops, numbers, arrays }: Plan, out: Float64Array, to: number): void {
    // A user's density may itself start a fill, so this path must not use the registers.
    if (singleSampler !== undefined && singleSampler.sampler.kind > OPEN_UNIFORM) {
      this.sampleLayered(singleSampler, out, to);
      return;
    }
    (loops as Loop[]).forEach((loop: Loop, step: number): void => {
      const first = step * STEP_LENGTH;
      const operand = (k: number): Float64Array => {
        const number = numbers[first + 4 + k];
        if ((numbers[first + 3] >> k) & 1) return register(RESULTS + number);
        return Object.is(number, 0) ? register(ZEROS) : register(CONSTANTS + k).fill(number, 0, this.count);
      };
      // A sampler's loop already knows its constants, and needs no operands.
      if (numbers[first] !== SAMPLE.number)
        [this.a, this.b, this.c, this.d] = [operand(0), operand(1), operand(2), operand(3)];
      this.out = register(RESULTS + step);
      if (numbers[first + 2] >= 0) this.array = arrays[numbers[first + 2]];
      loop(this);
    });
    out.set(this.count === BLOCK ? this.out : this.out.subarray(0, this.count), to);
  }

  sample(scaled: Scaled, out: Float64Array): void {
    const { kind } = scaled.sampler;
    if (kind > OPEN_UNIFORM) {
      this.sampleLayered(scaled, out, 0);
      return;
    }
    laneWords(this.key, scaled.channel, this.position, words, 0, this.count);
    (kind === UNIFORM ? scaleUniforms : scaleOpenUniforms)(out, this.count, scaled.offset, scaled.scale);
  }

  /** Going through `sample` would make a fill of integers about a tenth slower. */
  uniforms(channel: number): Float64Array {
    laneWords(this.key, channel, this.position, words, 0, this.count);
    scaleUniforms(register(UNIFORMS), this.count, 0, 1);
    return register(UNIFORMS);
  }

  wordsAfter(i: number, channel: number): Words {
    return this.further.open(this.position + i, channel, 1);
  }

  private sampleLayered(scaled: Scaled, out: Float64Array, to: number): void {
    const { key, position, count } = this;
    forEachMiss(
      (misses: Int32Array): number => layeredCore(scaled, key, position, out, to, count, misses),
      resolverOf(scaled.sampler as Layered, scaled.channel, scaled.offset, scaled.scale, key, position, out, to),
    );
  }
}
