/**
 * A family is the one definition of a distribution of up to four numbers. Its maker, `fillEach`, its JSON and its flags
 * follow from it, and its direct call is `check` and then `draw`.
 */

import { checkNumber, type Rule } from "../checks.js";
import { blank, type Distribution, type Parameters } from "./distribution.js";
import { type Bounds, type Formula, Law, NO_PARTS, type Prepared, type Range } from "./law.js";
import { checkParameters } from "./parameter-names.js";

/** A rule is an interval, perhaps of whole numbers. */
export interface Parameter {
  readonly name: string;
  readonly rule: Rule;
  readonly byDefault?: number;
}

/** A parameter of `fillEach`. Element i is `elements[i & mask]`, so a single number is an array of one and a mask of 0. */
export interface Column extends Bounds {
  readonly elements: Float64Array | Int32Array;
  readonly mask: number;
}

export type { Prepared };

export interface Family extends Formula {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Options other than numbers that chose this family, such as a method. */
  readonly settings?: Parameters;
  /** Refuses bad parameters. Its usual path is small enough for V8 to inline, and to drop for constant arguments. */
  check(a: number, b?: number, c?: number, d?: number): void;
  /** Where parameters must also go together, or `steps` serves only some: whether all elements surely do. */
  suits?(count: number, a: Column, b: Column, c: Column, d: Column): boolean;
  /** What covers the ranges of all elements, where the ranges at the corners of their bounds may not. */
  cover?(a: Bounds, b: Bounds, c: Bounds, d: Bounds): Range;
}

/** Refuses the first value that breaks its own parameter's rule. */
export function checkRules({ name, parameters }: Family, ...values: unknown[]): void {
  for (let i = 0; i < parameters.length; i++) checkNumber(name, parameters[i].name, values[i], parameters[i].rule);
}

/** Whether each element of `high` equals that of `low`, or lies more than `gap` above it. */
export function rises(count: number, low: Column, high: Column, gap: number, mayTie: boolean): boolean {
  if (high.least - low.most > gap) return true;
  const [lows, lowMask, highs, highMask] = [low.elements, low.mask, high.elements, high.mask];
  for (let i = 0; i < count; i++) {
    const step = highs[i & highMask] - lows[i & lowMask];
    if (!(step > gap || (mayTie && step === 0))) return false;
  }
  return true;
}

/** The family that a maker's options ask for. It refuses options that it does not know. */
export type FamilyFor = (options: Parameters) => Family;
export type Maker<Options> = (options: Options) => Distribution;
export type MakerWithDefaults<Options> = (options?: Options) => Distribution;

/** Registered, like a distribution's law. */
const FAMILY_FOR: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.family.5");

function orDefault({ byDefault }: Parameter, given: unknown): number {
  return (given === undefined ? byDefault : given) as number;
}

/** Each parameter is read and written at a place of its own, since V8 is slow at one that meets several names. */
function member(family: Family, options: Parameters): Distribution {
  const { parameters, settings } = family;
  const { length } = parameters;
  const a = orDefault(parameters[0], options[parameters[0].name]);
  const b = length > 1 ? orDefault(parameters[1], options[parameters[1].name]) : 0;
  const c = length > 2 ? orDefault(parameters[2], options[parameters[2].name]) : 0;
  const d = length > 3 ? orDefault(parameters[3], options[parameters[3].name]) : 0;
  family.check(a, b, c, d);
  const made = blank(family.name, new Law({ kind: "family", family }, NO_PARTS, a, b, c, d));
  made[parameters[0].name] = a;
  if (length > 1) made[parameters[1].name] = b;
  if (length > 2) made[parameters[2].name] = c;
  if (length > 3) made[parameters[3].name] = d;
  return Object.freeze(settings === undefined ? made : Object.assign(made, settings)) as unknown as Distribution;
}

/** The function that users call. `choose` is for one with more options, named in `more`, than the family's parameters. */
export function makerOf<Options extends object>(
  family: Family,
  more: readonly string[] = [],
  choose?: (options: Options) => Family,
): MakerWithDefaults<Options> {
  const { name, parameters } = family;
  const names = [...parameters.map((parameter: Parameter): string => parameter.name), ...more];
  const byDefault = parameters.every((parameter: Parameter): boolean => "byDefault" in parameter) ? {} : undefined;
  const familyFor = (options: Parameters): Family => {
    checkParameters(name, options, names);
    return choose === undefined ? family : choose(options as Options);
  };
  const make = (options: object | undefined = byDefault): Distribution =>
    member(familyFor(options as Parameters), options as Parameters);
  return Object.defineProperties(make, {
    name: { value: name },
    [FAMILY_FOR]: { value: Object.assign(familyFor, { names }) },
  });
}

/** Undefined for a function that is not a family's maker. `names` are the options that it takes. */
export function familiesOf(make: unknown): (FamilyFor & { readonly names: readonly string[] }) | undefined {
  return (make as { [FAMILY_FOR]?: FamilyFor & { names: string[] } })[FAMILY_FOR];
}
