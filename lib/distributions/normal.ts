import { checkChoice, checkNumber, checkOptions, FINITE, integerIn, NON_NEGATIVE } from "../checks.js";
import { normalEtf } from "../samplers/etf/built-in.js";
import { marsagliaNormal } from "../samplers/marsaglia.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Sampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import { boxMuller, centralLimit, normalInversion, polar } from "../samplers/textbook.js";
import { normalZiggurat } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, Law, type Range, REAL_LINE, scaledLaw } from "./law.js";
import { checkLayout, given, refuseTableOptions, refuseUnused, type TableOptions } from "./method.js";
import { checkNormal, drawNormal, planNormal } from "./standard.js";

export const NORMAL_METHODS = ["ziggurat", "etf", "marsaglia", "box-muller", "polar", "inversion", "clt"] as const;

export interface NormalOptions extends TableOptions {
  /** Default 0. */
  readonly mean?: number;
  /** The standard deviation. Default 1. */
  readonly sd?: number;
  /** Default "ziggurat". "clt" is approximate, and "marsaglia" has float32 precision. */
  readonly method?: (typeof NORMAL_METHODS)[number];
  /** For "clt": how many uniforms are summed. Default 12. */
  readonly terms?: number;
}

function samplerFor(options: NormalOptions): Sampler {
  const { method = "ziggurat", terms = 12 } = options;
  checkChoice("normal", "method", method, NORMAL_METHODS);
  if (method !== "clt") refuseUnused("normal", method, "terms", options.terms);
  if (method === "ziggurat") return normalZiggurat(checkLayout("normal", options, true));
  if (method === "etf") return normalEtf(checkLayout("normal", options, true));
  refuseTableOptions("normal", method, options);
  if (method === "clt") return centralLimit(checkNumber("normal", "terms", terms, integerIn(1, 1e6)));
  if (method === "marsaglia") return marsagliaNormal();
  return { "box-muller": boxMuller, polar, inversion: normalInversion }[method];
}

/** The normal distribution: density proportional to exp(-((x - mean) / sd)² / 2). */
export function normal(options: NormalOptions = {}): Distribution {
  const {
    mean = 0,
    sd = 1,
    method,
    bits,
    layers,
    terms,
  } = checkOptions("normal", options, ["mean", "sd", "method", "bits", "layers", "terms"]);
  checkNormal(mean, sd);
  if (method !== undefined || bits !== undefined || layers !== undefined || terms !== undefined)
    return distribution(
      "normal",
      given({ mean, sd, method, bits, layers, terms }),
      scaledLaw(REAL_LINE, samplerFor(options), mean, sd),
    );
  const law = new Law(
    REAL_LINE,
    (source: Source, channel: number): number => mean + sd * drawNormal(source, channel),
    (plan: Plan, channel: number): Value => planNormal(plan, channel, mean, sd),
  );
  return distribution("normal", { mean, sd }, law);
}

export const NORMAL_FAMILY: Family = {
  make: normal,
  parameters: [
    ["mean", FINITE, 0],
    ["sd", NON_NEGATIVE, 1],
  ],
  range: (): Range => REAL_LINE,
  draw: (source: Source, channel: number, mean: number, sd: number): number => mean + sd * drawNormal(source, channel),
  steps: planNormal,
};
