/** A law is how to draw from a distribution: once as a function, and once as a plan for the kernels. */

import { Plan, type Rows, type Value } from "../plan/plan.js";
import type { Preset, Sampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import type { Family } from "./family.js";

export interface Bounds {
  readonly least: number;
  readonly most: number;
}

/** What a law's values can be. Both bounds can occur. */
export interface Range extends Bounds {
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

/** The least range that holds both. */
export function hullOf(a: Range, b: Range): Range {
  return { least: Math.min(a.least, b.least), most: Math.max(a.most, b.most), integer: a.integer && b.integer };
}

/** The definition of a draw, from `channel` on. `index` is the value's place in the output of a fill. */
export type Draw = (source: Source, channel: number, index: number) => number;
/** The same values as steps. */
export type Steps = (plan: Plan, channel: number) => Value;
/** Writes the next `count` draws in passes of its own, and moves the source on. That is always an `EngineSource`. */
export type Fill = (source: Source, values: Float64Array, count: number, threads: number) => void;

/** How many laws can have their values cached for one generator at once. The first three are the standard ones. */
const SLOTS = 16;
export const NO_SLOT = -1;
let lastSlot = 2;

/** How many draws repay what a family prepares. */
const UNPREPARED_DRAWS = 32;

/** Either a family and its numbers, which takes no closure, or functions of its own. */
export class Law {
  /** Which cache its values go to. Laws take the slots in turn; one that reads its `index` or calls the user has none. */
  slot: number;
  /** What stands for it in the cache, which must not keep its tables alive. */
  token: object | undefined = undefined;
  /** Whether it is so small that the cache may refer to it. */
  isLight: boolean;
  /** Whether a draw may run the user's code, which may throw, and must not run ahead of need. */
  callsUser: boolean = false;
  /** The distribution that it belongs to, if any. */
  distribution: object | undefined = undefined;
  /** How deep other distributions lie within it. */
  depth: number = 0;
  /** For vectors. */
  rows: Rows | undefined = undefined;
  /** For a law that is drawn through quantile tables, which have no place in a plan that draws. */
  fill: Fill | undefined = undefined;
  /** Its theory, once that has been asked for, or a joint distribution's copula. */
  known: object | undefined = undefined;
  private ownRange: Range | undefined;
  private ownDraw: Draw | undefined;
  private ownSteps: Steps | undefined;
  private plan: Plan | undefined = undefined;
  private readonly family: Family | undefined;
  private readonly formula: Family["draw"] | undefined;
  private untilPrepared: number = UNPREPARED_DRAWS;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;
  private readonly d: number;

  constructor(
    range?: Range,
    draw?: Draw,
    steps?: Steps,
    family?: Family,
    a?: number,
    b?: number,
    c?: number,
    d?: number,
  ) {
    this.ownRange = range;
    this.ownDraw = draw;
    this.ownSteps = steps;
    this.family = family;
    this.formula = family?.draw;
    this.isLight = family !== undefined;
    this.a = a as number;
    this.b = b as number;
    this.c = c as number;
    this.d = d as number;
    lastSlot = lastSlot === SLOTS - 1 ? 3 : lastSlot + 1;
    this.slot = lastSlot;
  }

  get range(): Range {
    this.ownRange ??= (this.family as Family).range(this.a, this.b, this.c, this.d);
    return this.ownRange;
  }

  draw(source: Source, channel: number, index: number): number {
    if (this.ownDraw !== undefined) return this.ownDraw(source, channel, index);
    if (this.untilPrepared > 0 && --this.untilPrepared === 0) this.prepare();
    return (this.formula as Family["draw"])(source, channel, this.a, this.b, this.c, this.d);
  }

  /** A law that has no steps leaves the plan unable to run. */
  steps(plan: Plan, channel: number): Value {
    const { family } = this;
    if (family !== undefined && this.untilPrepared > 0) this.prepare();
    // What a family prepares may retry, which a part of a larger plan must not.
    if (family !== undefined && (this.ownSteps === undefined || plan.isShared))
      return family.steps(plan, channel, this.a, this.b, this.c, this.d);
    plan.isRunnable &&= this.ownSteps !== undefined;
    return this.ownSteps?.(plan, channel) ?? 0;
  }

  /** The whole law as a plan, if a backend can run it so. */
  planFor(isSequential: boolean, preset: Preset | undefined): Plan | undefined {
    let { plan } = this;
    if (plan === undefined || plan.isSequential !== isSequential || plan.preset !== preset) {
      plan = new Plan(isSequential, preset);
      plan.end(this.steps(plan, 0), this.rows);
      this.plan = plan;
    }
    return plan.isRunnable ? plan : undefined;
  }

  private prepare(): void {
    const prepared = this.family?.prepare?.(this.a, this.b, this.c, this.d);
    this.untilPrepared = 0;
    this.ownDraw = prepared?.draw;
    this.ownSteps = prepared?.steps;
  }
}

export function callingUser(law: Law): Law {
  return Object.assign(law, { callsUser: true, slot: NO_SLOT });
}

export function vectorLaw(range: Range, rows: Rows, draw?: Draw, steps?: Steps): Law {
  return Object.assign(new Law(range, draw, steps), { rows, slot: NO_SLOT });
}

/** offset + scale * a sampler's draw. */
export function scaledLaw(range: Range, sampler: Sampler, offset: number, scale: number): Law {
  return new Law(
    range,
    (source: Source, channel: number): number => offset + scale * sampler.draw(source.words(channel, 0)),
    (plan: Plan, channel: number): Value => plan.sample(sampler, channel, offset, scale),
  );
}
