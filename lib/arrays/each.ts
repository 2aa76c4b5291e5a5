/** The law of `fillEach`, whose parameters may differ for each element of the output. All are checked first. */

import { isList, outOfRange, type Rule, wrongType } from "../checks.js";
import { BERNOULLI_FAMILY } from "../distributions/bernoulli.js";
import { BETA_FAMILY } from "../distributions/beta.js";
import { BINOMIAL_FAMILY } from "../distributions/binomial.js";
import { type Parameters, scalarLawOf } from "../distributions/distribution.js";
import { EXPONENTIAL_FAMILY } from "../distributions/exponential.js";
import { GAMMA_FAMILY } from "../distributions/gamma.js";
import { INTEGER_FAMILY } from "../distributions/integer.js";
import { type Bounds, type Family, integersIn, Law, NO_SLOT, type Range } from "../distributions/law.js";
import { LOG_NORMAL_FAMILY } from "../distributions/log-normal.js";
import { NORMAL_FAMILY } from "../distributions/normal.js";
import { POISSON_FAMILY } from "../distributions/poisson.js";
import { UNIFORM_FAMILY } from "../distributions/uniform.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { boundsIn, checkOutput, type Output, typeOf } from "./output.js";

/** Each option as the distribution takes it, or for a number also an array with one for each element. */
export type EachOptions<Options> = {
  readonly [Name in keyof Options]: Options[Name] | (number extends Options[Name] ? ArrayLike<number> : never);
};

type Make = (options: Parameters) => unknown;

const OWNER = "fillEach";
const FAMILIES: readonly Family[] = [
  NORMAL_FAMILY,
  LOG_NORMAL_FAMILY,
  EXPONENTIAL_FAMILY,
  UNIFORM_FAMILY,
  INTEGER_FAMILY,
  BERNOULLI_FAMILY,
  GAMMA_FAMILY,
  BETA_FAMILY,
  POISSON_FAMILY,
  BINOMIAL_FAMILY,
];
/** The options that are lists in themselves. */
const LISTS: readonly string[] = ["weights", "edges", "counts", "x", "density", "components", "covariance"];
/** Every integer up to this is a float32. */
const EXACT_IN_FLOAT32 = 0x1000000;

/** The two types that loops here meet, so that they stay fast whatever a program passes. */
type Elements = Float64Array | Int32Array;

/** A parameter's elements, copied unless they can be read in place while the output is written. */
function elementsOf(name: string, given: ArrayLike<unknown>, out: Output): Elements {
  if (given.length !== out.length)
    throw outOfRange(OWNER, `${name}.length`, `that of out, ${out.length}`, given.length);
  const type = typeOf(given);
  if (type === undefined || type.startsWith("Big")) {
    const copy = new Float64Array(given.length);
    for (let i = 0; i < copy.length; i++) {
      const element = given[i];
      if (typeof element !== "number") throw wrongType(OWNER, `${name}[${i}]`, "a number", element);
      copy[i] = element;
    }
    return copy;
  }
  const array = given as Elements;
  const isUsual = type === "Float64Array" || type === "Int32Array";
  // Another view of the output's memory could be overwritten before it is read.
  const other = out as Elements;
  const mayOverlap =
    typeOf(out) !== undefined &&
    array !== other &&
    (array.buffer === other.buffer || (isShared(array) && isShared(other))) &&
    array.byteOffset < other.byteOffset + other.byteLength &&
    other.byteOffset < array.byteOffset + array.byteLength;
  return isUsual && !mayOverlap ? array : new Float64Array(array);
}

/** Two objects can stand for one shared buffer. */
function isShared({ buffer }: Elements): boolean {
  return buffer[Symbol.toStringTag] === "SharedArrayBuffer";
}

