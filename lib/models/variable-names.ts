/** The names of a joint distribution's variables. */

import { extended, isList, outOfRange, show, wrongType } from "../checks.js";

const OWNER = "joint";

/** A checked copy. */
export function checkNames(given: unknown, size: number): string[] {
  if (!isList(given)) throw wrongType(OWNER, "names", "an array of strings", given);
  if (given.length !== size) throw outOfRange(OWNER, "names", `one for each of the ${size} marginals`, given);
  const places = new Map<string, number>();
  return Array.from(given, (name: unknown, i: number): string => {
    if (typeof name !== "string") throw wrongType(OWNER, `names[${i}]`, "a string", name);
    if (name === "") throw outOfRange(OWNER, `names[${i}]`, "a string that is not empty", name);
    if (places.has(name)) throw outOfRange(OWNER, `names[${i}]`, `distinct from names[${places.get(name)}]`, name);
    places.set(name, i);
    return name;
  });
}

/** A refusal that also says which variables it is about, if they have names. */
export function withNames(error: unknown, names: readonly unknown[]): unknown {
  if (names.length === 0 || names.some((name: unknown): boolean => typeof name !== "string")) return error;
  return extended(error, ` (${names.length > 1 ? "variables" : "variable"} ${names.map(show).join(" and ")})`);
}
