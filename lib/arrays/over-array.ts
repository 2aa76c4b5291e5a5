/** A function of one number, as users call it over an array. */

import { backendFor } from "../backend/select.js";
import { ANY_NUMBER, checkEach, isList, outOfRange, PROBABILITY, type Rule, wrongType } from "../checks.js";
import { mayOverlap } from "./columns.js";
import type { Mapping } from "./mapping.js";
import { typeOf } from "./output.js";

export interface ArrayOptions {
  /** Where the results go, for an array: a Float64Array of its length, which may be that array. */
  readonly out?: Float64Array;
}

/** Copied a piece at a time, so that each is still in the processor's cache when it is mapped. */
const PIECE = 65536;

function allWithin(values: Float64Array, least: number, most: number): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= least && values[i] <= most)) return false;
  return true;
}

function checkOut(owner: string, out: Float64Array | undefined, length: number): Float64Array {
  if (out === undefined) return new Float64Array(length);
  if (typeOf(out) !== "Float64Array" || !isList(out)) throw wrongType(owner, "out", "a Float64Array", out);
  if (out.length !== length) throw outOfRange(owner, "out.length", `that of the input, ${length}`, out.length);
  return out;
}

/** Applies the mapping to each of the given numbers. `rule` is ANY_NUMBER, NOT_NAN or PROBABILITY. */
export function overArray(
  owner: string,
  name: string,
  given: unknown,
  rule: Rule,
  mapping: Mapping,
  callsUser: boolean,
  into?: Float64Array,
): Float64Array {
  if (!isList(given)) throw wrongType(owner, name, `${rule.text}, or an array of them`, given);
  const isPlain = typeOf(given) === "Float64Array";
  const [least, most] = rule === PROBABILITY ? [0, 1] : [-Infinity, Infinity];
  if (!(isPlain && (rule === ANY_NUMBER || allWithin(given as Float64Array, least, most))))
    checkEach(owner, name, given, rule);
  const out = checkOut(owner, into, given.length);
  // The user's density may throw, and `out` must then be as it was.
  const values = callsUser && into !== undefined ? new Float64Array(out.length) : out;
  const byPieces = isPlain && values !== given && values.length > PIECE && !mayOverlap(given as Float64Array, values);
  if (!byPieces && values !== given) values.set(given as ArrayLike<number>);
  for (let at = 0, backend = backendFor("auto"); at < values.length; at += PIECE) {
    if (byPieces) values.set((given as Float64Array).subarray(at, at + PIECE), at);
    mapping.apply(backend, values, at, Math.min(PIECE, values.length - at), 1, 1);
  }
  if (values !== out) out.set(values);
  return out;
}
