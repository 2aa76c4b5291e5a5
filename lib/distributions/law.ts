/** A law is how to draw from a distribution: once as a function, and once as a plan for the kernels. */

import { clamp } from "../math/bits.js";

import { Plan, type Rows, type Value } from "../plan/plan.js";
import type { Preset, UserDensity } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";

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

/** Keeps both bounds within others, which wins where the two do not meet. */
export function confined({ least, most, integer }: Range, to: Bounds): Range {
  return { least: clamp(least, to.least, to.most), most: clamp(most, to.least, to.most), integer };
}

/** The definition of a draw, from `channel` on. `index` is the value's place in the output of a fill. */
export type Draw = (source: Source, channel: number, index: number) => number;
/** The same values as steps. */
export type Steps = (plan: Plan, channel: number) => Value;
/**
 * Writes the next `count` draws in passes of its own, and moves the source on. The source is a generator's, whose class lies
 * above this folder. As a method's type, this lets an implementation say so.
 */
export type Fill = {
  fill(source: Source, values: Float64Array, count: number, threads: number, channel: number): void;
}["fill"];

/** Faster ways to the same values, for fixed parameters. */
export interface Prepared {
  readonly draw: Draw;
  readonly steps?: Steps;
}

/** How a family draws. Its functions take the parameters in order, and never use `this`. */
export interface Formula {
  range(a: number, b: number, c: number, d: number): Range;
  /** The definition of the values, on any engine. */
  draw(source: Source, channel: number, a: number, b?: number, c?: number, d?: number): number;
  /** The twin of `draw` for the kernels. Each parameter is a number, or a step that has one for each element. */
  steps(plan: Plan, channel: number, a: Value, b: Value, c: Value, d: Value): Value;
  prepare?(a: number, b: number, c: number, d: number): Prepared | undefined;
}

interface Drawn {
  readonly range: Range;
  readonly draw: Draw;
}

export interface MixtureSize {
  readonly components: number;
  /** How deeply other distributions are nested within it. */
  readonly depth: number;
}

/** Without steps it goes draw by draw. */
interface Stepped {
  readonly kind: "steps";
  readonly steps?: Steps;
  /** For a long fill on the default engine, where the kernels cannot run the steps as one plan. */
  readonly byParts?: Fill;
  /** Its own size, if it is a mixture. */
  readonly mixture?: MixtureSize;
  /** Whether it owns no table. */
  readonly isLight?: boolean;
  /** NO_SLOT, if it reads its `index`. */
  readonly slot?: number;
}

/** What a law means. Each kind is filled in its own way. */
export type Recipe =
  | { readonly kind: "family"; readonly family: Formula }
  | (Drawn & Stepped)
  /** It calls the user. The kernels can run the fast path of a density's sampler, but in no larger plan. */
  | (Drawn & { readonly kind: "user"; readonly density?: UserDensity })
  /** Other values are filled first, and then changed in place: through quantiles, or a formula. */
  | (Drawn & { readonly kind: "passes"; readonly fill: Fill })
  | (Drawn & { readonly kind: "rows"; readonly rows: Rows; readonly steps: Steps })
  /** `columns` is what each variable's values can be. The ties are models/copula.ts's. */
  | {
      readonly kind: "copula";
      readonly range: Range;
      readonly columns: readonly Range[];
      readonly ties: object;
      readonly fill: Fill;
    };

/** What follows from a model's parts. models/model.ts derives it. */
export interface Derived {
  /** How deep other distributions lie within it. */
  readonly depth: number;
  readonly callsUser: boolean;
  /** The most components, and the greatest depth, of any mixture within it, itself included. */
  readonly largestMixture?: MixtureSize;
  /** Its range, given one for each part. */
  readonly rangeFrom?: (rangeOf: (part: Law) => Range) => Range;
  /** Its theory, given those of its parts, as theory/of.ts takes it. */
  readonly theory?: object;
}

export const NO_PARTS: Derived = { depth: 0, callsUser: false };

/** How many laws can have their values cached for one generator at once. The first three are the standard ones. */
const SLOTS = 16;
export const NO_SLOT = -1;
let lastSlot = 2;

function nextSlot(): number {
  lastSlot = lastSlot === SLOTS - 1 ? 3 : lastSlot + 1;
  return lastSlot;
}

/** How many draws repay what a family prepares. */
const UNPREPARED_DRAWS = 32;

/** One class for every recipe, so that single draws stay monomorphic. A family's numbers are here, and take no closure. */
export class Law {
  readonly recipe: Recipe;
  readonly derived: Derived;
  /** Whether a draw may run the user's code, which may throw, and must not run ahead of need. */
  readonly callsUser: boolean;
  /** For vectors. */
  readonly width: number | undefined;
  /** For a user's density: its sampler, whose fast path calls nobody. */
  readonly density: UserDensity | undefined;
  /** Which column of the cache its values go to. Laws take the slots in turn. */
  readonly slot: number;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;
  private readonly d: number;

