import { fillValues } from "../arrays/fill.js";
import { checkNumber, checkOptions, NOT_NAN, outOfRange } from "../checks.js";
import { type Distribution, depthOver, distribution, scalarLawOf } from "../distributions/distribution.js";
import { callingUser, Law, type Range } from "../distributions/law.js";
import { TWO_53 } from "../math/bits.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { fromChances, type Known, theoryOf } from "../theory/of.js";
import type { Theory } from "../theory/theory.js";
import { partOf } from "../theory/truncated.js";
import { chancesLaw, drawChance } from "./chances.js";

export interface TruncatedOptions {
  /** Any distribution of single numbers that has a quantile. */
  readonly distribution: Distribution;
  /** Both bounds are included. Default -Infinity. */
  readonly min?: number;
  /** Default Infinity. */
  readonly max?: number;
}

const NAME = "truncated";

/** Counts end at the quantile of the last uniform, which tells what integer arrays can hold them. */
function rangeOf({ least, most, inverse, isInteger }: Theory, base: Range): Range {
  if (!(isInteger && base.integer)) return { least, most, integer: false };
  const end = (own: number, chance: number): number => (Math.abs(own) < 128 ? own : inverse.at(chance, false));
  return { least: end(least, 1 / TWO_53), most: end(most, -1 / TWO_53), integer: true };
}

/** A distribution, given that its value lies in [min, max]. Each draw is the quantile of one uniform. */
export function truncated(options: TruncatedOptions): Distribution {
  const {
    distribution: whole,
    min = -Infinity,
    max = Infinity,
  } = checkOptions(NAME, options, ["distribution", "min", "max"]);
  const base = scalarLawOf(NAME, whole);
  const depth = depthOver(NAME, "distribution", [base]);
  checkNumber(NAME, "min", min, NOT_NAN);
  if (checkNumber(NAME, "max", max, NOT_NAN) < min) throw outOfRange(NAME, "max", `at least min (${min})`, max);
  const theory = partOf(theoryOf(NAME, whole), min, max)?.theory;
  if (theory === undefined)
    throw new RangeError(
      `${NAME}: min and max must hold some of the ${whole.name}'s mass, with a chance of at least 1e-308, got [${min}, ${max}]`,
    );
  const known: Known = { theory, mappings: [] };
  const { at } = theory.inverse;
  const law = new Law(rangeOf(theory, base.range), (source: Source, channel: number): number =>
    at(drawChance(source, channel), false),
  );
  law.depth = depth;
  law.known = known;
  law.fill = (source: Source, values: Float64Array, count: number, threads: number): void => {
    fillValues(source as EngineSource, chancesLaw(), values, count, threads);
    fromChances(known).apply((source as EngineSource).backend(), values, 0, count, 1, threads);
  };
  return distribution(NAME, { distribution: whole, min, max }, base.callsUser ? callingUser(law) : law);
}
