/** Distributions from their JSON form, as docs/formats.md defines it. Every refusal says where. */

import {
  checkChoice,
  checkNumber,
  checkOptions,
  extended,
  FINITE,
  faultOf,
  outOfRange,
  refusal,
  restated,
  wrongType,
} from "../checks.js";
import { type Distribution, type Parameters, scalarLawOf } from "../distributions/distribution.js";
import { parsedIfText } from "../json-text.js";
import { type Context, NO_CONTEXT } from "../theory/theory.js";
import {
  checkSize,
  LONGEST_TEXT,
  MOST_DISTRIBUTIONS,
  MOST_NUMBERS,
  modelNamed,
  OWNER,
  overLimit,
  WAY_PAST,
} from "./json-limits.js";
import { DEEPEST } from "./model.js";
import { nearestName } from "./names.js";
import * as registry from "./registry.js";
import { onTrial, TRIAL_VALUES } from "./trial.js";
import { withNames } from "./variable-names.js";

export type Registry = typeof registry;
export type DistributionName = keyof Registry;

const WITH_FUNCTIONS: readonly unknown[] = ["fromPdf", "fromQuantile", "rejection"];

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

/** `name` is that of a joint's variable, not yet checked. */
function decodePart(json: unknown, place: string, depth: number, context: Context, name?: unknown): Distribution {
  try {
    if (depth > DEEPEST) throw outOfRange(OWNER, `the nesting at ${place}`, `at most ${DEEPEST} deep`, depth);
    const part = decode(json, place, depth, context);
    scalarLawOf(OWNER, part, place);
    return part;
  } catch (error) {
    throw withNames(error, [name]);
  }
}

function decode(json: unknown, place: string, depth: number, context: Context): Distribution {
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
  const model = modelNamed(name);
  const decodeOption = (key: string, value: unknown): unknown => {
    if (key !== model?.option) return value === "Infinity" || value === "-Infinity" ? Number(value) : value;
    if (!model.isList) return decodePart(value, `${place}.${key}`, depth + 1, context);
    const names = Array.isArray(given.names) ? given.names : [];
    const partAt = (part: unknown, i: number): Distribution =>
      decodePart(part, `${place}.${key}[${i}]`, depth + 1, context, names[i]);
    return Array.isArray(value) ? Array.from(value, partAt) : value;
  };
  const options = Object.fromEntries(
    Object.entries(given).map(([key, value]: [string, unknown]): unknown[] => [key, decodeOption(key, value)]),
  );
  try {
    return model === undefined ? make(options) : (model.make(options as never, context) as Distribution);
  } catch (error) {
    throw atPlace(error, place);
  }
}

/** The options of `distributionFromJSON`. */
export interface JsonOptions {
  /** False turns off every limit on size and cost, for JSON that you trust. Default true. */
  readonly limits?: boolean;
}

/** Anything but an object in place of the options, such as the index that `map` passes, is ignored. */
function hasLimits(options: unknown): boolean {
  if (typeof options !== "object" || options === null) return true;
  const { limits = true } = checkOptions(OWNER, options as JsonOptions, ["limits"]);
  return checkChoice(OWNER, "limits", limits, [true, false]);
}

/**
 * The distribution that `json` describes, as an object with a `name` and options, or as JSON text. It reads what
 * `JSON.stringify` and `structuredClone` make of a distribution. For vectors, give `Value` as `number[]`.
 *
 * @example
 * distributionFromJSON('{ "name": "normal", "sd": 2 }').sd; // 2
 */
export function distributionFromJSON<Value extends number | number[] = number>(
  json: unknown,
  options?: JsonOptions | number,
): Distribution<Value> {
  if (!hasLimits(options))
    return decode(parsedIfText(OWNER, json, Infinity), "json", 0, NO_CONTEXT) as Distribution<Value>;
  if (typeof json === "string" && json.length > LONGEST_TEXT)
    throw overLimit("the length of json", `at most ${LONGEST_TEXT}`, json.length);
  // Each option of each distribution takes a comma too.
  const data = parsedIfText(OWNER, json, MOST_NUMBERS + 10 * MOST_DISTRIBUTIONS, WAY_PAST);
  const make = (context: Context): Distribution => decode(data, "json", 0, context);
  const model = checkSize(data) > 1 ? onTrial(make) : make(NO_CONTEXT);
  if (model !== undefined) return model as Distribution<Value>;
  throw refusal(
    RangeError,
    OWNER,
    "json",
    `json must be a model that gives ${TRIAL_VALUES} values within about a second or two of counted work, got one that takes more. Under truncated or joint each value is a quantile, which asks every component of a mixture: use fewer, or fromTable or fromSamples${WAY_PAST}`,
  );
}
