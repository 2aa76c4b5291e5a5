/** `fillEach`, whose parameters may differ for each element of the output. Nothing is written unless all are good. */

import { faultOf, isList, restated, wrongType } from "../checks.js";
import { type Parameters, scalarLawOf, takesValues } from "../distributions/distribution.js";
import { type Column, type Family, familiesOf, type Parameter } from "../distributions/family.js";
import {
  type Draw,
  hullOf,
  integersIn,
  Law,
  NO_SLOT,
  type Range,
  REAL_LINE,
  type Steps,
} from "../distributions/law.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { columnOf, type Elements, elementsOf, meets } from "./columns.js";
import { fillRange, fillValues } from "./fill.js";
import { boundsIn, CheckedTarget, checkOutput, type Output, typeOf } from "./output.js";

/** The parameters of `fillEach`. Each numeric one may be an array with a value for each element. */
export type EachOptions<Options> = {
  readonly [Name in keyof Options]:
    | Options[Name]
    | (number extends Options[Name] ? ArrayLike<number> | BigInt64Array | BigUint64Array : never);
};

type Make = (options: Parameters) => unknown;
type Arrays = ReadonlyMap<string, Elements>;
type Four<T> = [T, T, T, T];

const OWNER = "fillEach";
/** The options that are lists in themselves. */
const LISTS: readonly string[] = ["weights", "components", "covariance"];
/**
 * Options that are lists only when their partner is present. Alone, each could be a numeric option of a user's own
 * function.
 */
const PARTNERS: Readonly<Record<string, string>> = { x: "density", density: "x", edges: "counts", counts: "edges" };
/** The options that choose a sampler's table. If they vary, each element needs a distribution of its own. */
const SETTINGS: readonly string[] = ["bits", "layers", "terms"];
/** Every integer up to this is a float32. */
const EXACT_IN_FLOAT32 = 0x1000000;

/** Puts an element's index into the message of an error about it. */
function atIndex(error: unknown, arrays: Arrays, i: number): unknown {
  const { owner, path, text = "" } = faultOf(error) ?? {};
  if (owner === undefined) return error;
  const elements = [...arrays].map(([key, array]: [string, Elements]): string => `${key}[${i}] = ${array[i]}`);
  const placed =
    path !== undefined && arrays.has(path)
      ? `${path}[${i}]${text.slice(path.length)}`
      : `${text}, with ${elements.join(", ")}`;
  return restated(error, OWNER, path, owner === OWNER ? placed : `${owner}: ${placed}`);
}

function checkElements(count: number, arrays: Arrays, check: (i: number) => void): void {
  let i = 0;
  try {
    for (; i < count; i++) check(i);
  } catch (error) {
    throw atIndex(error, arrays, i);
  }
}

function elementAt({ elements, mask }: Column, i: number): number {
  return elements[i & mask];
}

/** A range that covers every element's, and whether all elements have exactly that range. */
function coverOf(family: Family, columns: Four<Column>): [cover: Range, isOwn: boolean] {
  if (family.cover !== undefined) return [family.cover(...columns), false];
  const ranges: Range[] = [];
  for (let corner = 0; corner < 1 << family.parameters.length; corner++) {
    const at = (i: number): number => ((corner >> i) & 1 ? columns[i].most : columns[i].least);
    ranges.push(family.range(at(0), at(1), at(2), at(3)));
  }
  const cover = ranges.reduce(hullOf);
  return [cover, ranges.every((range: Range): boolean => range.least === cover.least && range.most === cover.most)];
}

/**
 * Whether the covering range is enough to check and clamp the output, so that each element's own range is not needed.
 */
function isEnough(cover: Range, isOwn: boolean, out: Output): boolean {
  const type = typeOf(out);
  if (type === "Float32Array" && !isOwn) return cover.integer && Math.max(-cover.least, cover.most) <= EXACT_IN_FLOAT32;
  try {
    return boundsIn(OWNER, out, type, cover) !== undefined;
  } catch {
    return false;
  }
}

/**
 * Checks each element's range against the output's type, and returns the law with each value clamped to its own range.
 */
function withOwnBounds(law: Law, rangeAt: (i: number) => Range, arrays: Arrays, out: Output): Law {
  const type = typeOf(out);
  const [leasts, mosts] = [new Float64Array(out.length), new Float64Array(out.length)];
  checkElements(out.length, arrays, (i: number): void => {
    const bounds = boundsIn(OWNER, out, type, rangeAt(i));
    leasts[i] = bounds.least;
    mosts[i] = bounds.most;
  });
  const [least, most] = [columnOf(leasts, -1), columnOf(mosts, -1)];
  return indexedLaw(
    type === "Float32Array" ? REAL_LINE : integersIn(least.least, most.most),
    (source: Source, channel: number, i: number): number => clamp(law.draw(source, channel, i), leasts[i], mosts[i]),
    law.hasSteps
      ? (plan: Plan, channel: number): Value =>
          v.clamp(law.steps(plan, channel), stepOf(plan, least), stepOf(plan, most))
      : undefined,
  );
}

