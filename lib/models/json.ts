/** Distributions from their JSON form, as docs/formats.md defines it. Every refusal says where. */

import {
  checkChoice,
  checkNumber,
  extended,
  FINITE,
  faultOf,
  isList,
  outOfRange,
  refusal,
  restated,
  show,
  wrongType,
} from "../checks.js";
import type { Distribution, Parameters } from "../distributions/distribution.js";
import { parsedIfText } from "../json-text.js";
import { DEEPEST } from "./model.js";
import { nearestName } from "./names.js";
import * as registry from "./registry.js";
import { onTrial, TRIAL_BUDGET, TRIAL_VALUES } from "./trial.js";
import { withNames } from "./variable-names.js";

export type Registry = typeof registry;
export type DistributionName = keyof Registry;

const OWNER = "distributionFromJSON";
const WITH_FUNCTIONS: readonly unknown[] = ["fromPdf", "fromQuantile", "rejection"];
const VECTORS: readonly unknown[] = ["dirichlet", "joint", "multinomial", "multivariateNormal"];
/** The options that hold a list of distributions, and the one that holds a single one. */
const PART_LISTS: readonly string[] = ["components", "marginals"];
const PART = "distribution";

/** The limits on one value, within which set-up and 10,000 draws take a second or two. */
const MOST_NUMBERS = 4_000_000;
const MOST_DISTRIBUTIONS = 10_000;
const MOST_VARIABLES = 1000;
const MOST_TERMS = 20_000;
const LONGEST_TEXT = 100_000_000;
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
    throw outOfRange(OWNER, `the number of ${place}'s rows`, `at most ${MOST_VARIABLES}`, variables);
  return hasRows ? Array.from(matrix, lengthOf).reduce((sum: number, length: number): number => sum + length) : 0;
}

/**
 * Refuses what is over the limits before anything is built, and counts a shared part each time that it is used.
 * Returns how many distributions are drawn through their quantiles.
 */
function checkSize(json: unknown): number {
  let [numbers, distributions, inverted] = [0, 0, 0];
  const tables = new Set<string>();
  const visit = (value: unknown, depth: number, place: string, isInverted: boolean): void => {
    inverted += +isInverted;
    if (depth > DEEPEST) throw outOfRange(OWNER, `the nesting at ${place}`, `at most ${DEEPEST} deep`, depth);
    if (++distributions > MOST_DISTRIBUTIONS + +(depth === 1 && place.startsWith("json.marginals")))
      throw outOfRange(
        OWNER,
        `by ${place}, the number of distributions`,
        `at most ${MOST_DISTRIBUTIONS}`,
        distributions,
      );
    if (typeof value !== "object" || value === null || Array.isArray(value)) return;
    const given = value as Parameters;
    const { name, method, bits, layers, terms } = given;
    if (typeof terms === "number" && terms > MOST_TERMS)
      throw outOfRange(OWNER, `${place}.terms`, `at most ${MOST_TERMS}`, terms);
    const inverts = isInverted || name === "truncated" || name === "joint";
    if (depth > 0 && VECTORS.includes(name)) throw wrongType(OWNER, place, "a distribution of single numbers", name);
    for (const parameter of Object.values(given)) numbers += lengthOf(parameter);
    for (const key of ["covariance", "correlation"]) numbers += entriesOf(given[key], `${place}.${key}`);
    if (typeof given.correlation === "number" && lengthOf(given.marginals) > MOST_VARIABLES)
      throw outOfRange(
        OWNER,
        `${place}.marginals.length`,
        `at most ${MOST_VARIABLES}, with a correlation`,
        lengthOf(given.marginals),
      );
    if (typeof layers === "number") tables.add([name, method, bits, layers].map(show).join());
    const size = numbers + tables.size * TABLE;
    if (size > MOST_NUMBERS)
      throw outOfRange(OWNER, `by ${place}, the size of the parameters`, `at most ${MOST_NUMBERS} numbers`, size);
    if (given[PART] !== undefined) visit(given[PART], depth + 1, `${place}.${PART}`, inverts);
    for (const key of PART_LISTS) {
      const parts = given[key];
      for (let i = 0; Array.isArray(parts) && i < parts.length; i++)
        visit(parts[i], depth + 1, `${place}.${key}[${i}]`, inverts);
    }
  };
  visit(json, 0, "json", false);
  return inverted;
}

