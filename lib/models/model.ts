/** The one way to make a distribution of others. A model gives its parts and its own definition, and the rest is derived here. */

import { fillValues } from "../arrays/fill.js";
import { checkHeap, checkNumber, FINITE, outOfRange, wrongType } from "../checks.js";
import { categorical } from "../distributions/categorical.js";
import { type Distribution, lawOf, scalarLawOf } from "../distributions/distribution.js";
import {
  type Derived,
  type Draw,
  type Fill,
  Law,
  type MixtureSize,
  type Range,
  type Recipe,
  type Steps,
} from "../distributions/law.js";
import type { EngineSource } from "../source/engine-source.js";
import type { Derive } from "../theory/of.js";
import { type Context, NO_CONTEXT } from "../theory/theory.js";

/** A distribution of single numbers, or a number for that constant. */
export type Part = Distribution | number;

/** How deep distributions may lie within distributions. */
export const DEEPEST = 32;

/** A model's checked parts. */
export interface Parts {
  readonly list: Distribution[];
  readonly laws: readonly Law[];
  readonly depth: number;
}

type About = (error: unknown, i: number) => unknown;

/** What a model's maker declares, for the reader of its JSON. */
export interface Declaration {
  /** The option that holds its parts: a list of them, or one. */
  readonly option: string;
  readonly isList: boolean;
  /** Whether it draws through its parts' quantiles. */
  readonly inverts: boolean;
  make(options: never, context: Context): Distribution<unknown>;
}

const declarations: WeakMap<object, Declaration> = /* @__PURE__ */ new WeakMap();

/** The function that users call. */
export function modelMaker<Options, Value>(
  name: string,
  declaration: Declaration & { make(options: Options, context: Context): Distribution<Value> },
): (options: Options) => Distribution<Value> {
  const maker = (options: Options): Distribution<Value> => declaration.make(options, NO_CONTEXT) as Distribution<Value>;
  declarations.set(maker, declaration);
  return Object.defineProperty(maker, "name", { value: name });
}

/** Undefined for anything but a model's maker. */
export function declarationOf(maker: unknown): Declaration | undefined {
  return declarations.get(maker as object);
}

function partsOf(
  owner: string,
  option: string,
  given: readonly unknown[],
  labelOf: (i: number) => string,
  about?: About,
): Parts {
  const list = Array.from(given, (part: unknown, i: number): Distribution => {
    try {
      if (typeof part === "number") return categorical({ values: [checkNumber(owner, labelOf(i), part, FINITE)] });
      scalarLawOf(owner, part, labelOf(i));
      return part as Distribution;
    } catch (error) {
      throw about?.(error, i) ?? error;
    }
  });
  const laws = list.map((part: Distribution): Law => lawOf(owner, part));
  const depth = 1 + laws.reduce((deepest: number, law: Law): number => Math.max(deepest, law.derived.depth), 0);
  if (depth > DEEPEST) throw outOfRange(owner, `the nesting of ${option}`, `at most ${DEEPEST} deep`, depth);
  return { list, laws, depth };
}

export function checkPart(owner: string, option: string, given: unknown): Parts {
  return partsOf(owner, option, [given], (): string => option);
}

/** `about` may add to the refusal of the i-th part. */
export function checkParts(owner: string, option: string, given: unknown, about?: About): Parts {
  if (!Array.isArray(given)) throw wrongType(owner, option, "an array of distributions", given);
  if (given.length === 0) throw outOfRange(owner, option, "at least one distribution", given);
  checkHeap(owner, `${option}.length`, given.length, (): number => 32);
  return partsOf(owner, option, given, (i: number): string => `${option}[${i}]`, about);
}

/** The definition of a model whose draw is made of its parts' draws. */
interface Combination {
  readonly kind: "combination";
  readonly draw: Draw;
  /** The same over the parts' steps. It is used only if they all have some. */
  readonly steps?: Steps;
  /** The same from a fill of each part, on the default engine. */
  readonly byParts?: Fill;
  readonly mixture?: MixtureSize;
  /** If the draw is a function of its one part's: that function, in place over an array. */
  readonly change?: (values: Float64Array, count: number) => void;
}

type Unranged<Own> = Own extends { readonly range: Range } ? Omit<Own, "range"> : never;

/** Its range follows from those of its parts. One that draws through their quantiles reaches further, and states its own. */
type Ranged =
  | { readonly rangeFrom: NonNullable<Derived["rangeFrom"]>; readonly range?: undefined }
  | { readonly rangeFrom?: undefined; readonly range: Range };

export type ModelDefinition = (Combination | Unranged<Extract<Recipe, { kind: "user" | "passes" | "copula" }>>) &
  Ranged & { readonly theory?: Derive };

function combined(laws: readonly Law[], range: Range, callsUser: boolean, definition: Combination): Recipe {
  const { draw, change, mixture } = definition;
  const steps = laws.every((law: Law): boolean => law.hasSteps) ? definition.steps : undefined;
  // The user's code must not run for values that are not wanted.
  if (change === undefined)
    return { kind: "steps", range, draw, steps, mixture, byParts: callsUser ? undefined : definition.byParts };
  const fill: Fill = (
    source: EngineSource,
    values: Float64Array,
    count: number,
    threads: number,
    channel: number,
  ): void => {
    fillValues(source, laws[0], values, count, threads, channel);
    change(values, count);
  };
  return steps === undefined
    ? { kind: "passes", range, draw, fill }
    : { kind: "steps", range, draw, steps, byParts: fill };
}

function larger(a: MixtureSize | undefined, b: MixtureSize | undefined): MixtureSize | undefined {
  return a && b ? { components: Math.max(a.components, b.components), depth: Math.max(a.depth, b.depth) } : (a ?? b);
}

export function modelLaw({ laws, depth }: Parts, definition: ModelDefinition): Law {
  const { rangeFrom } = definition;
  const range = rangeFrom === undefined ? definition.range : rangeFrom((part: Law): Range => part.range);
  const callsUser = laws.some((law: Law): boolean => law.callsUser);
  const recipe =
    definition.kind === "combination" ? combined(laws, range, callsUser, definition) : { ...definition, range };
  const largestMixture = laws
    .map((law: Law): MixtureSize | undefined => law.derived.largestMixture)
    .reduce(larger, recipe.kind === "steps" ? recipe.mixture : undefined);
  return new Law(recipe, { depth, callsUser, largestMixture, rangeFrom, theory: definition.theory });
}
