/**
 * A plan is what a backend can fill by itself: a sampler, a scaling, then elementwise steps.
 * Twin: native/samplers/steps.inc
 */
import type { Sampler, Source } from "../engines/source.js";
import { exp, log } from "../math/elementary.js";

/** x becomes a + b x. */
export const SCALE = 0;
/** x becomes a + b exp x. */
export const EXP = 1;
/** x becomes a + b log x, for a positive normal x. */
export const LOG = 2;
/** x becomes a + b log(x / (1 - x)), for x in (0, 1). */
export const LOGIT = 3;
/** x becomes a + b floor x. */
export const FLOOR = 4;
/** x is kept within [a, b]. */
export const CLAMP = 5;
/** x becomes a + floor(x / b). */
export const QUOTIENT = 6;
/** x becomes 1 if it is below a, else 0. */
export const BELOW = 7;

export interface Step {
  readonly operation: number;
  readonly a: number;
  readonly b: number;
}

export function step(operation: number, a: number = 0, b: number = 1): Step {
  return { operation, a, b };
}

export function applyStep({ operation, a, b }: Step, x: number): number {
  switch (operation) {
    case SCALE:
      return a + b * x;
    case EXP:
      return a + b * exp(x);
    case LOG:
      return a + b * log(x);
    case LOGIT:
      return a + b * log(x / (1 - x));
    case FLOOR:
      return a + b * Math.floor(x);
    case CLAMP:
      return x > a ? (x < b ? x : b) : a;
    case QUOTIENT:
      return a + Math.floor(x / b);
    default:
      return +(x < a);
  }
}

const NO_STEPS: readonly Step[] = [];

export class Plan {
  readonly sampler: Sampler;
  readonly offset: number;
  readonly scale: number;
  /** At most three. */
  readonly steps: readonly Step[];

  constructor(sampler: Sampler, offset: number = 0, scale: number = 1, steps: readonly Step[] = NO_STEPS) {
    this.sampler = sampler;
    this.offset = offset;
    this.scale = scale;
    this.steps = steps;
  }

  draw(source: Source): number {
    let x = this.offset + this.scale * this.sampler.draw(source);
    for (let i = 0; i < this.steps.length; i++) x = applyStep(this.steps[i], x);
    return x;
  }
}
