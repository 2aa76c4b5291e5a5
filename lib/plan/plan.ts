/**
 * A plan is a draw written for the kernels: steps over whole arrays, of which the last gives the values.
 * steps.ts has the steps that do arithmetic. Twins: native/plan/plan.h and decode.cc
 */

import * as arithmetic from "./arithmetic.js";
import type { Batch, Loop, Scaled } from "./batch.js";
import { AFFINE, MULTIPLY, type Operation, SAMPLE } from "./operations.js";
import type { Preset, Sampler } from "./sampler.js";

export type IntegerArray =
  Int8Array | Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type NumberArray = Float64Array | Float32Array | IntegerArray;

/** A sampler that can also be written as steps, which serve the default engine better than its twin does. */
export interface SteppedSampler extends Sampler {
  /** Whether the steps only transform one variate, and so serve a sequential engine too. */
  readonly isOneDraw?: boolean;
  plan(plan: Plan, channel: number): Value;
}

export const STEP_LENGTH = 8;
const MOST_STEPS = 128;
const MOST_ARRAYS = 12;
/** With this many steps for each costly one, the fallback's passes over arrays cost more than they save. */
const STEPS_PER_COSTLY = 4;
export const MOST_NUMBERS = 1024;

/** What turns each `width` successive draws into a vector. */
export interface Rows {
  readonly width: number;
  /** The fewest rows for which the kernels are the faster, if that is more than one. */
  readonly fewest?: number;
  /** The addon's number for the stage, and the table that it reads. */
  readonly stage: number;
  readonly table: Float64Array;
  /** The same in JavaScript, in place, over whole rows. */
  finish(values: Float64Array, count: number): void;
}

/** The array that a step makes. For a parameter, the bounds are its least and greatest element. */
export interface Step {
  readonly plan: Plan;
  readonly number: number;
  least: number;
  most: number;
}

/** An operand: an earlier step, or one number for all elements. */
export type Value = Step | number;

export class Plan {
  /** Each step is its operation, its channel, its array, a bit for each operand that is a step, and four operands. */
  numbers: number[] = [];
  arrays: NumberArray[] = [];
  /** The same steps for the fallback, unless it would be as fast draw by draw. */
  loops: Loop[] | undefined = [];
  /** Whether it is for a sequential engine, on which no draw may depend on another; see dealing.ts. */
  readonly isSequential: boolean;
  readonly preset: Preset | undefined;
  /** The channel from which a result of NaN is drawn again, or -1. */
  retryChannel: number = -1;
  /** False once the plan holds something that the addon cannot run. */
  isRunnable: boolean = true;
  /** Whether the steps to come are one of several parts, so that they must not retry. */
  isShared: boolean = false;
  /** Whether a part would be faster in a plan of its own. */
  isSecondBest: boolean = false;
  /** What makes vectors of the values. */
  rows: Rows | undefined = undefined;
  /** The whole plan, if it is only a sampler's draw. */
  lone: Scaled | undefined = undefined;
  /** The arrays that have an element for each of the output's, or of a row's. */
  parameters: NumberArray[] = [];
  /** The tables that gain cells as they are used. Each counts its changes in its first element. */
  readonly curves: NumberArray[] = [];
  /** How many steps draw, or are an elementary function. */
  #costly: number = 0;

  constructor(isSequential: boolean = false, preset?: Preset) {
    this.isSequential = isSequential;
    this.preset = preset;
  }

  get length(): number {
    return this.numbers.length / STEP_LENGTH;
  }

  step(
    operation: Operation,
    loop: Loop | undefined,
    operands: readonly Value[],
    channel: number = 0,
    array?: NumberArray,
  ): Step {
    const { numbers, length } = this;
    numbers.push(operation.number, channel, array?.length ? this.numberOf(array) : -1, 0);
    for (let i = 0; i < 4; i++) {
      const operand = operands[i] ?? 0;
      if (typeof operand !== "number") numbers[length * STEP_LENGTH + 3] |= 1 << i;
      numbers.push(typeof operand === "number" ? operand : operand.number);
    }
    if (loop === undefined) this.loops = undefined;
    else this.loops?.push(loop);
    const { kind } = operation;
    if (kind === "parameter" && array !== undefined) this.parameters.push(array);
    if (kind === "costly" || kind === "draw" || kind === "count") this.#costly++;
    if (length >= MOST_STEPS) this.isRunnable = false;
    this.lone = undefined;
    return { plan: this, number: length, least: -Infinity, most: Infinity };
  }

