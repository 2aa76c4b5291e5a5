/** The options that choose a distribution and a generator, shared by the commands that draw. */
import { existsSync, fstatSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { extended, faultOf, show } from "../checks.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import { fromPdf } from "../distributions/from-pdf.js";
import { parseSeed, type Seed } from "../engines/seed.js";
import { checkName, type DistributionName, distributionFromJSON } from "../models/json.js";
import * as registry from "../models/registry.js";
import { Sobol } from "../models/sobol.js";
import { Random } from "../random.js";
import { ENGINES, type EngineName } from "../source/state.js";
import { parametersIn, withParameterFlags } from "./flags.js";
import { loadModel, refuseData } from "./model.js";
import { choiceOption, parseCount, parseSeedFlag, spelt } from "./parse.js";

const NAMES = Object.keys(registry) as DistributionName[];

/** The flags that are a list for one distribution, and a number for the rest. */
const VECTOR_FLAGS: Readonly<Record<string, DistributionName>> = {
  mean: "multivariateNormal",
  sd: "multivariateNormal",
  alpha: "dirichlet",
};

export interface JobFlags extends Readonly<Record<string, unknown>> {
  readonly count: number;
  readonly seed?: Seed;
  readonly engine: EngineName;
  readonly stream?: readonly Seed[];
  readonly model?: string;
  readonly limits: boolean;
  readonly pdf?: string;
  readonly sobol?: boolean;
  readonly output?: string;
}

export interface Job {
  readonly rng: Random;
  readonly distribution: Distribution;
  /** Draws, and the values in each. */
  readonly count: number;
  readonly width: number;
  /** Of each value in a draw: its own, or else one that says where it stands. */
  readonly names: readonly string[];
  readonly isVector: boolean;
  readonly isSobol: boolean;
  /** The next draws. */
  fill<Out extends Float64Array | Float32Array>(out: Out): Out;
  /** The distribution and generator, in words. */
  readonly description: string;
}

/** The options that say what is drawn, and on which engine. */
export function withDistributionOptions(command: Command): Command {
  command
    .argument("[distribution]", NAMES.join(", "))
    .addOption(choiceOption("--engine <name>", "the engine", ENGINES).default(ENGINES[0]))
    .option("--model <file>", "a file with a distribution's JSON, or - for standard input")
    .option("--no-limits", "read a model that you trust, whatever its size and cost")
    .option("--pdf <file>", "a module whose default export is a density");
  return withParameterFlags(command);
}

export function withJobOptions(command: Command, countHelp: string, defaultCount?: number): Command {
  command
    .option("-n, --count <count>", countHelp, parseCount, defaultCount)
    .option("--seed <seed>", "a number or any text (default: the system's entropy)", parseSeedFlag)
    .option(
      "--stream <id>",
      "draw from this stream of the seed, which is independent of its others; repeat it for nested streams",
      (text: string, ids: Seed[] = []): Seed[] => [...ids, parseSeed(text)],
    )
    .option("--sobol", "draw evenly, from scrambled Sobol points");
  return withDistributionOptions(command);
}

/** Whether the flags choose a distribution, rather than leave the default. */
export function namesDistribution(name: string | undefined, flags: JobFlags): boolean {
  return (name ?? flags.pdf ?? flags.model) !== undefined || Object.keys(parametersIn(flags)).length > 0;
}

async function loadPdf(file: string, parameters: object): Promise<Distribution> {
  const module = await import(pathToFileURL(resolve(file)).href).catch((error: NodeJS.ErrnoException): never => {
    throw new Error(`cannot load --pdf ${file}: ${String(error.message).replace(/ imported from .*/, "")}`);
  });
  if (typeof module.default !== "function")
    throw new TypeError(`--pdf ${file} must have a function as its default export, got ${typeof module.default}`);
  return fromPdf(module.default, { ...module.options, ...parameters });
}

function named(given: string, parameters: Record<string, unknown>, limits: boolean): Distribution {
  refuseData(given);
  if (spelt(given, NAMES) === undefined && (/\.json$/i.test(given) || existsSync(given)))
    throw new TypeError(
      `${show(given)} is not a distribution's name; to read a model from a file, use --model ${given}`,
    );
  const name = checkName("the command", "distribution", spelt(given, NAMES) ?? given);
  const options = { ...parameters };
  for (const [flag, owner] of Object.entries(VECTOR_FLAGS)) {
    const list = options[flag];
    if (name !== owner && Array.isArray(list) && list.length === 1) options[flag] = list[0];
  }
  return ["components", "marginals", "distribution"].some((key: string): boolean => key in options)
    ? distributionFromJSON({ name, ...options }, { limits })
    : (registry[name] as (options: object) => Distribution)(options);
}

/** Adds the likely cause to an error about a missing or unknown `n`. */
function withHint(error: unknown): unknown {
  const hint = "\n-n is the number of draws; --n, with two hyphens, is the parameter n of a distribution that has one";
  return error instanceof TypeError && faultOf(error)?.path === "n" ? extended(error, hint) : error;
}

/** Someone who redirects a file in may take the summary of a normal for that of their data. */
export function noteUnreadInput(name: string | undefined, flags: JobFlags): void {
  if ((name ?? flags.pdf ?? flags.model) !== undefined) return;
  try {
    const input = fstatSync(0);
    if (input.isFile() || input.isFIFO())
      process.stderr.write(
        "note: standard input is not read; no distribution is named, so these are draws of a normal\n",
      );
  } catch {
    // It is closed.
  }
}

async function distributionFrom(
  name: string | undefined,
  { pdf, model, limits }: JobFlags,
  parameters: Record<string, unknown>,
): Promise<Distribution> {
  if (name !== undefined && pdf !== undefined)
    throw new TypeError(`give a distribution or --pdf, not both (got ${name} and ${pdf})`);
  if (model === undefined)
    return pdf === undefined ? named(name ?? "normal", parameters, limits) : loadPdf(pdf, parameters);
  const other =
    name ?? (pdf === undefined ? Object.keys(parameters).map((key: string): string => `--${key}`)[0] : "--pdf");
  if (other !== undefined)
    throw new TypeError(`--model holds the whole distribution, so give it or ${other}, not both`);
  return loadModel(model, limits);
}

export async function jobFrom(name: string | undefined, flags: JobFlags): Promise<Job> {
  const parameters = parametersIn(flags);
  const distribution = await distributionFrom(name, flags, parameters).catch((error: unknown): never => {
    throw withHint(error);
  });
  const { stream = [], sobol: isSobol = false } = flags;
  const rng = stream.reduce(
    (parent: Random, id: Seed): Random => parent.stream(id),
    new Random(flags.seed, { engine: flags.engine }),
  );
  const points = isSobol ? new Sobol(rng, distribution) : undefined;
  const given = Object.entries(parameters).map(
    ([key, value]: [string, unknown]): string =>
      `${key} ${/^(components|marginals|distribution)$/.test(key) ? JSON.stringify(value) : value}`,
  );
  const what = flags.model ?? `${flags.pdf ?? distribution.name}(${given.join(", ")})`;
  const how = [
    `seed ${rng.seed}`,
    ...stream.map((id: Seed): string => `stream ${id}`),
    ...(isSobol ? ["Sobol points"] : []),
  ];
  const { width } = lawOf("the command", distribution);
  return {
    rng,
    distribution,
    count: flags.count,
    width: width ?? 1,
    names:
      distribution.names ??
      Array.from({ length: width ?? 1 }, (_: unknown, i: number): string => `value${width ? i + 1 : ""}`),
    isVector: width !== undefined,
    isSobol,
    fill: <Out extends Float64Array | Float32Array>(out: Out): Out => points?.fill(out) ?? rng.fill(out, distribution),
    description: `${what} on ${flags.engine}, ${how.join(", ")}`,
  };
}

export function refuseSobol(job: Job, what: string): void {
  if (job.isSobol) throw new TypeError(`${what} needs the generator's own draws, so leave out --sobol`);
}

/** For what needs one number a draw. */
export function refuseVectors(job: Job, what: string): void {
  if (job.isVector) throw new TypeError(`${what} needs a distribution of single numbers, got ${job.distribution.name}`);
}
