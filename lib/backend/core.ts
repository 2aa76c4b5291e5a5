/** What the addon and WebAssembly have in common: each call is described to the C++ core in the slots of abi.ts. */

import type { Engine, SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import { MOST_NUMBERS, type NumberArray, type Plan } from "../plan/plan.js";
import { canSpeculate } from "../plan/speculation.js";
import {
  AT,
  CHANNEL,
  COUNT,
  ENGINE,
  FILL,
  FILL_SEQUENTIAL,
  FILL_STREAMS,
  FUNCTION,
  KERNEL,
  KEY,
  LEAST,
  LISTS_MISSES,
  MAP,
  MOST,
  OUTPUTS,
  POSITION,
  RETRY_CHANNEL,
  SOBOL,
  SPARE,
  STAGE,
  STAGE_TABLE,
  STEP_COUNT,
  STEPS,
  STRIDE,
  THREADS,
  WIDTH,
  WORDS,
} from "./abi.js";
import { type Backend, float64Target, type StreamIds, type Target } from "./backend.js";
import { forEachMiss, resolverOf } from "./misses.js";

/** Writes the slots. A subclass passes them and the arrays to the core. */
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

  outputs(engine: Engine, out: Int32Array, count: number): void {
    this.#setCall(OUTPUTS, 0, count);
    this.slots[ENGINE] = engine.kind;
    this.send(out, undefined, engine.state);
  }

  canRun(plan: Plan): boolean {
    return !plan.isSequential || plan.singleSampler !== undefined || canSpeculate(plan);
  }

  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number, threads: number): void {
    const { array } = target;
    const { density } = plan;
    this.#setCall(FILL, at, count, density !== undefined);
    this.#setStream(key, 0, position);
    this.#setPlan(plan, target);
    this.slots[THREADS] = threads;
    if (density === undefined) this.send(array, plan);
    else
      forEachMiss(
        (misses: Int32Array): number => this.send(array, plan, undefined, misses),
        resolverOf(density, 0, density.centre, 1, key, position, array, at),
      );
  }

  fillSequential(
    plan: Plan,
    words: SequentialWords,
    target: Target,
    at: number,
    count: number,
    misses?: Int32Array,
  ): number {
    const { slots } = this;
    // This may finish pending fills, which use the slots too.
    words.settle();
    this.#setCall(FILL_SEQUENTIAL, at, count, misses !== undefined);
    this.#setPlan(plan, target);
    slots[ENGINE] = words.engine.kind;
    slots[SPARE] = words.spare;
    const missed = this.send(target.array, plan, words.engine.state, misses);
    words.spare = slots[SPARE];
    return missed;
  }

  fillStreams(
    plan: Plan,
    list: StreamIds,
    target: Target,
    at: number,
    count: number,
    threads: number,
    misses?: Int32Array,
  ): number {
    this.#setCall(FILL_STREAMS, at, count, misses !== undefined);
    this.#setStream(list.key, 0, list.skipped);
    this.#setPlan(plan, target);
    this.slots[STRIDE] = list.width;
    this.slots[THREADS] = threads;
    return this.send(target.array, plan, list.ids, misses);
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

  /**
   * Makes the call that the slots describe, and returns its number of misses. `extra` is the array that the function
   * needs besides the output: an engine's state, stream ids, Sobol direction numbers, or the bit mask of `map`.
   */
  protected abstract send(out: NumberArray, plan?: Plan, extra?: NumberArray, misses?: Int32Array): number;

  #setCall(name: number, at: number, count: number, listsMisses: boolean = false): void {
    const { slots } = this;
    slots[FUNCTION] = name;
    slots[AT] = at;
    slots[COUNT] = count;
    slots[LISTS_MISSES] = listsMisses ? 1 : 0;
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
