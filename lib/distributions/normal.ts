import { checkChoice, checkNumber, FINITE, integerIn, NON_NEGATIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Sampler } from "../plan/sampler.js";
import { normalEtf } from "../samplers/etf/built-in.js";
import { marsagliaNormal } from "../samplers/marsaglia.js";
import type { Source } from "../samplers/source.js";
import { boxMuller, centralLimit, normalInversion, polar } from "../samplers/textbook.js";
import { normalZiggurat } from "../samplers/ziggurat.js";
import { byQuantiles, type Form, formIn, formsOf, type QuantileOptions } from "./by-quantiles.js";
import { type Family, type MakerWithDefaults, makerOf } from "./family.js";
import { type Range, REAL_LINE } from "./law.js";
import { checkLayout, given, refuseTableOptions, refuseUnused, type TableOptions } from "./method.js";
import { checkNormal, drawNormal, planNormal } from "./standard.js";

export const NORMAL_METHODS = ["ziggurat", "etf", "marsaglia", "box-muller", "polar", "inversion", "clt"] as const;

/** The options of `normal`. */
export interface NormalOptions extends TableOptions, QuantileOptions {
  /** The mean. Default 0. */
  readonly mean?: number;
  /** The standard deviation. Default 1. */
  readonly sd?: number;
  /** Default "ziggurat". "clt" is approximate, and "marsaglia" has float32 precision. */
  readonly method?: (typeof NORMAL_METHODS)[number];
  /** For "clt": how many uniforms are summed. Default 12. */
  readonly terms?: number;
}

const NORMAL: Family = {
  name: "normal",
  parameters: [
    { name: "mean", rule: FINITE, byDefault: 0 },
    { name: "sd", rule: NON_NEGATIVE, byDefault: 1 },
  ],
  check: checkNormal,
  range: (): Range => REAL_LINE,
  draw: (source: Source, channel: number, mean: number, sd: number): number => mean + sd * drawNormal(source, channel),
  steps: planNormal,
};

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

function byMethod(options: NormalOptions): Family {
  const { method, bits, layers, terms } = options;
  if (method === undefined && bits === undefined && layers === undefined && terms === undefined) return NORMAL;
  const sampler = samplerFor(options);
  return {
    ...NORMAL,
    settings: given({ method, bits, layers, terms }),
    draw: (source: Source, channel: number, mean: number, sd: number): number =>
      mean + sd * sampler.draw(source.words(channel, 0)),
    steps: (plan: Plan, channel: number, mean: Value, sd: Value): Value => plan.sample(sampler, channel, mean, sd),
  };
}

const usualByQuantiles: (form: Form) => Family = /* @__PURE__ */ formsOf(NORMAL, false);
const MOMENTS: readonly string[] = ["mean", "sd"];

function familyFor(options: NormalOptions): Family {
  const family = byMethod(options);
  const form = formIn("normal", options, MOMENTS);
  if (form === undefined) return family;
  return family === NORMAL ? usualByQuantiles(form) : byQuantiles(family, form, false);
}

/**
 * The normal (Gaussian) distribution. Give `mean` (default 0) and `sd` (default 1). Alternatively give `low` and
 * `high`, by default the 5th and 95th percentiles, or `median` and `high`.
 *
 * @example
 * new Random(42).sample(normal({ mean: 170, sd: 7 })).toFixed(1); // "159.6"
 */
export const normal: MakerWithDefaults<NormalOptions> = /* @__PURE__ */ makerOf(
  NORMAL,
  ["method", "bits", "layers", "terms", "low", "high", "chance", "median", "percentile"],
  familyFor,
);
