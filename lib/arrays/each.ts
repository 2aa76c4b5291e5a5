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
import { boundsIn, checkOutput, type Output, Sink, typeOf } from "./output.js";

/** Each option as the distribution takes it, or for a number also an array with one for each element. */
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
/** Those that are lists in pairs. Alone, each is a name that a user's own maker may give to a number. */
const PARTNERS: Readonly<Record<string, string>> = { x: "density", density: "x", edges: "counts", counts: "edges" };
/** The options that choose a table. With another table for each element, no one family serves them all. */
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

/** The range of all elements, and whether that is each one's own. */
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

/** Whether the range that covers all elements tells all about the output that their own ranges would. */
function isEnough(cover: Range, isOwn: boolean, out: Output): boolean {
  const type = typeOf(out);
  if (type === "Float32Array" && !isOwn) return cover.integer && Math.max(-cover.least, cover.most) <= EXACT_IN_FLOAT32;
  try {
    return boundsIn(OWNER, out, type, cover) !== undefined;
  } catch {
    return false;
  }
}

/** The law with each element kept within its own bounds, which are all checked against the output. */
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
    // Each number that is passed may cost an allocation.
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

/** For a maker that has no family. It makes each element's distribution once, and writes only when all are drawn. */
function drawEach(source: EngineSource, make: Make, options: Parameters, arrays: Arrays, out: Output): void {
  const [sink, values, columns] = [new Sink(OWNER, out), new Float64Array(out.length), [...arrays]];
  source.checkRoom(out.length);
  const draw = (from: Source, channel: number, i: number): number => {
    try {
      const own: Record<string, unknown> = { ...options };
      for (const [name, elements] of columns) own[name] = elements[i];
      const law = scalarLawOf(OWNER, make(own));
      const { least, most } = boundsIn(OWNER, out, sink.type, law.range);
      return clamp(law.draw(from, channel, 0), least, most);
    } catch (error) {
      throw atIndex(error, arrays, i);
    }
  };
  fillValues(source, indexedLaw(REAL_LINE, draw, undefined), values, values.length, 1);
  sink.write(values, 0, values.length);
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

/** A family's law, or else a fill that calls `make`, which may be the user's code. */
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
    const sink = new Sink(OWNER, out, law);
    source.checkRoom(sink.length);
    fillRange(source, law, sink, 0, sink.length, threads);
  };
}
