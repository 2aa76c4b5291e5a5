import { checkChoice, DIVISOR, type Rule } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Sampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { exponentialEtf } from "../samplers/etf/built-in.js";
import { marsagliaExponential } from "../samplers/marsaglia.js";
import type { Source } from "../samplers/source.js";
import { exponentialInversion } from "../samplers/textbook.js";
import { exponentialZiggurat } from "../samplers/ziggurat.js";
import { type Column, checkRules, type Family, type MakerWithDefaults, makerOf } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";
import { checkLayout, given, refuseTableOptions, type TableOptions } from "./method.js";
import { drawExponential, planExponential } from "./standard.js";

export const EXPONENTIAL_METHODS = ["ziggurat", "etf", "marsaglia", "inversion"] as const;

/** The options of `exponential`. */
export interface ExponentialOptions extends TableOptions {
  /** The reciprocal of the mean. A rate of 0 gives Infinity. Default 1. */
  readonly rate?: number;
  /** Default "ziggurat". "marsaglia" has float32 precision. */
  readonly method?: (typeof EXPONENTIAL_METHODS)[number];
}

/** The reciprocal of any other rate stays finite. */
const RATE: Rule = {
  text: "a finite number >= 0 (0, or at least 1e-300)",
  holds: (x: number): boolean => x === 0 || DIVISOR.holds(x),
};

/** At a rate of 0 the event never comes, whatever the standard draw, which some methods can make 0. */
function waitAt(rate: number, standard: number): number {
  return rate > 0 ? (1 / rate) * standard : Infinity;
}

function planWait(rate: Value, scaled: (scale: Value) => Value): Value {
  const wait = scaled(v.div(1, rate));
  return v.leastOf(rate) > 0 ? wait : v.ifBelow(0, rate, wait, Infinity);
}

export const EXPONENTIAL: Family = {
  name: "exponential",
  parameters: [{ name: "rate", rule: RATE, byDefault: 1 }],
  check(rate: number): void {
    if (!(Number.isFinite(rate) && rate >= 1e-300)) checkRules(EXPONENTIAL, rate);
  },
  range: (): Range => HALF_LINE,
  draw: (source: Source, channel: number, rate: number): number => waitAt(rate, drawExponential(source, channel)),
  steps: (plan: Plan, channel: number, rate: Value): Value =>
    planWait(rate, (scale: Value): Value => planExponential(plan, channel, scale)),
  suits: (_: number, { least, elements }: Column): boolean => least > 0 || elements.every(RATE.holds),
};

function samplerFor(options: ExponentialOptions): Sampler {
  const { method = "ziggurat" } = options;
  checkChoice("exponential", "method", method, EXPONENTIAL_METHODS);
  if (method === "ziggurat") return exponentialZiggurat(checkLayout("exponential", options, false));
  if (method === "etf") return exponentialEtf(checkLayout("exponential", options, false));
  refuseTableOptions("exponential", method, options);
  return method === "marsaglia" ? marsagliaExponential() : exponentialInversion;
}

function byMethod(options: ExponentialOptions): Family {
  const { method, bits, layers } = options;
  if (method === undefined && bits === undefined && layers === undefined) return EXPONENTIAL;
  const sampler = samplerFor(options);
  return {
    ...EXPONENTIAL,
    settings: given({ method, bits, layers }),
    draw: (source: Source, channel: number, rate: number): number =>
      0 + waitAt(rate, sampler.draw(source.words(channel, 0))),
    steps: (plan: Plan, channel: number, rate: Value): Value =>
      planWait(rate, (scale: Value): Value => plan.sample(sampler, channel, 0, scale)),
  };
}

/** The exponential distribution, whose mean is `1 / rate`. `rate` defaults to 1. */
export const exponential: MakerWithDefaults<ExponentialOptions> = /* @__PURE__ */ makerOf(
  EXPONENTIAL,
  ["method", "bits", "layers"],
  byMethod,
);
