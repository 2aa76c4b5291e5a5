import { fillValues } from "../arrays/fill.js";
import { checkNumber, checkOptions, NOT_NAN, outOfRange, refusal } from "../checks.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import { confined, type Law, type Range } from "../distributions/law.js";
import { TWO_53 } from "../math/bits.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { partOf } from "../theory/models/truncated.js";
import { fromProbabilities, type Known, knownFrom, knownOf } from "../theory/of.js";
import { isInteger } from "../theory/quantile/continuity.js";
import type { Context } from "../theory/theory.js";
import { checkPart, modelLaw, modelMaker, type Part } from "./model.js";
import { drawProbability, tailProbabilityLaw } from "./tail-probabilities.js";

/** The options of `truncated`. */
export interface TruncatedOptions {
  /** Any distribution of single numbers that has a quantile, or a constant. */
  readonly distribution: Part;
  /** Both bounds are included. Default -Infinity. */
  readonly min?: number;
  /** Default Infinity. */
  readonly max?: number;
}

const NAME = "truncated";

/** Counts end at the quantile of the last uniform, which tells what integer arrays can hold them. */
function rangeOf({ theory, drawn }: Known, base: Range): Range {
  const { least, most, inverse } = theory;
  if (!(isInteger(theory) && base.integer)) return { ...drawn, integer: false };
  const end = (own: number, probability: number): number =>
    Math.abs(own) < 128 ? own : inverse.at(probability, false);
  return { least: end(least, 1 / TWO_53), most: end(most, -1 / TWO_53), integer: true };
}

function refuse(whole: Distribution, min: number, max: number): RangeError {
  const advice =
    whole.name === "normal" && min < max ? "; truncatedNormal takes a normal's bounds however far out" : "";
  const text = `min and max must hold some of the ${whole.name}'s mass, with a probability of at least 1e-308, got [${min}, ${max}]${advice}`;
  return refusal(RangeError, NAME, "min", text);
}

function truncatedOf(options: TruncatedOptions, context: Context): Distribution {
  const { min = -Infinity, max = Infinity } = checkOptions(NAME, options, ["distribution", "min", "max"]);
  const parts = checkPart(NAME, "distribution", options.distribution);
  const [[whole], [base]] = [parts.list, parts.laws];
  checkNumber(NAME, "min", min, NOT_NAN);
  if (checkNumber(NAME, "max", max, NOT_NAN) < min) throw outOfRange(NAME, "max", `at least min (${min})`, max);
  const part = partOf(knownOf(NAME, whole, "distribution", context).plain, min, max);
  if (part === undefined) throw refuse(whole, min, max);
  const rangeFrom = (rangeOf: (part: Law) => Range): Range => confined(rangeOf(base), { least: min, most: max });
  const known = knownFrom(part.theory, rangeFrom);
  const mapping = fromProbabilities(known);
  const { one } = mapping;
  const law = modelLaw(parts, {
    kind: "passes",
    range: rangeOf(known, base.range),
    draw: (source: Source, channel: number): number => one(drawProbability(source, channel)),
    fill(source: EngineSource, values: Float64Array, count: number, threads: number, channel: number): void {
      fillValues(source, tailProbabilityLaw(), values, count, threads, channel);
      mapping.apply(source.backend(), values, 0, count, 1, threads);
    },
  });
  law.known = known;
  return distribution(NAME, { distribution: whole, min, max }, law);
}

/** A `distribution`, restricted to values from `min` (default -Infinity) to `max` (default Infinity), both included. */
export const truncated: (options: TruncatedOptions) => Distribution = /* @__PURE__ */ modelMaker("truncated", {
  option: "distribution",
  isList: false,
  inverts: true,
  make: truncatedOf,
});
