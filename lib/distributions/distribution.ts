/** A distribution is immutable data, its name and its parameters, with a hidden law. */

import { wrongType } from "../checks.js";
import type { Law } from "./law.js";

/** Registered, so that the `import` and `require` copies of topfloor accept each other's distributions. */
const LAW: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.law.2");
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
export type Inspect = (value: unknown, options: unknown) => string;

declare const VALUE: unique symbol;

/** What `sample` and `fill` draw from. `Value` is the type of one draw. */
export interface Distribution<Value = number> {
  /** The function that made it. */
  readonly name: string;
  /** Its name and parameters, for `distributionFromJSON`. */
  toJSON(): { name: string; [parameter: string]: unknown };
  readonly [VALUE]: Value;
}

export type Parameters = Readonly<Record<string, unknown>>;

/** JSON has no infinities, so they are written as text. */
function encoded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(encoded);
  if (value === Infinity || value === -Infinity) return String(value);
  return (value as Partial<Distribution>).toJSON?.() ?? value;
}

// In a function, since bundlers keep a class with computed keys whether it is used or not.
const Handle = /* @__PURE__ */ (() =>
  class Distribution {
    readonly name: string;
    readonly #law: Law;

    constructor(name: string, law: Law) {
      this.name = name;
      this.#law = law;
      law.distribution = this;
    }

    /** One look-up, where the getter below takes two. */
    static lawOf(own: Distribution): Law {
      return own.#law;
    }

    get [LAW](): Law {
      return this.#law;
    }

    toJSON(): object {
      return Object.fromEntries(
        Object.entries(this).map(([key, value]: [string, unknown]): unknown[] => [key, encoded(value)]),
      );
    }

    [INSPECT](depth: number, options: object, inspect: Inspect): string {
      const { name, ...parameters } = this;
      return `${name}(${inspect(parameters, { ...options, depth })})`;
    }
  })();

/** Arrays among the parameters must be frozen copies. */
export function distribution<Value = number>(name: string, parameters: Parameters, law: Law): Distribution<Value> {
  return Object.freeze(Object.assign(new Handle(name, law), parameters)) as unknown as Distribution<Value>;
}

export function lawOf(owner: string, value: unknown, name: string = "distribution"): Law {
  return value instanceof Handle ? Handle.lawOf(value) : foreignLaw(owner, value, name);
}

function foreignLaw(owner: string, value: unknown, name: string): Law {
  const law = (value as { [LAW]?: Law } | null | undefined)?.[LAW];
  if (law === undefined) throw wrongType(owner, name, "a distribution, such as normal()", value);
  return law;
}

export function scalarLawOf(owner: string, value: unknown, name: string = "distribution"): Law {
  const law = lawOf(owner, value, name);
  if (law.rows !== undefined)
    throw wrongType(owner, name, "a distribution of single numbers", (value as Distribution).name);
  return law;
}
