import { checkNumbers, checkOptions, checkWeights, FINITE, outOfRange } from "../checks.js";
import { nextDown } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { AliasTable } from "../samplers/alias.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { realsIn, steppedLaw } from "./law.js";

/** The options of `fromHistogram`. */
export interface HistogramData {
  /** The bins' edges, in increasing order. Bin i is [edges[i], edges[i + 1]). */
  readonly edges: ArrayLike<number>;
  /** Each bin's mass, not its height. They need not be whole, nor sum to 1. */
  readonly counts: ArrayLike<number>;
  /** A `Histogram`'s count below its bins, which must be 0. */
  readonly below?: number;
  /** A `Histogram`'s count above its bins, which must be 0. */
  readonly above?: number;
}

const NAME = "fromHistogram";

/** At least two places, each a finite step after the one before. With `mayRepeat`, that step may be 0. */
export function checkRising(owner: string, name: string, given: unknown, mayRepeat: boolean): number[] {
  const places = checkNumbers(owner, name, given, FINITE);
  if (places.length < 2) throw outOfRange(owner, name, "at least two numbers", places);
  for (let i = 1; i < places.length; i++) {
    const step = places[i] - places[i - 1];
    if (!((mayRepeat ? step >= 0 : step > 0) && step < Infinity)) {
      const rule = `${mayRepeat ? "at least" : "above"} ${name}[${i - 1}] (${places[i - 1]}), by a finite amount`;
      throw outOfRange(owner, `${name}[${i}]`, rule, places[i]);
    }
  }
  return places;
}

/**
 * The distribution of a histogram. It chooses a bin by its share of `counts`, and then a uniform value between that
 * bin's `edges`.
 */
export function fromHistogram(options: HistogramData): Distribution {
  checkOptions(NAME, options, ["edges", "counts", "below", "above"]);
  for (const side of ["below", "above"] as const) {
    if (options[side] !== undefined && options[side] !== 0)
      throw outOfRange(
        NAME,
        side,
        "0, since counts outside a histogram's range have no place; make its range wider",
        options[side],
      );
  }
  const edges = checkRising(NAME, "edges", options.edges, false);
  const { weights: counts, largest } = checkWeights(NAME, "counts", options.counts);
  if (counts.length !== edges.length - 1)
    throw outOfRange(NAME, "counts", `of length ${edges.length - 1}, one less than edges`, counts);
  const choice = new AliasTable(counts, largest);
  // Each bin's left edge, its width, and its largest value, since a place can round up to the right edge.
  const bins = new Float64Array(3 * counts.length);
  for (let i = 0; i < counts.length; i++) {
    bins[3 * i] = edges[i];
    bins[3 * i + 1] = edges[i + 1] - edges[i];
    bins[3 * i + 2] = nextDown(edges[i + 1]);
  }
  const law = steppedLaw(
    realsIn(edges[0], bins[bins.length - 1]),
    (source: Source, channel: number): number => {
      const at = 3 * choice.indexAt(source.uniform(channel));
      const x = bins[at] + bins[at + 1] * source.uniform(channel + 1);
      return bins[at + 2] < x ? bins[at + 2] : x;
    },
    (plan: Plan, channel: number): Value => {
      const bin = choice.plan(plan, channel);
      const x = v.affine(
        v.lookUp(bins, 3, bin, 0),
        v.lookUp(bins, 3, bin, 1),
        plan.sample(uniformSampler, channel + 1),
      );
      return v.lesser(v.lookUp(bins, 3, bin, 2), x);
    },
  );
  return distribution(NAME, { edges, counts }, law);
}
