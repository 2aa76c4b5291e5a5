import { EXACT_INTEGER } from "../../distributions/integer.js";
import { locator } from "../../math/search.js";
import { between, type Cut, constant, counts, type Lists, type Tails, type Theory } from "../forms.js";
import { type Breaks, listed } from "../quantile/breaks.js";
import { continuityOf } from "../quantile/continuity.js";
import { type Moments, moved, weightedMoments } from "../special/moments.js";
import { rescaled, Sums } from "../special/sums.js";

/** Indices into weights that are rescaled. */
export function indexTheory(weights: readonly number[], sums: Sums = new Sums(weights)): Theory {
  const isPossible = (weight: number): boolean => weight > 0;
  return counts(weights.findIndex(isPossible), weights.findLastIndex(isPossible), {
    density: (k: number): number => weights[k] / sums.total,
    tails: (k: number): Tails => [sums.before[k + 1], sums.after[k + 1]],
    start: (): [number, number] => [weights.length / 2, weights.length / 4],
    moments: (): Moments => weightedMoments([...weights.keys()], weights),
    momentsWithin(min: number, max: number): Moments {
      const kept = weights.slice(min, max + 1);
      return moved(weightedMoments([...kept.keys()], kept), min);
    },
    continuity: continuityOf("integer", true),
  });
}

/** For rising values, each with a weight above 0. */
function valueTheory(values: readonly number[], weights: readonly number[]): Theory {
  if (values.length === 1) return constant(values[0], true);
  const sums = new Sums(weights);
  const { density, tails, inverse } = indexTheory(weights, sums);
  const locate = locator(Float64Array.from(values));
  return between(values[0], values[values.length - 1], {
    density: (x: number): number => (values[locate(x)] === x ? density(locate(x)) : 0),
    tails: (x: number): Tails => tails(locate(x)),
    inverse: {
      at: (probability: number, isComplement: boolean): number => values[inverse.at(probability, isComplement)],
    },
    breaks: (): Breaks => [listed(values)],
    moments: (): Moments => weightedMoments(values, weights),
    cut(min: number, max: number): Cut | undefined {
      const isKept = (_: number, i: number): boolean => values[i] >= min && values[i] <= max;
      const kept = weights.filter(isKept);
      if (kept.length === 0) return undefined;
      return { theory: valueTheory(values.filter(isKept), rescaled(kept)), mass: new Sums(kept).total / sums.total };
    },
    continuity: continuityOf(values.every(EXACT_INTEGER.holds) ? "integer" : "discrete", true),
  });
}

export function categorical({ values, weights: given }: Lists): Theory {
  const weights = given === undefined ? values.map((): number => 1) : rescaled(given);
  if (values === undefined) return indexTheory(weights);
  const order = [...values.keys()].filter((i: number): boolean => weights[i] > 0);
  const [distinct, merged]: number[][] = [[], []];
  for (const i of order.sort((a: number, b: number): number => values[a] - values[b])) {
    if (values[i] === distinct.at(-1)) merged[merged.length - 1] += weights[i];
    else [distinct[merged.length], merged[merged.length]] = [values[i], weights[i]];
  }
  return valueTheory(distinct, merged);
}