function indexedLaw(range: Range, draw: Draw, steps: Steps | undefined): Law {
  return new Law({ kind: "steps", range, draw, steps, slot: NO_SLOT });
}

function stepOf(plan: Plan, { elements, mask, least, most }: Column): Value {
  return mask === 0 ? least : v.each(plan, elements, least, most);
}

function familyLaw(family: Family, options: Parameters, arrays: Arrays, out: Output): Law {
  const { parameters, check, draw, range } = family;
  const given = parameters.map(({ name, byDefault }: Parameter): unknown =>
    options[name] === undefined ? byDefault : options[name],
  );
  const columns = [0, 1, 2, 3].map((k: number): Column => {
    const elements = arrays.get(parameters[k]?.name);
    return elements
      ? columnOf(elements, -1)
      : columnOf(Float64Array.of(typeof given[k] === "number" ? given[k] : NaN), 0);
  }) as Four<Column>;
  const [a, b, c, d] = columns;
  const isSuited =
    parameters.every(({ rule }: Parameter, k: number): boolean => meets(columns[k], rule)) &&
    family.suits?.(out.length, a, b, c, d) !== false;
  if (!isSuited) {
    const at = (k: number, i: number): number => (columns[k].mask === 0 ? given[k] : columns[k].elements[i]) as number;
    checkElements(out.length, arrays, (i: number): void => check(at(0, i), at(1, i), at(2, i), at(3, i)));
  }
  const steps = (plan: Plan, channel: number): Value =>
    family.steps(plan, channel, stepOf(plan, a), stepOf(plan, b), stepOf(plan, c), stepOf(plan, d));
  const [cover, isOwn] = coverOf(family, columns);
  const law = indexedLaw(
    cover,
    // V8 may allocate a heap number for each argument, so unused ones are left out.
    parameters.length <= 2
      ? (source: Source, channel: number, i: number): number => draw(source, channel, elementAt(a, i), elementAt(b, i))
      : (source: Source, channel: number, i: number): number =>
          draw(source, channel, elementAt(a, i), elementAt(b, i), elementAt(c, i), elementAt(d, i)),
    isSuited ? steps : undefined,
  );
  if (isEnough(cover, isOwn, out)) return law;
  const rangeAt = (i: number): Range => range(elementAt(a, i), elementAt(b, i), elementAt(c, i), elementAt(d, i));
  return withOwnBounds(law, rangeAt, arrays, out);
}

/**
 * For a function that is not a built-in family. It calls `make` for each element, and writes the output only after all
 * are drawn.
 */
function drawEach(source: EngineSource, make: Make, options: Parameters, arrays: Arrays, out: Output): void {
  const [target, values, columns] = [new CheckedTarget(OWNER, out), new Float64Array(out.length), [...arrays]];
  source.checkRoom(out.length);
  const draw = (from: Source, channel: number, i: number): number => {
    try {
      const own: Record<string, unknown> = { ...options };
      for (const [name, elements] of columns) own[name] = elements[i];
      const law = scalarLawOf(OWNER, make(own));
      const { least, most } = boundsIn(OWNER, out, target.type, law.range);
      return clamp(law.draw(from, channel, 0), least, most);
    } catch (error) {
      throw atIndex(error, arrays, i);
    }
  };
  fillValues(source, indexedLaw(REAL_LINE, draw, undefined), values, values.length, 1);
  target.write(values, 0, values.length);
}

function arraysIn(options: Parameters, make: Make, out: Output): Arrays {
  const arrays = new Map<string, Elements>();
  for (const name in options) {
    const given = options[name];
    if (!isList(given) || LISTS.includes(name) || (name === "values" && takesValues(make))) continue;
    if (Object.hasOwn(PARTNERS, name) && (PARTNERS[name] in options || given.length !== out.length)) continue;
    arrays.set(name, elementsOf(name, given, out));
  }
  return arrays;
}

/**
 * For a built-in family, returns a law that reads the parameter arrays. Otherwise returns a function that does the fill
 * by calling `make`, which may be the user's code.
 */
export function eachOf(
  out: Output,
  make: Make,
  options: Parameters,
  threads: number,
): Law | ((source: EngineSource) => void) {
  checkOutput(OWNER, out);
  if (typeof make !== "function")
    throw wrongType(OWNER, "distribution", "a function that makes one, such as binomial", make);
  if (typeof options !== "object" || options === null || Symbol.iterator in options)
    throw wrongType(OWNER, "parameters", "an object with the distribution's options", options);
  const arrays = arraysIn(options, make, out);
  const families = SETTINGS.some((name: string): boolean => arrays.has(name)) ? undefined : familiesOf(make);
  if (arrays.size > 0) {
    if (families !== undefined && out.length > 0) return familyLaw(families(options), options, arrays, out);
    return (source: EngineSource): void => drawEach(source, make, options, arrays, out);
  }
  if (families !== undefined) return scalarLawOf(OWNER, make(options));
  return (source: EngineSource): void => {
    const law = scalarLawOf(OWNER, make(options));
    const target = new CheckedTarget(OWNER, out, law);
    source.checkRoom(target.length);
    fillRange(source, law, target, 0, target.length, threads);
  };
}
