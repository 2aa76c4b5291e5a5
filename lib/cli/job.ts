/** The options that choose a distribution and a generator, shared by the commands that draw. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { checkChoice } from "../checks.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import { fromPdf } from "../distributions/from-pdf.js";
import { NORMAL_METHODS } from "../distributions/normal.js";
import type { Seed } from "../engines/seed.js";
import { type DistributionName, distributionFromJSON } from "../models/json.js";
import * as registry from "../models/registry.js";
import { Random } from "../random.js";
import { ENGINES, type EngineName } from "../source/state.js";
import {
  choiceOption,
  parseCount,
  parseJson,
  parseList,
  parseMatrix,
  parseNumber,
  parseSeedFlag,
  spelt,
} from "./parse.js";

const NAMES = Object.keys(registry) as DistributionName[];

/** Each is the library's option of the same name. */
const NUMBER_FLAGS: Readonly<Record<string, string>> = {
  sd: "standard deviation",
  rate: "rate of an exponential",
  min: "lower bound",
  max: "upper bound",
  mu: "mean of a log-normal's logarithm, or direction of a vonMises",
  sigma: "sd of a log-normal's logarithm",
  shape: "shape",
  scale: "scale",
  location: "location",
  mode: "likeliest value of a triangular or a pert",
  lambda: "weight of a pert's mode",
  kappa: "concentration of a vonMises",
  df1: "degrees of freedom of a fisherF's numerator",
  df2: "degrees of freedom of a fisherF's denominator",
  good: "good ones in a hypergeometric's urn",
  bad: "bad ones in a hypergeometric's urn",
  draws: "ones taken from a hypergeometric's urn",
  exponent: "exponent of a zipf",
  beta: "second shape of a beta",
  df: "degrees of freedom",
  p: "chance of success",
  n: "n of a binomial, multinomial, negativeBinomial or zipf",
  bits: "random bits a candidate: 16, 32 or 64",
  layers: "table size",
  terms: "uniforms summed by --method clt",
  symmetric: "centre of a symmetric --pdf",
};
const LIST_FLAGS: Readonly<Record<string, string>> = {
  mean: "mean (a list for multivariateNormal)",
  alpha: "first shape of a beta (a list for dirichlet)",
  weights: "weights of a categorical, multinomial or mixture, as 1,2,3",
  edges: "edges of fromHistogram's bins",
  counts: "counts of fromHistogram's bins",
  x: "places of fromTable's points",
  density: "density at fromTable's points",
  support: "where --pdf lives, as 0,Infinity",
  points: "places where --pdf is worth a look",
};
const PARAMETERS = [
  ...Object.keys(NUMBER_FLAGS),
  ...Object.keys(LIST_FLAGS),
  "covariance",
  "components",
  "method",
  "log",
];
/** The flag that is a list for only one distribution, and a number for the rest. */
const VECTOR_FLAGS: Readonly<Record<string, DistributionName>> = { mean: "multivariateNormal", alpha: "dirichlet" };

export interface JobFlags extends Readonly<Record<string, unknown>> {
  readonly count: number;
  readonly seed?: Seed;
  readonly engine: EngineName;
  readonly pdf?: string;
  readonly output?: string;
}

export interface Job {
  readonly rng: Random;
  readonly distribution: Distribution;
  /** Draws, and the values in each. */
  readonly count: number;
  readonly width: number;
  readonly isVector: boolean;
  /** The distribution and generator, in words. */
  readonly description: string;
}

export function withJobOptions(command: Command, countHelp: string, defaultCount?: number): Command {
  command
    .argument("[distribution]", NAMES.join(", "))
    .option("-n, --count <count>", countHelp, parseCount, defaultCount)
    .option("--seed <seed>", "a number or any text (default: the system's entropy)", parseSeedFlag)
    .addOption(choiceOption("--engine <name>", "the engine", ENGINES).default(ENGINES[0]))
    .option(
      "--method <name>",
      "how a normal or an exponential is drawn",
      (text: string): string => spelt(text, NORMAL_METHODS) ?? text,
    )
    .option("--pdf <file>", "a module whose default export is a density")
    .option("--log", "--pdf gives the density's logarithm")
    .option("--covariance <rows>", 'covariance matrix, as "1,0.5;0.5,1"', parseMatrix)
    .option("--components <json>", 'components of a mixture, as \'[{"name":"normal"}]\'', parseJson);
  for (const [name, help] of Object.entries(LIST_FLAGS)) command.option(`--${name} <numbers>`, help, parseList);
  for (const [name, help] of Object.entries(NUMBER_FLAGS)) command.option(`--${name} <number>`, help, parseNumber);
  return command;
}

/** The distribution's options among the flags. */
export function parametersIn(flags: JobFlags): Record<string, unknown> {
  return Object.fromEntries(
    PARAMETERS.filter((name: string): boolean => name in flags).map((name: string): [string, unknown] => [
      name,
      flags[name],
    ]),
  );
}

async function loadPdf(file: string, parameters: object): Promise<Distribution> {
  const module = await import(pathToFileURL(resolve(file)).href).catch((error: NodeJS.ErrnoException): never => {
    throw new Error(`cannot load --pdf ${file}: ${String(error.message).replace(/ imported from .*/, "")}`);
  });
  if (typeof module.default !== "function")
    throw new TypeError(`--pdf ${file} must have a function as its default export, got ${typeof module.default}`);
  return fromPdf(module.default, { ...module.options, ...parameters });
}

function named(given: string, parameters: Record<string, unknown>): Distribution {
  const name = checkChoice("the command", "distribution", spelt(given, NAMES) ?? given, NAMES);
  const options = { ...parameters };
  for (const [flag, owner] of Object.entries(VECTOR_FLAGS)) {
    const list = options[flag];
    if (name !== owner && Array.isArray(list) && list.length === 1) options[flag] = list[0];
  }
  return name === "mixture"
    ? distributionFromJSON({ name, ...options })
    : (registry[name] as (options: object) => Distribution)(options);
}

/** Adds the likely cause to an error about a missing or unknown `n`. */
function withHint(error: unknown): unknown {
  if (error instanceof TypeError && /unknown option "n"|: n must be .*, got undefined/.test(error.message))
    error.message +=
      "\n-n is the number of draws; --n, with two hyphens, is the parameter n of a distribution that has one";
  return error;
}

export async function jobFrom(name: string | undefined, flags: JobFlags): Promise<Job> {
  if (name !== undefined && flags.pdf !== undefined)
    throw new TypeError(`give a distribution or --pdf, not both (got ${name} and ${flags.pdf})`);
  const parameters = parametersIn(flags);
  const make = async (): Promise<Distribution> =>
    flags.pdf === undefined ? named(name ?? "normal", parameters) : loadPdf(flags.pdf, parameters);
  const distribution = await make().catch((error: unknown): never => {
    throw withHint(error);
  });
  const rng = new Random(flags.seed, { engine: flags.engine });
  const given = Object.entries(parameters).map(
    ([key, value]: [string, unknown]): string => `${key} ${key === "components" ? JSON.stringify(value) : value}`,
  );
  const description = `${flags.pdf ?? distribution.name}(${given.join(", ")}) on ${flags.engine}, seed ${rng.seed}`;
  const { rows } = lawOf("the command", distribution);
  return { rng, distribution, count: flags.count, width: rows?.width ?? 1, isVector: rows !== undefined, description };
}

/** For what needs one number a draw. */
export function refuseVectors(job: Job, what: string): void {
  if (job.isVector) throw new TypeError(`${what} needs a distribution of single numbers, got ${job.distribution.name}`);
}