  // The rest are caches, which decide no value.
  /** What stands for it in the cache of single draws, which must not keep its tables alive. */
  token: object | undefined = undefined;
  distribution: object | undefined = undefined;
  /** Its theory, as theory/of.ts keeps it, once that has been asked for. */
  known: object | undefined = undefined;
  /** For a user's density: its fast path as a law of its own, once source/density.ts has made it. */
  fastPath: Law | undefined = undefined;
  private ownRange: Range | undefined = undefined;
  private ownDraw: Draw | undefined;
  private readonly formula: Formula["draw"] | undefined;
  private preparedSteps: Steps | undefined = undefined;
  private untilPrepared: number = UNPREPARED_DRAWS;
  private plan: Plan | undefined = undefined;
  private plannedFrom: number = 0;

  constructor(recipe: Recipe, derived: Derived = NO_PARTS, a: number = 0, b: number = 0, c: number = 0, d: number = 0) {
    const { kind } = recipe;
    this.recipe = recipe;
    this.derived = derived;
    this.callsUser = kind === "user" || derived.callsUser;
    this.width = kind === "rows" ? recipe.rows.width : kind === "copula" ? recipe.columns.length : undefined;
    this.density = kind === "user" ? recipe.density : undefined;
    this.slot =
      this.callsUser || this.width !== undefined
        ? NO_SLOT
        : ((kind === "steps" ? recipe.slot : undefined) ?? nextSlot());
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.ownDraw = kind === "family" || kind === "copula" ? undefined : recipe.draw;
    this.formula = kind === "family" ? recipe.family.draw : undefined;
  }

  get range(): Range {
    const { recipe } = this;
    this.ownRange ??= recipe.kind === "family" ? recipe.family.range(this.a, this.b, this.c, this.d) : recipe.range;
    return this.ownRange;
  }

  /** Whether it is so small that the cache may refer to it. */
  get isLight(): boolean {
    return this.recipe.kind === "family" || (this.recipe.kind === "steps" && this.recipe.isLight === true);
  }

  /** Whether it can be a part of a plan. */
  get hasSteps(): boolean {
    return this.recipe.kind === "family" || ("steps" in this.recipe && this.recipe.steps !== undefined);
  }

  draw(source: Source, channel: number, index: number): number {
    if (this.ownDraw !== undefined) return this.ownDraw(source, channel, index);
    if (this.untilPrepared > 0 && --this.untilPrepared === 0) this.prepare();
    return (this.formula as Formula["draw"])(source, channel, this.a, this.b, this.c, this.d);
  }

  /** Whether it is the same law, or the same family with the same parameters. */
  isLike(other: Law): boolean {
    const isSameFamily =
      this.recipe.kind === "family" && other.recipe.kind === "family" && this.recipe.family === other.recipe.family;
    return (
      this === other ||
      (isSameFamily && this.a === other.a && this.b === other.b && this.c === other.c && this.d === other.d)
    );
  }

  /** For a law that `hasSteps`. */
  steps(plan: Plan, channel: number): Value {
    const { recipe } = this;
    if (recipe.kind !== "family") return (recipe as { steps: Steps }).steps(plan, channel);
    if (this.untilPrepared > 0) this.prepare();
    // What a family prepares may retry, which a part of a larger plan must not.
    if (this.preparedSteps !== undefined && !plan.isShared) return this.preparedSteps(plan, channel);
    plan.skipsTable ||= this.preparedSteps !== undefined;
    return recipe.family.steps(plan, channel, this.a, this.b, this.c, this.d);
  }

  /** The whole law as a plan, or undefined if it has no steps. */
  planFor(isSequential: boolean, preset: Preset | undefined, channel: number = 0): Plan | undefined {
    let { plan } = this;
    if (
      plan === undefined ||
      plan.isSequential !== isSequential ||
      plan.preset !== preset ||
      this.plannedFrom !== channel
    ) {
      const { recipe, density } = this;
      if (density === undefined && !this.hasSteps) return undefined;
      plan = new Plan(isSequential, preset);
      plan.density = density;
      const result = density ? plan.sample(density, channel, density.centre) : this.steps(plan, channel);
      this.plannedFrom = channel;
      this.plan = plan.end(result, recipe.kind === "rows" ? recipe.rows : undefined);
    }
    return plan;
  }

  private prepare(): void {
    const prepared = (this.recipe as { family: Formula }).family.prepare?.(this.a, this.b, this.c, this.d);
    this.untilPrepared = 0;
    this.ownDraw = prepared?.draw;
    this.preparedSteps = prepared?.steps;
  }
}

export function steppedLaw(range: Range, draw: Draw, steps?: Steps): Law {
  return new Law({ kind: "steps", range, draw, steps });
}

export function vectorLaw(range: Range, rows: Rows, draw: Draw, steps: Steps): Law {
  return new Law({ kind: "rows", range, rows, draw, steps });
}
