/** The options that choose a distribution and a generator, shared by the commands that draw. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { checkChoice } from "../checks.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import { ENGINES, type EngineName } from "../drivers/state.js";
import type { Seed } from "../engines/seed.js";
import * as topfloor from "../index.js";

const NAMES = [
  "normal",
  "exponential",
  "uniform",
  "truncatedNormal",
  "logNormal",
  "gamma",
  "beta",
  "chiSquared",
  "studentT",
  "weibull",
  "pareto",
  "cauchy",
  "gumbel",
  "logistic",
  "laplace",
  "integer",
  "bernoulli",
  "geometric",
  "poisson",
  "binomial",
  "categorical",
  "multivariateNormal",
] as const;

/** Each is the library's option of the same name. */
const NUMBER_FLAGS: Readonly<Record<string, string>> = {
  sd: "standard deviation",
  rate: "rate of an exponential",
  min: "lower bound",
  max: "upper bound",
  mu: "mean of a log-normal's logarithm",
  sigma: "sd of a log-normal's logarithm",
  shape: "shape",
  scale: "scale",
  location: "location",
  alpha: "first shape of a beta",
  beta: "second shape of a beta",
  df: "degrees of freedom",
  p: "chance of success",
  n: "trials of a binomial",
  bits: "random bits a candidate: 16, 32 or 64",
  layers: "table size",
  terms: "uniforms summed by --method clt",
  symmetric: "centre of a symmetric --pdf",
};
const LIST_FLAGS: Readonly<Record<string, string>> = {
  mean: "mean (a list for multivariateNormal)",
  weights: "weights of a categorical, as 1,2,3",
  support: "where --pdf lives, as 0,Infinity",
  points: "places where --pdf is worth a look",
};
const PARAMETERS = [...Object.keys(NUMBER_FLAGS), ...Object.keys(LIST_FLAGS), "covariance", "method", "log"];

export interface JobFlags extends Readonly<Record<string, unknown>> {
  readonly count: number;
  readonly seed?: Seed;
  readonly engine: EngineName;
  readonly pdf?: string;
  readonly output?: string;
}

export interface Job {
  readonly rng: topfloor.Random;
  readonly distribution: Distribution;
  /** Draws, and the values in each. */
  readonly count: number;
  readonly width: number;
  /** The distribution and generator, in words. */
  readonly description: string;
}

function parseNumber(text: string): number {
  const value = Number(text.replace(/^([+-]?)inf$/i, "$1Infinity"));
  if (text.trim() === "" || Number.isNaN(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

function parseList(text: string): number[] {
  return text
    .replace(/^\[|\]$/g, "")
    .split(",")
    .map(parseNumber);
}

function parseMatrix(text: string): number[][] {
  return text
    .replace(/^\[\s*\[|\]\s*\]$/g, "")
    .split(/;|\]\s*,\s*\[/)
    .map(parseList);
}

function parseCount(text: string): number {
  const count = parseNumber(text);
  if (!Number.isSafeInteger(count) || count < 0) throw new InvalidArgumentError("It must be a whole number >= 0.");
  return count;
}

/** Digits are the number that a program would write; anything else is text. */
function parseSeed(text: string): Seed {
  if (/^-?\d+$/.test(text)) return BigInt(text);
  return /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

export function withJobOptions(command: Command, countHelp: string, defaultCount?: number): Command {
  command
    .argument("[distribution]", NAMES.join(", "))
    .option("-n, --count <count>", countHelp, parseCount, defaultCount)
    .option("--seed <seed>", "a number or any text (default: the system's entropy)", parseSeed)
    .addOption(new Option("--engine <name>", "the engine").choices(ENGINES).default(ENGINES[0]))
    .option("--method <name>", "how a normal or an exponential is drawn")
    .option("--pdf <file>", "a module whose default export is a density")
    .option("--log", "--pdf gives the density's logarithm")
    .option("--covariance <rows>", 'covariance matrix, as "1,0.5;0.5,1"', parseMatrix);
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
  return topfloor.fromPdf(module.default, { ...module.options, ...parameters });
}

function named(given: string, parameters: Record<string, unknown>): Distribution {
  const spelt = NAMES.find((name: string): boolean => name.toLowerCase() === given.toLowerCase().replaceAll("-", ""));
  const name = checkChoice("the command", "distribution", spelt ?? given, NAMES);
  const { mean } = parameters;
  const single = name !== "multivariateNormal" && Array.isArray(mean) && mean.length === 1;
  return (topfloor[name] as (options: object) => Distribution)(single ? { ...parameters, mean: mean[0] } : parameters);
}

export async function jobFrom(name: string | undefined, flags: JobFlags): Promise<Job> {
  if (name !== undefined && flags.pdf !== undefined)
    throw new TypeError(`give a distribution or --pdf, not both (got ${name} and ${flags.pdf})`);
  const parameters = parametersIn(flags);
  const distribution =
    flags.pdf === undefined ? named(name ?? "normal", parameters) : await loadPdf(flags.pdf, parameters);
  const rng = new topfloor.Random(flags.seed, { engine: flags.engine });
  const given = Object.entries(parameters).map(([key, value]: [string, unknown]): string => `${key} ${value}`);
  const description = `${flags.pdf ?? distribution.name}(${given.join(", ")}) on ${flags.engine}, seed ${rng.seed}`;
  return {
    rng,
    distribution,
    count: flags.count,
    width: lawOf("the command", distribution).rows?.width ?? 1,
    description,
  };
}

/** For what needs one number a draw. */
export function refuseVectors(job: Job, what: string): void {
  if (job.distribution.name === "multivariateNormal")
    throw new TypeError(`${what} needs a distribution of single numbers, got ${job.distribution.name}`);
}
