/** The one set of argument checks. Every message names the parameter, its rule and what came. */

import { heapRoom } from "./host/node.js";
import { largestOf } from "./math/search.js";

/** What a numeric parameter must be, in words and as a test. */
export interface Rule {
  readonly text: string;
  readonly holds: (value: number) => boolean;
  /** Whether it takes only whole numbers. */
  readonly whole?: boolean;
}

export const FINITE: Rule = { text: "a finite number", holds: (x: number): boolean => Number.isFinite(x) };
export const ANY_NUMBER: Rule = { text: "a number", holds: (): boolean => true };
export const NOT_NAN: Rule = { text: "a number", holds: (x: number): boolean => !Number.isNaN(x) };
export const POSITIVE: Rule = {
  text: "a finite number > 0",
  holds: (x: number): boolean => x > 0 && x < Infinity,
};
export const NON_NEGATIVE: Rule = {
  text: "a finite number >= 0",
  holds: (x: number): boolean => x >= 0 && x < Infinity,
};
export const PROBABILITY: Rule = {
  text: "a number from 0 to 1",
  holds: (x: number): boolean => x >= 0 && x <= 1,
};
/** For a parameter that is divided by: its reciprocal stays finite. */
export const DIVISOR: Rule = {
  text: "a finite number > 0 (at least 1e-300)",
  holds: (x: number): boolean => x >= 1e-300 && x < Infinity,
};

export function integerIn(least: number, most: number): Rule {
  return {
    text: `an integer from ${least} to ${most}`,
    holds: (x: number): boolean => Number.isInteger(x) && x >= least && x <= most,
    whole: true,
  };
}

export const COUNT: Rule = /* @__PURE__ */ integerIn(0, 9007199254740991);

export function powerOfTwoIn(least: number, most: number): Rule {
  const { holds } = integerIn(least, most);
  return {
    text: `a power of two from ${least} to ${most}`,
    holds: (x: number): boolean => holds(x) && (x & (x - 1)) === 0,
  };
}

/** Whether it is a typed array that has lost its buffer, or whose buffer has shrunk from under it. */
export function isDetached(value: unknown): boolean {
  try {
    if (ArrayBuffer.isView(value) && "length" in value) Int8Array.prototype.at.call(value, 0);
    return false;
  } catch {
    return true;
  }
}

/** A value as an error message shows it: short, and without running any of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (isDetached(value)) return `a ${(value as Float64Array)[Symbol.toStringTag]} that is detached or out of bounds`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" ? "an object" : `an object of type ${tag}`;
}

/** What a refusal is about, for a caller that has more to say of it. */
export interface Fault {
  readonly owner: string;
  /** The option at fault, such as `sd` or `weights[3]`, if it is one. */
  readonly path: string | undefined;
  /** The message, after the owner's name. */
  readonly text: string;
}

const FAULT: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.fault.4");

export function refusal<E extends Error>(
  Type: new (message: string) => E,
  owner: string,
  path: string | undefined,
  text: string,
): E {
  return Object.defineProperty(new Type(`${owner}: ${text}`), FAULT, { value: { owner, path, text } });
}

export function faultOf(error: unknown): Fault | undefined {
  return (error as { [FAULT]?: Fault } | null | undefined)?.[FAULT];
}

/** A refusal of the same type as another, which is a TypeError or a RangeError. */
export function restated(error: unknown, owner: string, path: string | undefined, text: string): Error {
  return refusal(error instanceof TypeError ? TypeError : RangeError, owner, path, text);
}

/** The same refusal with more to say. Any other error is returned as it is. */
export function extended<E>(error: E, more: string): E {
  const fault = faultOf(error);
  if (fault === undefined) return error;
  return restated(error, fault.owner, fault.path, fault.text + more) as E;
}

/** `name` is a path, or else a phrase. */
function mustBe<E extends Error>(Type: new (message: string) => E, owner: string, name: string, rest: string): E {
  return refusal(Type, owner, name.includes(" ") ? undefined : name, `${name} must be ${rest}`);
}

