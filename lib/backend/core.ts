/** Drives the C++ core. Scalars travel in one Float64Array, since each Node-API argument costs time. */

import type { SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import type { Scaled } from "../plan/batch.js";
import { canDeal } from "../plan/dealing.js";
import { MOST_NUMBERS, type NumberArray, type Plan } from "../plan/plan.js";
import { ETF } from "../plan/sampler.js";
import { USER_CURVE } from "../samplers/curves.js";
import { CURVE_AT } from "../samplers/layered.js";
import { type Backend, float64Target, type StreamIds, type Target } from "./backend.js";
import { withMisses } from "./misses.js";

/** Changes whenever the core's functions, its tables or the slots below do. Twin: native/request.h */
export const CORE_ABI = 5;

export const WORDS = 0;
const FILL = 1;
/** A user's density: the fast path alone. */
export const CANDIDATES = 2;
export const FILL_SEQUENTIAL = 3;
export const MAP = 4;
export const SOBOL = 5;
export const FILL_STREAMS = 6;
/** The same fast path on a classic engine. */
export const GUESSES = 7;

export const FUNCTION = 0;
const KERNEL = 1;
export const AT = 2;
export const COUNT = 3;
const KEY = 4;
const CHANNEL = 8;
export const POSITION = 9;
const THREADS = 10;
const LEAST = 11;
const MOST = 12;
const ENGINE = 13;
const SPARE = 14;
const RETRY_CHANNEL = 15;
const STAGE = 16;
const WIDTH = 17;
const STAGE_TABLE = 18;
const STEP_COUNT = 19;
export const STRIDE = 20;
export const STEPS = 21;

export function isUsers({ lone }: Plan): boolean {
  return lone?.sampler.kind === ETF && lone.sampler.table[CURVE_AT] === USER_CURVE;
}

/** Writes the slots. A subclass takes them, and the arrays, to the core. */
export abstract class CoreBackend implements Backend {
  readonly kernel: string;
  readonly startCost: number = 80;
  readonly speedUp: number = 4.5;
  protected readonly slots: Float64Array = new Float64Array(STEPS + MOST_NUMBERS);
  /** The plan whose steps are in the slots. */
  #loaded: readonly number[] | undefined = undefined;

  constructor(kernel: string, number: number) {
    this.kernel = kernel;
    this.slots[KERNEL] = number;
  }

  words(key: Key, channel: number, position: number, out: Int32Array, at: number, count: number): void {
    this.#setCall(WORDS, at, count);
    this.#setStream(key, channel, position);
    this.send(out);
  }

  canRun(plan: Plan, _count: number): boolean {
    return !plan.isSequential || plan.lone !== undefined || canDeal(plan);
  }

  /** A user's density must go into a Float64Array, at most CHUNK values at once. */
  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number, threads: number): void {
    const { array } = target;
    this.#setCall(isUsers(plan) ? CANDIDATES : FILL, at, count);
    this.#setStream(key, 0, position);
    this.#setPlan(plan, target);
    this.slots[THREADS] = threads;
    if (!isUsers(plan)) this.send(array, plan);
    else
      withMisses(plan.lone as Scaled, key, position, array as Float64Array, at, (misses: Int32Array): number =>
        this.send(array, plan, misses),
      );
  }

  fillSequential(plan: Plan, words: SequentialWords, target: Target, at: number, count: number): number {
    const { slots } = this;
    this.#setCall(isUsers(plan) ? GUESSES : FILL_SEQUENTIAL, at, count);
    this.#setPlan(plan, target);
    slots[ENGINE] = words.engine.kind;
    slots[SPARE] = words.spare;
    const firstMiss = this.send(target.array, plan, words.engine.state);
    words.spare = slots[SPARE];
    return firstMiss;
  }

  fillStreams(
    plan: Plan,
    list: StreamIds,
    first: number,
    target: Target,
    at: number,
    count: number,
    threads: number,
  ): void {
    this.#setCall(FILL_STREAMS, at, count);
    this.#setStream(list.key, 0, first);
    this.#setPlan(plan, target);
    this.slots[STRIDE] = list.width;
    this.slots[THREADS] = threads;
    this.send(target.array, plan, list.ids);
  }

  map(
    plan: Plan,
    values: Float64Array,
    at: number,
    count: number,
    stride: number,
    threads: number,
    misses: Uint16Array,
  ): boolean {
    this.#setCall(MAP, at, count);
    this.#setPlan(plan, float64Target(values));
    this.slots[STRIDE] = stride;
    this.slots[THREADS] = threads;
    return this.send(values, plan, misses) > 0;
  }

  sobol(table: Uint32Array, width: number, row: number, values: Float64Array, count: number, threads: number): void {
    const { slots } = this;
    this.#setCall(SOBOL, 0, count);
    slots[POSITION] = row;
    slots[STRIDE] = width;
    slots[THREADS] = threads;
    this.send(values, undefined, table);
  }

  /** Makes the call that the slots describe, and returns its count of misses. */
  protected abstract send(out: NumberArray, plan?: Plan, extra?: NumberArray): number;

  #setCall(name: number, at: number, count: number): void {
    const { slots } = this;
    slots[FUNCTION] = name;
    slots[AT] = at;
    slots[COUNT] = count;
  }

  #setStream(key: Key, channel: number, position: number): void {
    const { slots } = this;
    for (let i = 0; i < 4; i++) slots[KEY + i] = key[i] >>> 0;
    slots[CHANNEL] = channel;
    slots[POSITION] = position;
  }

  #setPlan(plan: Plan, { least, most }: Target): void {
    const { slots } = this;
    const { numbers, rows } = plan;
    slots[LEAST] = least;
    slots[MOST] = most;
    if (numbers === this.#loaded) return;
    slots[RETRY_CHANNEL] = plan.retryChannel;
    slots[STAGE] = rows?.stage ?? 0;
    slots[WIDTH] = rows?.width ?? 1;
    slots[STAGE_TABLE] = rows === undefined ? -1 : plan.numberOf(rows.table);
    slots[STEP_COUNT] = plan.length;
    for (let i = 0; i < numbers.length; i++) slots[STEPS + i] = numbers[i];
    this.#loaded = numbers;
  }
}
