/** A distribution is an immutable value that wraps a law: how to draw from it. */
import { wrongType } from "../checks.js";
import type { Preset, Role, Source } from "../engines/source.js";
import type { Batch } from "../samplers/batch.js";
import { Plan } from "../samplers/plan.js";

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

export interface Law {
  readonly range: Range;
  /** Whether a draw may run the user's code, which may throw, and must not run ahead of need. */
  readonly callsUser?: boolean;
  draw(source: Source): number;
  /** The whole law as a plan, if it is one. */
  planFor?(preset: Preset | undefined): Plan;
  /** The same values as `draw` gives at each position, made faster from whole arrays. */
  drawBatch?(batch: Batch): Float64Array;
  /** For vectors: `width` successive draws make a row, which `mix` transforms in place. */
  readonly rows?: { readonly width: number; mix(values: Float64Array, count: number): void };
}

/** A law that a backend can fill by itself. With a role, a preset's own sampler replaces the plan's. */
export class PlannedLaw implements Law {
  readonly range: Range;
  readonly #plan: Plan;
  readonly #role: Role | undefined;

  constructor(plan: Plan, range: Range, role?: Role) {
    this.range = range;
    this.#plan = plan;
    this.#role = role;
  }

  planFor(preset: Preset | undefined): Plan {
    const plan = this.#plan;
    if (preset === undefined || this.#role === undefined) return plan;
    return new Plan(preset[this.#role], plan.offset, plan.scale, plan.steps);
  }

  draw(source: Source): number {
    return this.planFor(source.preset).draw(source);
  }
}

/** Registered, so that the `import` and `require` copies of topfloor accept each other's distributions. */
const LAW: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.law.1");

declare const VALUE: unique symbol;

/** What `sample` and `fill` draw from. `Value` is the type of one draw. */
export interface Distribution<Value = number> {
  /** The function that made it. */
  readonly name: string;
  readonly [VALUE]: Value;
}

export type Parameters = Readonly<Record<string, unknown>>;

class Handle {
  readonly name: string;
  readonly [LAW]: { law: Law; parameters: Parameters };

  constructor(name: string, parameters: Parameters, law: Law) {
    this.name = name;
    this[LAW] = { law, parameters };
    Object.freeze(this);
  }
}

export function distribution<Value = number>(name: string, parameters: Parameters, law: Law): Distribution<Value> {
  return new Handle(name, parameters, law) as unknown as Distribution<Value>;
}

export function lawOf(owner: string, value: unknown, name: string = "distribution"): Law {
  const inner = (value as Handle | null | undefined)?.[LAW];
  if (inner === undefined) throw wrongType(owner, name, "a distribution, such as normal()", value);
  return inner.law;
}

/** The checked parameters, with their defaults, of a value that `lawOf` accepts. */
export function parametersOf(value: Distribution<unknown>): Parameters {
  return (value as unknown as Handle)[LAW].parameters;
}
