/** The parameters of `fillEach`, as arrays that loops and kernels can read. */

import { outOfRange, type Rule, wrongType } from "../checks.js";
import type { Column } from "../distributions/family.js";
import { type Output, typeOf } from "./output.js";

const OWNER = "fillEach";

/**
 * Parameters are converted to one of two array types, so that the loops over them stay fast whatever a program passes.
 */
export type Elements = Column["elements"];

function copyOfPlain(name: string, given: ArrayLike<unknown>): Float64Array {
  const copy = new Float64Array(given.length);
  for (let i = 0; i < copy.length; i++) {
    const element = given[i];
    if (typeof element !== "number") throw wrongType(OWNER, `${name}[${i}]`, "a number", element);
    copy[i] = element;
  }
  return copy;
}

function copyOfBig(name: string, given: BigInt64Array): Float64Array {
  const copy = new Float64Array(given.length);
  for (let i = 0; i < copy.length; i++) {
    copy[i] = Number(given[i]);
    if (!Number.isSafeInteger(copy[i]) && BigInt(copy[i]) !== given[i])
      throw outOfRange(OWNER, `${name}[${i}]`, "an integer that a number holds exactly", given[i]);
  }
  return copy;
}

/** Two different SharedArrayBuffer objects can refer to the same memory. */
function isShared({ buffer }: Elements): boolean {
  return buffer[Symbol.toStringTag] === "SharedArrayBuffer";
}

/** Whether writing the output could change an element of the array before it is read. */
export function mayOverlap(array: Elements, out: Output): boolean {
  const other = out as Elements;
  return (
    typeOf(out) !== undefined &&
    array !== other &&
    (array.buffer === other.buffer || (isShared(array) && isShared(other))) &&
    array.byteOffset < other.byteOffset + other.byteLength &&
    other.byteOffset < array.byteOffset + array.byteLength
  );
}

/** A parameter's elements, copied unless they can be read in place while the output is written. */
export function elementsOf(name: string, given: ArrayLike<unknown>, out: Output): Elements {
  if (given.length !== out.length)
    throw outOfRange(OWNER, `${name}.length`, `that of out, ${out.length}`, given.length);
  const type = typeOf(given);
  if (type === undefined) return copyOfPlain(name, given);
  if (type.startsWith("Big")) return copyOfBig(name, given as BigInt64Array);
  const array = given as Elements;
  return (type === "Float64Array" || type === "Int32Array") && !mayOverlap(array, out)
    ? array
    : new Float64Array(array);
}

/** Finds the bounds of the elements. If any element is NaN, so are the bounds. */
export function columnOf(elements: Elements, mask: number): Column {
  let least = elements[0];
  let most = least;
  for (let i = 1; i < elements.length; i++) {
    const x = elements[i];
    if (!(x >= least && x <= most)) {
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
  }
  return { least, most, elements, mask };
}

export function meets({ least, most, elements }: Column, rule: Rule): boolean {
  if (rule.whole && typeOf(elements) === "Float64Array")
    for (let i = 0; i < elements.length; i++) if (Math.floor(elements[i]) !== elements[i]) return false;
  return rule.holds(least) && rule.holds(most);
}
