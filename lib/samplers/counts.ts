/** Poisson and binomial counts: by inversion below some mean, and otherwise by rejection. Twin: native/samplers/counts.cc */

import { exp } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { invertCount } from "./count-inversion.js";
import {
  expandRoughly,
  isSurelyZero,
  LARGEST_SEARCHED_MEAN,
  roughExp,
  roughHazard,
  searchRoughly,
  UNDECIDED,
} from "./count-shortcuts.js";
import type { Source } from "./source.js";
import { largestCount, rejectCount } from "./transformed-rejection.js";

/** Inversion serves means below this, since a table makes it fast while the parameters stay. */
export const SMALL_MEAN = 128;
/** The same for a count within another distribution, whose parameters change on every draw. */
export const SMALL_CHANGING_MEAN = 24;

function invertPoisson(source: Source, channel: number, uniform: number, mean: number): number {
  const k =
    mean > LARGEST_SEARCHED_MEAN ? expandRoughly(uniform, mean, 0) : searchRoughly(uniform, roughExp(-mean), 0, mean);
  return k !== UNDECIDED ? k : invertCount(source, channel, uniform, exp(-mean), 0, mean, largestCount(mean));
}

function invertBinomial(source: Source, channel: number, uniform: number, n: number, p: number): number {
  const mean = n * p;
  const odds = p / (1 - p);
  const k =
    mean > LARGEST_SEARCHED_MEAN
      ? expandRoughly(uniform, mean, p)
      : searchRoughly(uniform, roughExp(-n * roughHazard(p)), -odds, (n + 1) * odds);
  if (k !== UNDECIDED) return k;
  return invertCount(
    source,
    channel,
    uniform,
    exp(n * log1p(-p)),
    -odds,
    (n + 1) * odds,
    Math.min(n, largestCount(mean)),
  );
}

export const drawPoisson = (source: Source, channel: number, mean: number, smallMean: number): number => {
  if (mean >= smallMean) return rejectCount(source, channel, mean, 0, 0);
  const uniform = source.uniform(channel);
  return isSurelyZero(uniform, mean) ? 0 : invertPoisson(source, channel, uniform, mean);
};

/** It counts the rarer outcome, so that the probability it works with is at most 1/2. */
export const drawBinomial = (source: Source, channel: number, n: number, p: number, smallMean: number): number => {
  const rarer = p > 0.5 ? 1 - p : p;
  const mean = n * rarer;
  let k = 0;
  if (mean >= smallMean) k = rejectCount(source, channel, mean, n, rarer);
  else {
    const uniform = source.uniform(channel);
    if (!isSurelyZero(uniform, mean)) k = invertBinomial(source, channel, uniform, n, rarer);
  }
  // Adding 0 turns an n of -0 into 0.
  return p > 0.5 ? n + 0 - k : k;
};