/** The least and the greatest element, if all meet the rule. */
function boundsOf(elements: Elements, rule: Rule): Bounds | undefined {
  let least = elements[0];
  let most = least;
  for (let i = 1; i < elements.length; i++) {
    const x = elements[i];
    if (!(x >= least && x <= most)) {
      if (Number.isNaN(x)) return undefined;
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
  }
  if (rule.whole && typeOf(elements) === "Float64Array")
    for (let i = 0; i < elements.length; i++) if (Math.floor(elements[i]) !== elements[i]) return undefined;
  return rule.holds(least) && rule.holds(most) ? { least, most } : undefined;
}

/** One parameter of a family. A single number is an array of one, read with a mask of 0. */
interface Column extends Bounds {
  readonly elements: Elements;
  readonly mask: number;
}

function columnOf(given: unknown, elements: Elements | undefined, rule: Rule): Column | undefined {
  const own = elements ?? Float64Array.of(typeof given === "number" ? given : NaN);
  const bounds = boundsOf(own, rule);
  return bounds && { least: bounds.least, most: bounds.most, elements: own, mask: elements === undefined ? 0 : -1 };
}

/** Whether the range that covers all elements tells all about the output that their own ranges would. */
function isEnough(family: Family, range: Range, out: Output): boolean {
  const type = typeOf(out);
  if (type === "Float32Array")
    return range.integer ? Math.max(-range.least, range.most) <= EXACT_IN_FLOAT32 : family.suits === undefined;
  try {
    return boundsIn(OWNER, out, type, range) !== undefined;
  } catch {
    return false;
  }
}

/** Undefined unless all is in order; the general way then finds what is not. */
function familyLaw(family: Family, options: Parameters, arrays: Map<string, Elements>, out: Output): Law | undefined {
  const { parameters, suits, draw } = family;
  const names = parameters.map(([name]: Family["parameters"][number]): string => name);
  for (const name in options) if (!names.includes(name)) return undefined;
  const columns = parameters.map(([name, rule, byDefault]: Family["parameters"][number]): Column | undefined =>
    columnOf(options[name] === undefined ? byDefault : options[name], arrays.get(name), rule),
  );
  if (columns.includes(undefined)) return undefined;
  const [a, b = a] = columns as Column[];
  const [first, firstMask, second, secondMask] = [a.elements, a.mask, b.elements, b.mask];
  if (suits !== undefined)
    for (let i = 0; i < out.length; i++) if (!suits(first[i & firstMask], second[i & secondMask])) return undefined;
  const range = family.range(a, b);
  if (!isEnough(family, range, out)) return undefined;
  return new Law(
    range,
    (source: Source, channel: number, i: number): number =>
      draw(source, channel, first[i & firstMask], second[i & secondMask]),
    (plan: Plan, channel: number): Value => {
      const [x, y] = (columns as Column[]).map(
        ({ elements, mask, least, most }: Column): Value => (mask === 0 ? least : v.each(plan, elements, least, most)),
      );
      return family.steps(plan, channel, x, y);
    },
  );
}

/** Puts an element's index into the message of an error about it. */
function atIndex(error: unknown, arrays: Map<string, Elements>, i: number): unknown {
  if (!(error instanceof TypeError || error instanceof RangeError)) return error;
  const name = /^\w+: (\w+) must/.exec(error.message)?.[1] ?? "";
  const named = arrays.has(name) ? error.message.replace(`: ${name} must`, `: ${name}[${i}] must`) : undefined;
  const elements = [...arrays]
    .map(([key, array]: [string, Elements]): string => `${key}[${i}] = ${array[i]}`)
    .join(", ");
  const message = named ?? (name === "" ? error.message : `${error.message}, with ${elements}`);
  return new (error instanceof TypeError ? TypeError : RangeError)(
    message.startsWith(OWNER) ? message : `${OWNER}: ${message}`,
  );
}

/** Makes each element's distribution twice: to check it, and to draw from it. */
function generalLaw(make: Make, options: Parameters, arrays: Map<string, Elements>, out: Output): Law {
  const type = typeOf(out);
  const columns = [...arrays];
  const lawAt = (i: number): Law => {
    const own: Record<string, unknown> = { ...options };
    for (const [name, elements] of columns) own[name] = elements[i];
    return scalarLawOf(OWNER, make(own));
  };
  let [least, most, integer, callsUser] = [Infinity, -Infinity, true, false];
  for (let i = 0; i < out.length; i++) {
    try {
      const { range, callsUser: calls } = lawAt(i);
      const bounds = boundsIn(OWNER, out, type, range);
      [least, most] = [Math.min(least, bounds.least), Math.max(most, bounds.most)];
      integer &&= range.integer;
      callsUser ||= calls;
    } catch (error) {
      throw atIndex(error, arrays, i);
    }
  }
  const draw = (source: Source, channel: number, i: number): number => {
    const law = lawAt(i);
    const bounds = boundsIn(OWNER, out, type, law.range);
    const value = law.draw(source, channel, 0);
    return type === "Float32Array" ? clamp(value, bounds.least, bounds.most) : value;
  };
  return Object.assign(new Law(out.length > 0 ? { least, most, integer } : integersIn(0, 0), draw), { callsUser });
}

export function eachLaw(out: Output, make: Make, options: Parameters): Law {
  checkOutput(OWNER, out);
  if (typeof make !== "function")
    throw wrongType(OWNER, "distribution", "a function that makes one, such as binomial", make);
  if (typeof options !== "object" || options === null || Symbol.iterator in options)
    throw wrongType(OWNER, "parameters", "an object with the distribution's options", options);
  const arrays = new Map<string, Elements>();
  for (const name in options) {
    const given = options[name];
    if (isList(given) && !LISTS.includes(name)) arrays.set(name, elementsOf(name, given, out));
  }
  if (arrays.size === 0) return scalarLawOf(OWNER, make(options));
  const family = FAMILIES.find((one: Family): boolean => one.make === make);
  const law = (family && familyLaw(family, options, arrays, out)) ?? generalLaw(make, options, arrays, out);
  law.slot = NO_SLOT;
  return law;
}
