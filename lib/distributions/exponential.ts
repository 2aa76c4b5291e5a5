import { checkChoice, checkNumber, checkOptions, DIVISOR } from "../checks.js";
import type { Sampler } from "../engines/source.js";
import { exponentialEtf } from "../samplers/etf/built-in.js";
import { marsagliaExponential } from "../samplers/marsaglia.js";
import { Plan } from "../samplers/plan.js";
import { exponentialInversion } from "../samplers/textbook.js";
import { exponentialZiggurat, standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution, HALF_LINE, PlannedLaw } from "./distribution.js";
import { checkLayout, refuseTableOptions, type TableOptions } from "./method.js";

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

/** The exponential distribution: density rate * exp(-rate * x) for x >= 0. */
export function exponential(options: ExponentialOptions = {}): Distribution {
  const { rate = 1, method, bits, layers } = checkOptions("exponential", options, ["rate", "method", "bits", "layers"]);
  checkNumber("exponential", "rate", rate, DIVISOR);
  const plain = method === undefined && bits === undefined && layers === undefined;
  const plan = new Plan(plain ? standardExponential() : samplerFor(options), 0, 1 / rate);
  return distribution("exponential", { rate }, new PlannedLaw(plan, HALF_LINE, plain ? "exponential" : undefined));
}
