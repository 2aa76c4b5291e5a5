/** The limits on the size of a distribution's JSON, which are checked before anything is built. */

import { extended, isList, outOfRange, show } from "../checks.js";
import type { Parameters } from "../distributions/distribution.js";
import { DEEPEST, type Declaration, declarationOf } from "./model.js";
import * as registry from "./registry.js";

export const OWNER = "distributionFromJSON";
/** How each refusal on a limit ends. */
export const WAY_PAST = "; for a model that you trust, pass { limits: false }, or --no-limits to the command";

export function overLimit(what: string, rule: string, value: number): RangeError {
  return extended(outOfRange(OWNER, what, rule, value), WAY_PAST);
}

/** Undefined for any name but a model's. */
export function modelNamed(name: unknown): Declaration | undefined {
  return typeof name === "string" && Object.hasOwn(registry, name)
    ? declarationOf(registry[name as keyof typeof registry])
    : undefined;
}

/** The limits on one value, within which set-up and 10,000 draws take a second or two. */
export const MOST_NUMBERS = 4_000_000;
export const MOST_DISTRIBUTIONS = 10_000;
const MOST_VARIABLES = 1000;
const MOST_TERMS = 20_000;
export const LONGEST_TEXT = 100_000_000;
/** A table that `layers` asks for takes about as long to make as a list of this many numbers. */
const TABLE = 400_000;

function lengthOf(value: unknown): number {
  return isList(value) ? value.length : 0;
}

/** The entries of a matrix that is given by rows. Refuses one with too many variables. */
function entriesOf(matrix: unknown, place: string): number {
  const hasRows = isList(matrix) && typeof matrix[0] === "object";
  const variables = hasRows ? matrix.length : Math.ceil(Math.sqrt(lengthOf(matrix)));
  if (variables > MOST_VARIABLES)
    throw overLimit(`the number of ${place}'s rows`, `at most ${MOST_VARIABLES}`, variables);
  return hasRows ? Array.from(matrix, lengthOf).reduce((sum: number, length: number): number => sum + length) : 0;
}

/**
 * Refuses what is over the limits before anything is built, and counts a shared part each time that it is used.
 * Returns how many distributions are drawn through their quantiles.
 */
export function checkSize(json: unknown): number {
  let [numbers, distributions, inverted] = [0, 0, 0];
  const tables = new Set<string>();
  const visit = (value: unknown, depth: number, place: string, isInverted: boolean): void => {
    inverted += +isInverted;
    if (++distributions > MOST_DISTRIBUTIONS + +(depth === 1 && place.startsWith("json.marginals")))
      throw overLimit(`by ${place}, the number of distributions`, `at most ${MOST_DISTRIBUTIONS}`, distributions);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return;
    const given = value as Parameters;
    const { name, method, bits, layers, terms } = given;
    if (typeof terms === "number" && terms > MOST_TERMS)
      throw overLimit(`${place}.terms`, `at most ${MOST_TERMS}`, terms);
    for (const parameter of Object.values(given)) numbers += lengthOf(parameter);
    for (const key of ["covariance", "correlation"]) numbers += entriesOf(given[key], `${place}.${key}`);
    if (typeof given.correlation === "number" && lengthOf(given.marginals) > MOST_VARIABLES)
      throw overLimit(
        `${place}.marginals.length`,
        `at most ${MOST_VARIABLES}, with a correlation`,
        lengthOf(given.marginals),
      );
    if (lengthOf(given.sd) > MOST_VARIABLES)
      throw overLimit(`${place}.sd.length`, `at most ${MOST_VARIABLES}`, lengthOf(given.sd));
    if (typeof layers === "number") tables.add([name, method, bits, layers].map(show).join());
    const size = numbers + tables.size * TABLE;
    if (size > MOST_NUMBERS)
      throw overLimit(`by ${place}, the size of the parameters`, `at most ${MOST_NUMBERS} numbers`, size);
    const model = modelNamed(name);
    // What lies too deep is refused when it is read.
    if (model === undefined || depth > DEEPEST) return;
    const [parts, inverts] = [given[model.option], isInverted || model.inverts];
    if (!model.isList) visit(parts, depth + 1, `${place}.${model.option}`, inverts);
    for (let i = 0; model.isList && Array.isArray(parts) && i < parts.length; i++)
      visit(parts[i], depth + 1, `${place}.${model.option}[${i}]`, inverts);
  };
  visit(json, 0, "json", false);
  return inverted;
}
