/** A law is how to draw from a distribution: once as a function, and once as a plan for the kernels. */

import type { Rule } from "../checks.js";
import { Plan, type Step, type Value } from "../plan/plan.js";
import type { Rows } from "../samplers/rows.js";
import type { Preset, Sampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";

/** What a law's values can be. Both bounds can occur. */
export interface Range {
  readonly least: number;
  readonly most: number;
  readonly integer: boolean;
}

export const REAL_LINE: Range = { least: -Infinity, most: Infinity, integer: false };
export const HALF_LINE: Range = { least: 0, most: Infinity, integer: false };

export function realsIn(least: number, most: number): Range {
  return { least, most, integer: false };
}

export function integersIn(least: number, most: number): Range {
  return { least, most, integer: true };
}

/** The definition of a draw, from `channel` on. `index` is the value's place in the output of a fill. */
export type Draw = (source: Source, channel: number, index: number) => number;
/** The same values as steps. */
export type Steps = (plan: Plan, channel: number) => Value;

/** How many laws can have their values cached for one generator at once. The first three are the standard ones. */
const SLOTS = 16;
export const NO_SLOT = -1;
let lastSlot = 2;

export class Law {
  readonly range: Range;
  readonly draw: Draw;
  readonly steps: Steps | undefined;
  /** Which cache its values go to. Laws take the slots in turn; one that reads its `index` or calls the user has none. */
  slot: number;
  /** Whether a draw may run the user's code, which may throw, and must not run ahead of need. */
  callsUser: boolean = false;
  /** The distribution that it belongs to, if any. */
  distribution: object | undefined = undefined;
  /** For vectors. */
  rows: Rows | undefined = undefined;
  #plan: Plan | undefined = undefined;

  constructor(range: Range, draw: Draw, steps?: Steps) {
    this.range = range;
    this.draw = draw;
    this.steps = steps;
    lastSlot = lastSlot === SLOTS - 1 ? 3 : lastSlot + 1;
    this.slot = lastSlot;
  }

  /** The whole law as a plan, if a backend can run it so. */
  planFor(isSequential: boolean, preset: Preset | undefined): Plan | undefined {
    if (this.steps === undefined) return undefined;
    let plan = this.#plan;
    if (plan === undefined || plan.isSequential !== isSequential || plan.preset !== preset) {
      plan = new Plan(isSequential, preset);
      plan.end(this.steps(plan, 0), this.rows);
      this.#plan = plan;
    }
    return plan.isRunnable ? plan : undefined;
  }
}

export function callingUser(law: Law): Law {
  return Object.assign(law, { callsUser: true, slot: NO_SLOT });
}

export function vectorLaw(range: Range, rows: Rows, draw: Draw, steps: Steps): Law {
  return Object.assign(new Law(range, draw, steps), { rows, slot: NO_SLOT });
}

export interface Bounds {
  readonly least: number;
  readonly most: number;
}

/** A distribution of one or two parameters that the kernels can draw with other parameters for each element. */
export interface Family {
  readonly make: (options: never) => unknown;
  /** Name, rule and default. Each rule is an interval. */
  readonly parameters: readonly (readonly [name: string, rule: Rule, byDefault?: number])[];
  /** Whether two parameters that meet their rules also go together, and suit `steps`. */
  suits?(a: number, b: number): boolean;
  /** What covers the ranges of all parameters within these bounds. */
  range(a: Bounds, b: Bounds): Range;
  draw(source: Source, channel: number, a: number, b: number): number;
  steps(plan: Plan, channel: number, a: Value, b: Value): Value;
}

/** offset + scale * a sampler's draw. */
export function scaledLaw(range: Range, sampler: Sampler, offset: number, scale: number): Law {
  return new Law(
    range,
    (source: Source, channel: number): number => offset + scale * sampler.draw(source.words(channel, 0)),
    (plan: Plan, channel: number): Value => plan.sample(sampler, channel, offset, scale),
  );
}

/**
 * Rejection by two variates. The first of the first attempt has the draw's channel, and all others the next.
 * `attempt` and `steps` give the value, or NaN.
 */
export function rejectingLaw(
  range: Range,
  [first, second]: readonly Sampler[],
  attempt: (a: number, b: number) => number,
  steps: (a: Step, b: Step) => Value,
): Law {
  const draw = (source: Source, channel: number): number => {
    let a = first.draw(source.words(channel, 0));
    for (const words = source.words(channel + 1, 0); ; a = first.draw(words)) {
      const value = attempt(a, second.draw(words));
      if (!Number.isNaN(value)) return value;
    }
  };
  return new Law(range, draw, (plan: Plan, channel: number): Value => {
    plan.retryFrom(channel + 1);
    return steps(plan.sample(first, channel), plan.sample(second, channel + 1));
  });
}
