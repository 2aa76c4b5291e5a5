/** Poisson and binomial counts: by inversion below some mean, and otherwise by rejection. Twin: native/samplers/counts.cc */

import { exp } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { invertCount } from "./count-inversion.js";
import type { Source } from "./source.js";
import { largestCount, rejectCount } from "./transformed-rejection.js";

/** Inversion serves means below this, since a table makes it fast while the parameters stay. */
export const SMALL_MEAN = 128;
/** The same for a count within another distribution, whose parameters change on every draw. */
export const SMALL_CHANGING_MEAN = 24;

export function drawPoisson(source: Source, channel: number, mean: number, smallMean: number): number {
  return mean < smallMean
    ? invertCount(source, channel, exp(-mean), 0, mean, largestCount(mean))
    : rejectCount(source, channel, mean, 0, 0);
}

export function drawBinomial(source: Source, channel: number, n: number, p: number, smallMean: number): number {
  // The many empty counts of a long multinomial row. Like any other draw, each takes a word.
  if (n === 0) return 0 * source.uniform(channel);
  const rarer = p > 0.5 ? 1 - p : p;
  const mean = n * rarer;
  const odds = rarer / (1 - rarer);
  const k =
    mean < smallMean
      ? invertCount(source, channel, exp(n * log1p(-rarer)), -odds, (n + 1) * odds, Math.min(n, largestCount(mean)))
      : rejectCount(source, channel, mean, n, rarer);
  return p > 0.5 ? n - k : k;
}
