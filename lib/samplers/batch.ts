/** A run of neighbouring positions of the default engine, for samplers that work on whole arrays. */
import type { PositionalSource } from "../engines/positional-source.js";
import type { Plan, Step } from "./plan.js";

export interface Batch {
  readonly count: number;
  /** The plan's draws from `channel`, in an array that lasts as long as the batch. */
  draws(plan: Plan, channel: number): Float64Array;
  /** Applies a step to the batch's values in place. */
  apply(step: Step, values: Float64Array): void;
  /** The source at the batch's i-th position, for the draws that arrays cannot settle. */
  sourceAt(i: number): PositionalSource;
}
