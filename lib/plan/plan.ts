/**
 * A plan is a distribution's formula in the form that a backend runs: a list of steps, each of which works on whole
 * arrays. The last step gives the values. steps.ts has the arithmetic steps.
 * Twins: native/plan/plan.h and decode.cc
 */

import * as arithmetic from "./arithmetic.js";
import type { Batch, Loop, Scaled } from "./batch.js";
import { AFFINE, MULTIPLY, type Operation, SAMPLE } from "./operations.js";
import type { Preset, Sampler, UserDensity } from "./sampler.js";

export type IntegerArray =
  Int8Array | Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array | Uint32Array;
export type NumberArray = Float64Array | Float32Array | IntegerArray;

/**
 * A sampler that can also be written as steps. On the default engine the steps are faster than its scalar C++ version.
 */
export interface SteppedSampler extends Sampler {
  /** Whether the steps only transform a single variate, so that a classic engine can use them too. */
  readonly isOneDraw?: boolean;
  plan(plan: Plan, channel: number): Value;
}

export const STEP_LENGTH = 8;
const MOST_STEPS = 128;
const MOST_ARRAYS = 12;

export const MOST_NUMBERS = 1024;

/** The final stage of a vector distribution, which turns each `width` consecutive draws into one row. */
export interface Rows {
  readonly width: number;

  /** The addon's number for the stage, and the table that it reads. */
  readonly stage: number;
  readonly table: Float64Array;
  /** The same stage in TypeScript. It transforms whole rows in place. */
  finish(values: Float64Array, count: number): void;
}

/** A reference to a step's results. `least` and `most` bound them, where bounds are known. */
export interface Step {
  readonly plan: Plan;
  readonly number: number;
  least: number;
  most: number;
}

/** An operand: an earlier step, or one number for all elements. */
export type Value = Step | number;

export class Plan {
  /**
   * Eight numbers for each step: its operation, channel and array, a bit mask of the operands that are earlier steps,
   * and four operands.
   */
  numbers: number[] = [];
  arrays: NumberArray[] = [];
  /** The steps as TypeScript loops, or undefined if the fallback lacks a loop for one of them. */
  loops: Loop[] | undefined = [];
  /** Whether the plan is for a classic engine. speculation.ts says which such plans the kernels can run. */
  readonly isSequential: boolean;
  readonly preset: Preset | undefined;
  /** If a result of NaN means a rejection, the channel that supplies the words for further attempts. Otherwise -1. */
  retryChannel: number = -1;
  /** False once the plan holds something that the addon cannot run. */
  isRunnable: boolean = true;
  /**
   * Whether the next steps belong to one component of a mixture. They must not retry, since a retry reruns the whole
   * plan.
   */
  isShared: boolean = false;
  /** Whether a component could not use its table here, and so would be faster in a plan of its own. */
  skipsTable: boolean = false;
  /** The final stage, for a vector distribution. */
  rows: Rows | undefined = undefined;
  /** The sampler with its offset and scale, if that is the plan's only step. */
  singleSampler: Scaled | undefined = undefined;
  /** The same sampler, if it is a user's density, whose misses TypeScript must resolve. */
  density: UserDensity | undefined = undefined;
  /** Those of `arrays` that hold one parameter for each element of the output, or of a row. */
  parameters: NumberArray[] = [];
  /** Those of `arrays` that gain cells as they are used. Each counts its changes in its first element. */
  readonly curves: NumberArray[] = [];
  /** How many steps are draws or elementary functions. */
  costlySteps: number = 0;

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
    if (kind === "costly" || kind === "draw" || kind === "count") this.costlySteps++;
    if (length >= MOST_STEPS) this.isRunnable = false;
    this.singleSampler = undefined;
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
    if (step.number === 0) this.singleSampler = scaled;
    return step;
  }

  /** Ends the plan with its result. */
  end(result: Value, rows: Rows | undefined): this {
    this.rows = rows;
    if (rows !== undefined) this.numberOf(rows.table);
    if (typeof result === "number" || result.number + 1 < this.length) this.step(MULTIPLY, arithmetic.mul, [result, 1]);
    return this;
  }
}

// These are functions and not methods, so that a bundler can drop them where they are unused.

/** Draws only for the elements where `wanted` is above 0. In a retry, the other elements consume no words. */
export function sampleWhere(plan: Plan, wanted: Value, sampler: Sampler, channel: number): Value {
  if (typeof wanted === "number") return wanted > 0 ? plan.sample(sampler, channel) : 1;
  return plan.step(SAMPLE, undefined, [wanted, 1, sampler.kind, sampler.parameter], channel, sampler.table);
}

/**
 * Makes a result of NaN mean a rejection: the plan is run again for that element, with all its words from `channel`.
 * The fallback has no retries, so it keeps its loops only if `loopsRetry` says that they handle rejections themselves.
 */
export function retryFrom(plan: Plan, channel: number, loopsRetry: boolean = false): void {
  plan.retryChannel = channel;
  if (!loopsRetry) plan.loops = undefined;
  if (plan.isShared) plan.isRunnable = false;
}

/** The same plan with its parameter arrays starting at element `at`, for a later part of the output. */
export function planFrom(plan: Plan, at: number): Plan {
  if (at === 0 || plan.rows !== undefined || plan.parameters.length === 0) return plan;
  const { numbers, loops, retryChannel } = plan;
  const rest = (array: NumberArray): NumberArray => (plan.parameters.includes(array) ? array.subarray(at) : array);
  const arrays = plan.arrays.map(rest);
  const parameters = plan.parameters.map((array: NumberArray): NumberArray => arrays[plan.arrays.indexOf(array)]);
  return Object.assign(new Plan(plan.isSequential), { numbers, loops, retryChannel, arrays, parameters });
}

/** A copy of a plan without rows, with the first two constants of one step replaced. */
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
