/** Drives the addon. Scalars travel in one Float64Array, since each Node-API argument costs time. */
import type { SequentialSource } from "../engines/sequential-source.js";
import type { Key } from "../engines/threefry.js";
import { USER_CURVE } from "../samplers/curves.js";
import type { Plan, Step } from "../samplers/plan.js";
import { ETF } from "../samplers/sampler.js";
import type { Backend, NumberArray, Target } from "./backend.js";
import { withMisses } from "./misses.js";

/** Changes whenever the addon's functions, its tables or the slots below do. Twin: native/addon.cc */
export const ADDON_ABI = 1;

export interface Addon {
  readonly abi: number;
  /** The kernels that this machine can run, best first. */
  readonly kernels: readonly string[];
  words(slots: Float64Array, out: Int32Array): void;
  fill(slots: Float64Array, table: Float64Array, out: NumberArray): void;
  /** The fast path alone; returns the number of misses. */
  candidates(slots: Float64Array, table: Float64Array, out: NumberArray, misses: Int32Array): number;
  fillSequential(slots: Float64Array, table: Float64Array, out: NumberArray, state: Uint32Array): void;
  /** Applies the steps in place. */
  apply(slots: Float64Array, values: Float64Array): void;
  store(slots: Float64Array, values: Float64Array, out: NumberArray): void;
}

// Twin: native/request.h
const KERNEL = 0;
const AT = 1;
const COUNT = 2;
const KEY = 3;
const CHANNEL = 7;
const POSITION = 8;
const THREADS = 9;
const LEAST = 10;
const MOST = 11;
const ENGINE = 12;
const SPARE = 13;
const KIND = 14;
const PARAMETER = 15;
const OFFSET = 16;
const SCALE = 17;
const STEP_COUNT = 18;
const STEPS = 19;
const SLOT_COUNT = 28;

export class NativeBackend implements Backend {
  readonly kernel: string;
  readonly shortFill: number = 96;
  readonly #addon: Addon;
  readonly #slots: Float64Array = new Float64Array(SLOT_COUNT);

  constructor(addon: Addon, kernel: string) {
    this.kernel = kernel;
    this.#addon = addon;
    this.#slots[KERNEL] = addon.kernels.indexOf(kernel);
  }

  words(key: Key, channel: number, position: number, out: Int32Array, at: number, count: number): void {
    this.#setRange(at, count);
    this.#setStream(key, channel, position);
    this.#addon.words(this.#slots, out);
  }

  fill(
    plan: Plan,
    key: Key,
    channel: number,
    position: number,
    target: Target,
    at: number,
    count: number,
    threads: number,
  ): void {
    const { kind, table } = plan.sampler;
    const slots = this.#slots;
    this.#setStream(key, channel, position);
    this.#setPlan(plan);
    this.#setTarget(target, at, count);
    slots[THREADS] = threads;
    if (kind === ETF && table[4] === USER_CURVE) {
      // Densities come through a batch: into a Float64Array, without steps, and at most CHUNK at once.
      withMisses(plan, key, channel, position - at, target.array as Float64Array, (misses: Int32Array): number =>
        this.#addon.candidates(slots, table, target.array, misses),
      );
    } else {
      this.#addon.fill(slots, table, target.array);
    }
  }

  fillSequential(plan: Plan, source: SequentialSource, target: Target, at: number, count: number): void {
    const slots = this.#slots;
    this.#setPlan(plan);
    this.#setTarget(target, at, count);
    slots[ENGINE] = source.engine.kind;
    slots[SPARE] = source.spare;
    this.#addon.fillSequential(slots, plan.sampler.table, target.array, source.engine.state);
    source.spare = slots[SPARE];
  }

  apply(step: Step, values: Float64Array, at: number, count: number): void {
    this.#setRange(at, count);
    this.#setSteps([step]);
    this.#addon.apply(this.#slots, values);
  }

  store(values: Float64Array, target: Target, at: number, count: number): void {
    this.#setTarget(target, at, count);
    this.#addon.store(this.#slots, values, target.array);
  }

  #setRange(at: number, count: number): void {
    this.#slots[AT] = at;
    this.#slots[COUNT] = count;
  }

  #setTarget(target: Target, at: number, count: number): void {
    this.#setRange(at, count);
    this.#slots[LEAST] = target.least;
    this.#slots[MOST] = target.most;
  }

  #setStream(key: Key, channel: number, position: number): void {
    const slots = this.#slots;
    for (let i = 0; i < 4; i++) slots[KEY + i] = key[i] >>> 0;
    slots[CHANNEL] = channel;
    slots[POSITION] = position;
  }

  #setPlan(plan: Plan): void {
    const slots = this.#slots;
    slots[KIND] = plan.sampler.kind;
    slots[PARAMETER] = plan.sampler.parameter;
    slots[OFFSET] = plan.offset;
    slots[SCALE] = plan.scale;
    this.#setSteps(plan.steps);
  }

  #setSteps(steps: readonly Step[]): void {
    const slots = this.#slots;
    slots[STEP_COUNT] = steps.length;
    for (let i = 0; i < steps.length; i++) {
      slots[STEPS + 3 * i] = steps[i].operation;
      slots[STEPS + 3 * i + 1] = steps[i].a;
      slots[STEPS + 3 * i + 2] = steps[i].b;
    }
  }
}
