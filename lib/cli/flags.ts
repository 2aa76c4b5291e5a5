/** The flags that give a distribution's options. Each has the option's name, and those of families follow from them. */
import type { Command } from "commander";
import { familiesOf } from "../distributions/family.js";
import { NORMAL_METHODS } from "../distributions/normal.js";
import * as registry from "../models/registry.js";
import { parseCorrelation, parseJson, parseList, parseMatrix, parseNames, parseNumber, spelt } from "./parse.js";

interface Flag {
  readonly value: string;
  readonly help: string;
  readonly parse: (text: string) => unknown;
}

const number = (help: string): Flag => ({ value: "number", help, parse: parseNumber });
const list = (help: string): Flag => ({ value: "numbers", help, parse: parseList });
const matrix = (help: string): Flag => ({ value: "rows", help: `${help}, as "1,0.5;0.5,1"`, parse: parseMatrix });
const json = (help: string): Flag => ({ value: "json", help, parse: parseJson });

/** The options that no family has, or that need more words than the names of the families that do. */
const DESCRIBED: Readonly<Record<string, Flag>> = {
  method: {
    value: "name",
    help: "how a normal or an exponential is drawn",
    parse: (text: string): string => spelt(text, NORMAL_METHODS) ?? text,
  },
  mean: list("mean (a list for multivariateNormal)"),
  sd: list("standard deviation (a list for multivariateNormal)"),
  alpha: list("first shape of a beta (a list for dirichlet)"),
  n: number("n of a binomial, multinomial, negativeBinomial or zipf"),
  bits: number("random bits a candidate: 16, 32 or 64"),
  layers: number("table size"),
  terms: number("uniforms summed by --method clt"),
  shift: number("what an affine adds"),
  weights: list("weights of a categorical, multinomial or mixture, as 1,2,3"),
  values: list("values of a categorical or fromSamples"),
  edges: list("edges of fromHistogram's bins"),
  counts: list("counts of fromHistogram's bins"),
  x: list("places of fromTable's points"),
  density: list("density at fromTable's points"),
  covariance: matrix("covariance of a multivariateNormal"),
  correlation: {
    ...matrix("correlation of a joint or a multivariateNormal: one number for every pair, or rows"),
    parse: parseCorrelation,
  },
  names: { value: "names", help: "names of a joint's variables, as labour,steel", parse: parseNames },
  components: json('components of a mixture, as \'[{"name":"normal"}]\''),
  marginals: json("marginals of a joint, in the same form"),
  distribution: json('what is truncated or affine, as \'{"name":"normal"}\''),
  support: list("where --pdf lives, as 0,Infinity"),
  points: list("places where --pdf is worth a look"),
  symmetric: number("centre of a symmetric --pdf"),
};

function ofFamilies(): Record<string, Flag> {
  const owners: Record<string, string[]> = {};
  for (const [name, make] of Object.entries(registry))
    for (const option of familiesOf(make)?.names ?? []) owners[option] = [...(owners[option] ?? []), name];
  return Object.fromEntries(
    Object.entries(owners).map(([option, names]: [string, string[]]): [string, Flag] => [
      option,
      number(`for ${names.join(", ")}`),
    ]),
  );
}

const FLAGS: Readonly<Record<string, Flag>> = { ...ofFamilies(), ...DESCRIBED };

export function withParameterFlags(command: Command): Command {
  for (const [name, { value, help, parse }] of Object.entries(FLAGS))
    command.option(`--${name} <${value}>`, help, parse);
  return command.option("--log", "--pdf gives the density's logarithm");
}

/** The distribution's options among the flags, in the order in which they were given. */
export function parametersIn(flags: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(flags).filter(([name]: [string, unknown]): boolean => name in FLAGS || name === "log"),
  );
}