export function wrongType(owner: string, name: string, rule: string, value: unknown): TypeError {
  return mustBe(TypeError, owner, name, `${rule}, got ${show(value)}`);
}

export function outOfRange(owner: string, name: string, rule: string, value: unknown): RangeError {
  return mustBe(RangeError, owner, name, `${rule}, got ${show(value)}`);
}

export function checkNumber(owner: string, name: string, value: unknown, rule: Rule): number {
  if (typeof value !== "number") throw wrongType(owner, name, rule.text, value);
  if (!rule.holds(value)) throw outOfRange(owner, name, rule.text, value);
  return value;
}

/** Whether it is an array or a typed array, of any realm, that can be read. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    Array.isArray(value) ||
    (ArrayBuffer.isView(value) && "length" in value && (value.length !== 0 || !isDetached(value)))
  );
}

/** Checks an array or typed array of numbers in place. */
export function checkEach(owner: string, name: string, given: unknown, rule: Rule): ArrayLike<number> {
  if (!isList(given)) throw wrongType(owner, name, "an array of numbers", given);
  const values = given as ArrayLike<number>;
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] !== "number" || !rule.holds(values[i])) checkNumber(owner, `${name}[${i}]`, values[i], rule);
  }
  return values;
}

/** `checkEach` for a large sample, under a rule that every finite number meets. */
export function checkSample(owner: string, values: ArrayLike<number>, rule: Rule): void {
  if (!(values instanceof Float64Array && values.length > 0 && allFinite(values)))
    checkEach(owner, "values", values, rule);
}

function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** V8 has no longer array of numbers, and ends the process rather than throw. */
const LONGEST_ARRAY = 134_217_725;
/** A list that is no longer than this fits any heap. */
export const SHORT_LIST = 1_000_000;

/**
 * Throws if `length` more elements of `bytes()` each cannot fit in JavaScript's heap. V8 would end the process instead.
 */
export function checkHeap(owner: string, name: string, length: number, bytes: () => number): void {
  if (length <= SHORT_LIST) return;
  const size = bytes();
  const most = Math.min(Math.floor(heapRoom(length * size) / size), LONGEST_ARRAY);
  if (length > most) throw outOfRange(owner, name, `at most ${most}, to fit in JavaScript's heap`, length);
}

/** A checked copy, which the caller cannot change afterwards. */
export function checkNumbers(owner: string, name: string, values: unknown, rule: Rule): number[] {
  if (isList(values)) checkHeap(owner, `${name}.length`, values.length, (): number => 8);
  const checked = checkEach(owner, name, values, rule);
  const copy = new Array<number>(checked.length);
  for (let i = 0; i < copy.length; i++) copy[i] = checked[i];
  return copy;
}

/** A checked copy of relative probabilities, and the largest of them. */
export function checkWeights(owner: string, name: string, given: unknown): { weights: number[]; largest: number } {
  const weights = checkNumbers(owner, name, given, NON_NEGATIVE);
  const largest = largestOf(weights);
  if (largest <= 0) throw outOfRange(owner, name, "an array with a weight > 0", weights);
  return { weights, largest };
}

export function checkFunction<F>(owner: string, name: string, value: F): F {
  if (typeof value !== "function") throw wrongType(owner, name, "a function", value);
  return value;
}

export function checkChoice<T extends string | number | boolean>(
  owner: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  const refuse = typeof value === typeof choices[0] ? outOfRange : wrongType;
  throw refuse(owner, name, `one of ${choices.map(show).join(", ")}`, value);
}

/** Throws for anything but an object whose keys are all among `names`. */
export function checkOptions<T>(owner: string, options: T, names: readonly (keyof T & string)[]): T {
  if (typeof options !== "object" || options === null || Symbol.iterator in options) {
    throw wrongType(owner, "options", `an object with ${names.join(", ")}`, options);
  }
  for (const name in options) {
    // The usual first or second name spares a call.
    if (name !== names[0] && name !== names[1] && !names.includes(name))
      throw refusal(TypeError, owner, name, `unknown option ${show(name)}; the options are ${names.join(", ")}`);
  }
  return options;
}