/** Refuses a name that the registry lacks, and says which was meant if one is near. */
export function checkName(owner: string, label: string, name: unknown): DistributionName {
  const names = Object.keys(registry) as DistributionName[];
  const near =
    typeof name === "string" && !names.includes(name as DistributionName) ? nearestName(name, names) : undefined;
  if (near === undefined) return checkChoice(owner, label, name, names);
  throw extended(outOfRange(owner, label, "one of the distributions' names", name), `; did you mean "${near}"?`);
}

/** Puts the place of the option that a maker refused before its message. */
function atPlace(error: unknown, place: string): unknown {
  if (!(error instanceof TypeError || error instanceof RangeError)) return error;
  const own = faultOf(error)?.path;
  const path = own === undefined ? place : `${place}.${own}`;
  return restated(error, OWNER, path, `at ${path}, ${error.message}`);
}

function decodePart(json: unknown, place: string, name: unknown): Distribution {
  try {
    return decode(json, place);
  } catch (error) {
    throw withNames(error, [name]);
  }
}

/** `names` are those of a joint's variables, not yet checked. */
function decodeOption(key: string, value: unknown, place: string, names: unknown): unknown {
  if (key === PART) return decode(value, place);
  if (PART_LISTS.includes(key) && Array.isArray(value))
    return Array.from(
      value,
      (part: unknown, i: number): Distribution =>
        decodePart(part, `${place}[${i}]`, Array.isArray(names) ? names[i] : undefined),
    );
  return value === "Infinity" || value === "-Infinity" ? Number(value) : value;
}

function decode(json: unknown, place: string): Distribution {
  if (typeof json === "number") return registry.categorical({ values: [checkNumber(OWNER, place, json, FINITE)] });
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw wrongType(OWNER, place, "an object with a distribution's name and parameters, or a number", json);
  const { name, description = "", ...given } = json as Parameters;
  if (typeof description !== "string") throw wrongType(OWNER, `${place}.description`, "a string", description);
  if (WITH_FUNCTIONS.includes(name))
    throw refusal(
      TypeError,
      OWNER,
      place,
      `${place} must be a distribution that is only data, got ${name}, which holds a function; make it in code, or use fromTable or fromHistogram`,
    );
  const make = registry[checkName(OWNER, `${place}.name`, name)] as (options: object) => Distribution;
  const options = Object.entries(given).map(([key, value]: [string, unknown]): unknown[] => [
    key,
    decodeOption(key, value, `${place}.${key}`, given.names),
  ]);
  try {
    return make(Object.fromEntries(options));
  } catch (error) {
    throw atPlace(error, place);
  }
}

/**
 * The distribution that `json` describes: its name and its options, as an object or as JSON text. It takes what
 * `JSON.stringify` and `structuredClone` make of a distribution. For vectors, give `Value` as `number[]`.
 */
export function distributionFromJSON<Value extends number | number[] = number>(
  json: unknown,
  _options?: object,
): Distribution<Value> {
  if (typeof json === "string" && json.length > LONGEST_TEXT)
    throw outOfRange(OWNER, "the length of json", `at most ${LONGEST_TEXT}`, json.length);
  // Each option of each distribution takes a comma too.
  const data = parsedIfText(OWNER, json, MOST_NUMBERS + 10 * MOST_DISTRIBUTIONS);
  const make = (): Distribution => decode(data, "json");
  const model = checkSize(data) > 1 ? onTrial(make) : make();
  if (model !== undefined) return model as Distribution<Value>;
  throw refusal(
    RangeError,
    OWNER,
    "json",
    `json must be a model that gives ${TRIAL_VALUES} values within ${TRIAL_BUDGET} calls of a distribution function, got one that takes more. Under truncated or joint each value is a quantile, which asks every component of a mixture; use fewer, or fromTable or fromSamples, or make the model in code`,
  );
}
