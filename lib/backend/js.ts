/** The fallback: the addon's fills in TypeScript, one block at a time. Twin: native/fill.cc */
import { BLOCK, laneWords, leftInBlock } from "../engines/lanes.js";
import { PositionalSource } from "../engines/positional-source.js";
import { uniformOf } from "../engines/source.js";
import type { Key } from "../engines/threefry.js";
import { clamp } from "../math/bits.js";
import type { GammaSampler } from "../samplers/gamma.js";
import type { Layered } from "../samplers/layered.js";
import { applyStep, Plan, type Step } from "../samplers/plan.js";
import { ETF, GAMMA, UNIFORM, ZIGGURAT } from "../samplers/sampler.js";
import type { Backend, Target } from "./backend.js";
import { layeredCore } from "./js-kernel.js";
import { withMisses } from "./misses.js";

export class JsBackend implements Backend {
  readonly kernel: undefined = undefined;
  readonly shortFill: number = 512;
  readonly words: typeof laneWords = laneWords;
  // Neither is in use while a user's function runs: densities fill Float64Arrays, after the fast path.
  readonly #words: Int32Array = new Int32Array(2 * BLOCK);
  readonly #values: Float64Array = new Float64Array(BLOCK);

  fill(plan: Plan, key: Key, channel: number, position: number, target: Target, at: number, count: number): void {
    for (let done = 0; done < count; ) {
      const length = Math.min(count - done, leftInBlock(position + done));
      const out = target.isFloat64 ? (target.array as Float64Array) : this.#values;
      const start = target.isFloat64 ? at + done : 0;
      this.#sample(plan, key, channel, position + done, out, start, length);
      for (const step of plan.steps) this.apply(step, out, start, length);
      if (!target.isFloat64) this.store(out, target, at + done, length);
      done += length;
    }
  }

  apply(step: Step, values: Float64Array, at: number, count: number): void {
    for (let i = at; i < at + count; i++) values[i] = applyStep(step, values[i]);
  }

  store(values: Float64Array, { array, isFloat64, least, most }: Target, at: number, count: number): void {
    if (!isFloat64 && (least > -Infinity || most < Infinity)) {
      for (let i = 0; i < count; i++) values[i] = clamp(values[i], least, most);
    }
    array.set(values.subarray(0, count), at);
  }

  #sample(plan: Plan, key: Key, channel: number, position: number, out: Float64Array, at: number, count: number): void {
    const { kind } = plan.sampler;
    const words = this.#words;
    if (kind === UNIFORM) {
      laneWords(key, channel, position, words, 0, count);
      const { offset, scale } = plan;
      for (let i = 0; i < count; i++) out[at + i] = offset + scale * uniformOf(words[2 * i + 1], words[2 * i]);
    } else if ((kind === ZIGGURAT || kind === ETF) && (plan.sampler as Layered).hasFastPath) {
      withMisses(plan, key, channel, position - at, out, (misses: Int32Array): number =>
        layeredCore(plan, key, channel, position, out, at, count, misses),
      );
    } else if (kind === GAMMA) {
      this.#gammas(plan, key, channel, position, out, at, count);
    } else {
      const source = new PositionalSource(key);
      source.moveTo(position, count);
      for (; source.index < count; source.index++) {
        out[at + source.index] = plan.offset + plan.scale * plan.sampler.draw(source.begin(channel));
      }
    }
  }

  #gammas(plan: Plan, key: Key, channel: number, position: number, out: Float64Array, at: number, count: number): void {
    const sampler = plan.sampler as GammaSampler;
    const words = this.#words;
    const source = new PositionalSource(key);
    this.#sample(new Plan(sampler.normal), key, channel, position, out, at, count);
    laneWords(key, channel + 1, position, words, 0, count);
    for (let i = 0; i < count; i++) {
      let value = sampler.attempt(out[at + i], uniformOf(words[2 * i + 1], words[2 * i]));
      if (value < 0) {
        source.moveTo(position + i, 0);
        value = +sampler.retry(source.resume(channel + 1));
      }
      out[at + i] = plan.offset + plan.scale * value;
    }
  }
}
