/** A distribution is immutable data, its name and its parameters, with a hidden law. */

import { checkHeap, extended, wrongType } from "../checks.js";
import { INSPECT, type Inspect } from "../inspect.js";
import type { Law } from "./law.js";

/** Registered, so that the `import` and `require` copies of topfloor accept each other's distributions. */
const LAW: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.law.5");

declare const VALUE: unique symbol;

type NumberName =
  | ("bad" | "beta" | "bound" | "chance" | "df" | "df1" | "df2" | "draws" | "exponent" | "good" | "high" | "kappa")
  | ("lambda" | "location" | "low" | "max" | "min" | "mode" | "mu" | "n" | "p" | "rate" | "scale" | "shape")
  | ("shift" | "sigma" | "bits" | "layers" | "terms" | "median" | "percentile");
type ListName = "counts" | "density" | "edges" | "support" | "values" | "weights" | "x";

/**
 * An immutable distribution, from which `sample` and `fill` draw. `Value` is the type of one draw.
 *
 * All distributions share this type, so that one variable can hold any of them. Each has only its own parameters, and
 * the other properties are undefined.
 */
export interface Distribution<Value = number>
  extends Readonly<Record<NumberName, number>>,
    Readonly<Record<ListName, readonly number[]>>,
    Readonly<Record<"covariance" | "correlation", readonly (readonly number[])[]>>,
    Readonly<Record<"components" | "marginals", readonly Distribution[]>> {
  /** The name of the function that made it, such as "normal". */
  readonly name: string;
  /**
   * The parameter `mean`, if the distribution was given one. It is undefined otherwise, as for `gamma(...)`.
   * For the mean of any distribution, use `moments` from `topfloor/stats`.
   */
  readonly mean: Value;
  /**
   * The parameter `sd`, if the distribution was given one. It is undefined otherwise, as for `gamma(...)`.
   * For the standard deviation of any distribution, use `moments` from `topfloor/stats`.
   */
  readonly sd: Value;
  readonly alpha: Value;
  readonly method: string;
  readonly names: readonly string[];
  readonly distribution: Distribution;
  readonly proposal: Distribution;
  /** Its name and parameters as plain data, for `distributionFromJSON`. */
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

/** A distribution that has yet to get its parameters, and to be frozen. */
export function blank(name: string, law: Law): Record<string, unknown> {
  return new Handle(name, law) as unknown as Record<string, unknown>;
}

/** Arrays among the parameters must be copies, which are frozen too. */
export function distribution<Value = number>(name: string, parameters: Parameters, law: Law): Distribution<Value> {
  for (const key in parameters) {
    const list = parameters[key];
    if (!Array.isArray(list)) continue;
    // Freezing makes a new array of pointers, and gives each fraction an object of 16 bytes.
    checkHeap(name, `${key}.length`, list.length, (): number =>
      list.every((x: number): boolean => (x | 0) === x) ? 8 : 24,
    );
    Object.freeze(list);
  }
  return Object.freeze(Object.assign(blank(name, law), parameters)) as unknown as Distribution<Value>;
}

export function lawOf(owner: string, value: unknown, name: string = "distribution"): Law {
  return value instanceof Handle ? Handle.lawOf(value) : foreignLaw(owner, value, name);
}

function foreignLaw(owner: string, value: unknown, name: string): Law {
  const law = (value as { [LAW]?: Law } | null | undefined)?.[LAW];
  if (law !== undefined) return law;
  const error = wrongType(owner, name, "a distribution, such as normal()", value);
  if (typeof value !== "object" || typeof (value as Parameters | null)?.name !== "string") throw error;
  throw extended(error, "; one that came through JSON, structuredClone or postMessage needs distributionFromJSON");
}

export function scalarLawOf(owner: string, value: unknown, name: string = "distribution"): Law {
  const law = lawOf(owner, value, name);
  if (law.width !== undefined)
    throw wrongType(owner, name, "a distribution of single numbers", (value as Distribution).name);
  return law;
}

const TAKES_VALUES: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.values.3");

/** Marks a maker whose `values` are one list. For any other maker, `fillEach` hands them out one to an element. */
export function takingValues<Make extends object>(name: string, make: Make): Make {
  return Object.defineProperties(make, { name: { value: name }, [TAKES_VALUES]: { value: true } });
}

export function takesValues(make: object): boolean {
  return TAKES_VALUES in make;
}
