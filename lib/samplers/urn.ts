/**
 * The overlap of the marked and the taken in an urn, where both are at most half: by inversion for a small mean, and
 * otherwise by the ratio of uniforms under Stadlober's (1990) table mountain. Twins: native/samplers/urn.inc and urn.cc
 */
import { exp, log } from "../math/elementary.js";
import { binomialLogProbability, poissonLogKernel } from "../math/saddle-point.js";
import type { Source } from "./source.js";
import { largestCount } from "./transformed-rejection.js";

/** Inversion serves means below this. From here up, a count of 0 or of all has a probability below 1e-27. */
const INVERTED_MEAN = 64;

function meanOf(marked: number, taken: number, total: number): number {
  return marked === 0 ? 0 : (marked / total) * taken;
}

export function isInverted(marked: number, taken: number, total: number): boolean {
  return meanOf(marked, taken, total) < INVERTED_MEAN;
}

export function largestOverlap(marked: number, taken: number, total: number): number {
  return Math.min(marked, taken, largestCount(meanOf(marked, taken, total)));
}

export function probabilityOfNone(marked: number, taken: number, total: number): number {
  if (marked === 0 || taken === 0) return 1;
  const share = taken / total;
  return exp(
    binomialLogProbability(0, marked, share) +
      binomialLogProbability(taken, total - marked, share) -
      binomialLogProbability(taken, total, share),
  );
}

/** P(k) / P(k - 1) */
export function overlapRatio(k: number, marked: number, taken: number, total: number): number {
  return ((marked - k + 1) * (taken - k + 1)) / (k * (total - marked - taken + k));
}

function invertOverlap(source: Source, channel: number, marked: number, taken: number, total: number): number {
  const first = probabilityOfNone(marked, taken, total);
  const most = largestOverlap(marked, taken, total);
  for (const words = source.words(channel, 0); ; ) {
    const u = words.uniform();
    for (
      let k = 0, term = first, sum = term;
      k <= most;
      k++, term *= overlapRatio(k, marked, taken, total), sum += term
    )
      if (u < sum) return k;
  }
}

/**
 * Up to a constant. The four cells of the urn's two-by-two table are Poisson counts given their sums, so Loader's
 * kernels give the probability at any size.
 */
function logProbability(k: number, marked: number, taken: number, total: number): number {
  const mean = meanOf(marked, taken, total);
  const rest = total - marked - taken;
  return (
    poissonLogKernel(k, mean) +
    poissonLogKernel(marked - k, marked - mean) +
    poissonLogKernel(taken - k, taken - mean) +
    poissonLogKernel(rest + k, rest + mean) +
    -0.5 * log(k * (marked - k) * ((taken - k) * (rest + k)))
  );
}

export function peakOf(marked: number, taken: number, total: number): number {
  return logProbability(Math.floor(((taken + 1) * (marked + 1)) / (total + 2)), marked, taken, total);
}

/** The first uniform has the draw's channel, and all others the next. */
export function rejectOverlap(
  source: Source,
  channel: number,
  marked: number,
  taken: number,
  total: number,
  peak: number,
): number {
  const mean = meanOf(marked, taken, total);
  const variance = (mean * (1 - marked / total) * (total - taken)) / (total - 1);
  const width = 1.7155277699214135 * Math.sqrt(variance + 0.5) + 0.8989161620588988;
  const whole = Math.floor(mean);
  const last = Math.min(largestCount(mean), marked - 1, taken - 1);
  let height = 1 - source.uniform(channel);
  for (const words = source.words(channel + 1, 0); ; height = 1 - words.uniform()) {
    const k = whole + Math.floor(mean - whole + 0.5 + width * ((words.uniform() - 0.5) / height));
    if (!(k < 1 || last < k || logProbability(k, marked, taken, total) < peak + 2 * log(height))) return k;
  }
}

export function drawOverlap(source: Source, channel: number, marked: number, taken: number, total: number): number {
  return isInverted(marked, taken, total)
    ? invertOverlap(source, channel, marked, taken, total)
    : rejectOverlap(source, channel, marked, taken, total, peakOf(marked, taken, total));
}