  numberOf(array: NumberArray): number {
    if (!this.arrays.includes(array) && this.arrays.push(array) > MOST_ARRAYS) this.isRunnable = false;
    return this.arrays.indexOf(array);
  }

  /** offset + scale * the sampler's draws. */
  sample(sampler: Sampler, channel: number, offset: Value = 0, scale: Value = 1): Step {
    const stepped = sampler as Partial<SteppedSampler>;
    const own = this.isSequential && !stepped.isOneDraw ? undefined : stepped.plan?.(this, channel);
    if (own !== undefined || typeof offset !== "number" || typeof scale !== "number")
      return this.step(AFFINE, arithmetic.affine, [offset, scale, own ?? this.sample(sampler, channel)]);
    const scaled = { sampler, channel, offset, scale };
    const loop = sampler.hasFastPath ? (batch: Batch): void => batch.sample(scaled, batch.out) : undefined;
    const step = this.step(SAMPLE, loop, [offset, scale, sampler.kind, sampler.parameter], channel, sampler.table);
    if (step.number === 0) this.lone = scaled;
    return step;
  }

  /** Ends the plan with its result. */
  end(result: Value, rows: Rows | undefined): this {
    this.rows = rows;
    if (rows !== undefined) this.numberOf(rows.table);
    if (typeof result === "number" || result.number + 1 < this.length) this.step(MULTIPLY, arithmetic.mul, [result, 1]);
    if (this.length >= STEPS_PER_COSTLY * this.#costly) this.loops = undefined;
    return this;
  }
}

// These are not methods, so that a bundle which needs none of them leaves them out.

/** Draws for the elements where `wanted` is above 0. In a retry, the others take no words. */
export function sampleWhere(plan: Plan, wanted: Value, sampler: Sampler, channel: number): Value {
  if (typeof wanted === "number") return wanted > 0 ? plan.sample(sampler, channel) : 1;
  return plan.step(SAMPLE, undefined, [wanted, 1, sampler.kind, sampler.parameter], channel, sampler.table);
}

/**
 * From now on a result of NaN is a rejection: the plan is run again, with all its draws from this channel.
 * The fallback does not retry, so it keeps the plan only if the loops do that themselves.
 */
export function retryFrom(plan: Plan, channel: number, loopsRetry: boolean = false): void {
  plan.retryChannel = channel;
  if (!loopsRetry) plan.loops = undefined;
  if (plan.isShared) plan.isRunnable = false;
}

/** The plan for an output whose first element is the parameters' element `at`. */
export function planFrom(plan: Plan, at: number): Plan {
  if (at === 0 || plan.rows !== undefined || plan.parameters.length === 0) return plan;
  const { numbers, loops, retryChannel } = plan;
  const rest = (array: NumberArray): NumberArray => (plan.parameters.includes(array) ? array.subarray(at) : array);
  const arrays = plan.arrays.map(rest);
  const parameters = plan.parameters.map((array: NumberArray): NumberArray => arrays[plan.arrays.indexOf(array)]);
  return Object.assign(new Plan(plan.isSequential), { numbers, loops, retryChannel, arrays, parameters });
}

/** A plan that differs from this one, which has no rows, in the first two constants of one step. */
export function withConstants(plan: Plan, step: number, a: number, b: number): Plan {
  const copy = new Plan(plan.isSequential);
  copy.numbers = plan.numbers.slice();
  copy.numbers[step * STEP_LENGTH + 4] = a;
  copy.numbers[step * STEP_LENGTH + 5] = b;
  copy.loops = undefined;
  copy.arrays = plan.arrays;
  copy.parameters = plan.parameters;
  return copy;
}
