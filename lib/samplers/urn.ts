/**
 * The overlap of the marked and the taken in an urn, where both are at most half: by inversion for a small mean, and
 * otherwise by the ratio of uniforms under Stadlober's (1990) table mountain. Twins: native/samplers/urn.inc and urn.cc
 */
import { exp, log } from "../math/elementary.js";
import { binomialLogProbability, poissonLogKernel } from "../math/saddle-point.js";
import { devianceMargin, roughDeviance, UNDECIDED } from "./count-shortcuts.js";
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

/** The definition of inversion. It returns -1 if rounding has left the sum of all probabilities just under the uniform. */
export function overlapAt(uniform: number, marked: number, taken: number, total: number): number {
  const most = largestOverlap(marked, taken, total);
  let term = probabilityOfNone(marked, taken, total);
  for (let k = 0, sum = term; k <= most; k++, term *= overlapRatio(k, marked, taken, total), sum += term)
    if (uniform < sum) return k;
  return -1;
}

/**
 * P(0) with a relative error under 1e-7. It is a product of few ratios where it can be. Otherwise it is Stirling's formula
 * for four factorials, each of at least 32, whose first neglected term is 1 / 360x³.
 */
export function roughProbabilityOfNone(marked: number, taken: number, total: number): number {
  const fewer = Math.min(marked, taken);
  const rest = total - marked - taken;
  if (fewer <= 40 || rest < 32) {
    const other = total - fewer;
    let product = fewer & 1 ? (rest + fewer) / total : 1;
    // Two ratios share each division.
    for (let i = 1; i < fewer; i += 2) product *= ((rest + i) * (rest + i + 1)) / ((other + i) * (other + i + 1));
    return product;
  }
  const stirling = (1 / (rest + marked) + 1 / (rest + taken) - 1 / total - 1 / rest) / 12;
  return Math.exp(
    marked * Math.log1p(-taken / total) +
      taken * Math.log1p(-marked / total) +
      (rest + 0.5) * Math.log1p(meanOf(marked, taken, total) / rest) +
      stirling,
  );
}

/** `overlapAt` from the approximate P(0), or UNDECIDED within 1e-6 of a step. See count-shortcuts.ts. */
export function roughOverlapAt(uniform: number, marked: number, taken: number, total: number): number {
  let term = roughProbabilityOfNone(marked, taken, total);
  let rest = uniform - term;
  let k = 0;
  while (rest >= 1e-6 && term > 0) {
    term *= overlapRatio(++k, marked, taken, total);
    rest -= term;
  }
  return rest < -1e-6 ? k : UNDECIDED;
}

function invertOverlap(source: Source, channel: number, marked: number, taken: number, total: number): number {
  const uniform = source.uniform(channel);
  let k = roughOverlapAt(uniform, marked, taken, total);
  if (k === UNDECIDED) k = overlapAt(uniform, marked, taken, total);
  if (k >= 0) return k;
  for (const words = source.words(channel, 1); k < 0; ) k = overlapAt(words.uniform(), marked, taken, total);
  return k;
}

/**
 * Up to a constant. The four cells of the urn's two-by-two table are Poisson counts given their sums, so Loader's
 * kernels give the probability at any size.
 */
export function logProbability(k: number, marked: number, taken: number, total: number): number {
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

export function modeOf(marked: number, taken: number, total: number): number {
  return Math.floor(((taken + 1) * (marked + 1)) / (total + 2));
}

/** The sum of the deviances of the table's four cells, when the overlap exceeds its mean by `excess`. */
function roughDeviances(excess: number, mean: number, marked: number, taken: number, rest: number): number {
  return (
    roughDeviance(mean, excess) +
    roughDeviance(marked - mean, -excess) +
    roughDeviance(taken - mean, -excess) +
    roughDeviance(rest + mean, excess)
  );
}

/**
 * Whether P(k) / P(mode) is at least height². It compares logarithms by Stirling's formula first, as `isUnderHeight` does
 * for the other counts. No cell has a smaller mean than the overlap, so the margin is four times that cell's.
 */
export function isUnderMountain(height: number, k: number, marked: number, taken: number, total: number): boolean {
  const mean = meanOf(marked, taken, total);
  const rest = total - marked - taken;
  const mode = modeOf(marked, taken, total);
  const cells =
    (k / mode) * ((marked - k) / (marked - mode)) * ((taken - k) / (taken - mode)) * ((rest + k) / (rest + mode));
  const square = height * height;
  const gap =
    roughDeviances(mode - mean, mean, marked, taken, rest) -
    roughDeviances(k - mean, mean, marked, taken, rest) -
    0.5 * Math.log(cells * square * square);
  if (Math.abs(gap) > 4 * devianceMargin(mean, k - mean) + 1 / mean + 1e-6) return gap > 0;
  return !(logProbability(k, marked, taken, total) < logProbability(mode, marked, taken, total) + 2 * log(height));
}

/** The first uniform has the draw's channel, and all others the next. */
function rejectOverlap(source: Source, channel: number, marked: number, taken: number, total: number): number {
  const mean = meanOf(marked, taken, total);
  const variance = (mean * (1 - marked / total) * (total - taken)) / (total - 1);
  const width = 1.7155277699214135 * Math.sqrt(variance + 0.5) + 0.8989161620588988;
  const whole = Math.floor(mean);
  const last = Math.min(largestCount(mean), marked - 1, taken - 1);
  let height = 1 - source.uniform(channel);
  for (const words = source.words(channel + 1, 0); ; height = 1 - words.uniform()) {
    const k = whole + Math.floor(mean - whole + 0.5 + width * ((words.uniform() - 0.5) / height));
    if (k >= 1 && k <= last && isUnderMountain(height, k, marked, taken, total)) return k;
  }
}

export function drawOverlap(source: Source, channel: number, marked: number, taken: number, total: number): number {
  return isInverted(marked, taken, total)
    ? invertOverlap(source, channel, marked, taken, total)
    : rejectOverlap(source, channel, marked, taken, total);
}
