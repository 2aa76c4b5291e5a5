import { checkChoice, checkNumber, checkOptions, DIVISOR } from "../checks.js";
import { exponentialEtf } from "../samplers/etf/built-in.js";
import { marsagliaExponential } from "../samplers/marsaglia.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Sampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { exponentialInversion } from "../samplers/textbook.js";
import { exponentialZiggurat } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { type Family, HALF_LINE, Law, type Range, scaledLaw } from "./law.js";
import { checkLayout, given, refuseTableOptions, type TableOptions } from "./method.js";
import { drawExponential, planExponential } from "./standard.js";

export const EXPONENTIAL_METHODS = ["ziggurat", "etf", "marsaglia", "inversion"] as const;

export interface ExponentialOptions extends TableOptions {
  /** The reciprocal of the mean. Default 1. */
  readonly rate?: number;
  /** Default "ziggurat". "marsaglia" has float32 precision. */
  readonly method?: (typeof EXPONENTIAL_METHODS)[number];
}

function samplerFor(options: ExponentialOptions): Sampler {
  const { method = "ziggurat" } = options;
  checkChoice("exponential", "method", method, EXPONENTIAL_METHODS);
  if (method === "ziggurat") return exponentialZiggurat(checkLayout("exponential", options, false));
  if (method === "etf") return exponentialEtf(checkLayout("exponential", options, false));
  refuseTableOptions("exponential", method, options);
  return method === "marsaglia" ? marsagliaExponential() : exponentialInversion;
}

export function checkExponential(rate: number): void {
  if (!(Number.isFinite(rate) && rate >= 1e-300)) checkNumber("exponential", "rate", rate, DIVISOR);
}

/** The exponential distribution: density rate * exp(-rate * x) for x >= 0. */
export function exponential(options: ExponentialOptions = {}): Distribution {
  const { rate = 1, method, bits, layers } = checkOptions("exponential", options, ["rate", "method", "bits", "layers"]);
  checkExponential(rate);
  const scale = 1 / rate;
  if (method !== undefined || bits !== undefined || layers !== undefined)
    return distribution(
      "exponential",
      given({ rate, method, bits, layers }),
      scaledLaw(HALF_LINE, samplerFor(options), 0, scale),
    );
  const law = new Law(
    HALF_LINE,
    (source: Source, channel: number): number => scale * drawExponential(source, channel),
    (plan: Plan, channel: number): Value => planExponential(plan, channel, scale),
  );
  return distribution("exponential", { rate }, law);
}

export const EXPONENTIAL_FAMILY: Family = {
  make: exponential,
  parameters: [["rate", DIVISOR, 1]],
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, rate: number): number => (1 / rate) * drawExponential(source, channel),
  steps: (plan: Plan, channel: number, rate: Value): Value => planExponential(plan, channel, v.div(1, rate)),
};
