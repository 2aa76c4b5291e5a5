/** Distributions from their JSON form, as docs/formats.md defines it. */

import { checkChoice, isList, outOfRange, show, wrongType } from "../checks.js";
import type { Distribution, Parameters } from "../distributions/distribution.js";
import { DEEPEST as DEEPEST_MIXTURE } from "../distributions/distribution.js";
import { parsedIfText } from "../json-text.js";
import * as registry from "./registry.js";

export type Registry = typeof registry;
export type DistributionName = keyof Registry;

const OWNER = "distributionFromJSON";
const WITH_FUNCTIONS: readonly string[] = ["fromPdf", "fromQuantile", "rejection"];

/** The limits on one value, within which set-up takes a few seconds at most. */
const MOST_NUMBERS = 4_000_000;
const MOST_DISTRIBUTIONS = 10_000;
const MOST_VARIABLES = 1000;
const LONGEST_TEXT = 100_000_000;
/** What one of the tables that `layers` or `bits` chooses counts as. */
const TABLE = 400_000;

/** Refuses what is over the limits before anything is built, and counts a shared part each time that it is used. */
function checkSize(json: unknown): void {
  let [numbers, distributions] = [0, 0];
  const tables = new Set<string>();
  const visit = (value: unknown, depth: number): void => {
    if (depth > DEEPEST_MIXTURE)
      throw outOfRange(OWNER, "the nesting of components", `at most ${DEEPEST_MIXTURE} deep`, depth);
    if (++distributions > MOST_DISTRIBUTIONS)
      throw outOfRange(OWNER, "the number of distributions", `at most ${MOST_DISTRIBUTIONS}`, distributions);
    if (typeof value !== "object" || value === null) return;
    const { name, components, covariance, method, bits, layers } = value as Parameters;
    for (const parameter of Object.values(value)) if (typeof parameter === "object") numbers += lengthOf(parameter);
    const variables =
      typeof (covariance as unknown[])?.[0] === "object" ? lengthOf(covariance) : Math.sqrt(lengthOf(covariance));
    if (variables > MOST_VARIABLES)
      throw outOfRange(OWNER, "the number of a covariance's rows", `at most ${MOST_VARIABLES}`, Math.ceil(variables));
    if (typeof layers === "number") tables.add([name, method, bits, layers].map(show).join());
    const size = numbers + tables.size * TABLE;
    if (size > MOST_NUMBERS)
      throw outOfRange(OWNER, "the size of the parameters", `at most ${MOST_NUMBERS} numbers`, size);
    if (Array.isArray(components)) for (const component of components) visit(component, depth + 1);
  };
  visit(json, 0);
}

function lengthOf(value: unknown): number {
  return isList(value) ? value.length : 0;
}

function decode(json: unknown, place: string): Distribution {
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw wrongType(OWNER, place, "an object with a distribution's name and parameters", json);
  const { name, ...given } = json as Parameters;
  if (WITH_FUNCTIONS.includes(name as string))
    throw new TypeError(
      `${OWNER}: ${place} must be a distribution that is only data, got ${name}, which holds a function; make it in code, or use fromTable or fromHistogram`,
    );
  const make = registry[checkChoice(OWNER, `${place}.name`, name, Object.keys(registry) as DistributionName[])];
  const options = Object.entries(given).map(([key, value]: [string, unknown]): [string, unknown] => {
    if (key === "components" && Array.isArray(value))
      return [
        key,
        value.map((component: unknown, i: number): Distribution => decode(component, `${place}.components[${i}]`)),
      ];
    return [key, value === "Infinity" || value === "-Infinity" ? Number(value) : value];
  });
  return (make as (options: object) => Distribution)(Object.fromEntries(options));
}

/**
 * The distribution that `json` describes: its name and its options, as an object or as JSON text. It takes what
 * `JSON.stringify` and `structuredClone` make of a distribution. For vectors, give `Value` as `number[]`.
 */
export function distributionFromJSON<Value extends number | number[] = number>(json: unknown): Distribution<Value> {
  if (typeof json === "string" && json.length > LONGEST_TEXT)
    throw outOfRange(OWNER, "the length of json", `at most ${LONGEST_TEXT}`, json.length);
  const data = parsedIfText(OWNER, json);
  checkSize(data);
  return decode(data, "json") as Distribution<Value>;
}
