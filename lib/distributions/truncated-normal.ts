/**
 * By Robert (1995), "Simulation of truncated normal variables": rejection from a normal, a uniform
 * or an exponential, whichever suits the interval. Each accepts at least a third of its candidates.
 */
import { checkNumber, checkOptions, FINITE, NON_NEGATIVE, NOT_NAN, outOfRange } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, realsIn } from "./law.js";

export interface TruncatedNormalOptions {
  /** The mean before truncation. Default 0. */
  readonly mean?: number;
  /** The standard deviation before truncation. Default 1. */
  readonly sd?: number;
  /** Default -Infinity. */
  readonly min?: number;
  /** Default Infinity. */
  readonly max?: number;
}

const NAME = "truncatedNormal";
/** Beyond this many sd from the mean, squares overflow. */
const FARTHEST = 1e150;

function inSd(from: number, to: number, sd: number): number {
  return Math.abs(to - from) < Infinity ? (to - from) / sd : to / sd - from / sd;
}

/** Whether `min` is the end to measure from: the one nearer the mean. */
function isUpward(mean: number, min: number, max: number): boolean {
  return Math.abs(min - mean) <= Math.abs(max - mean) ? max > mean : min >= mean;
}

/** That end's distance from the mean in sd; negative if the interval holds the mean. */
function startOf(mean: number, sd: number, min: number, max: number): number {
  if (min === -Infinity && max === Infinity) return -Infinity;
  return isUpward(mean, min, max) ? inSd(mean, min, sd) : inSd(max, mean, sd);
}

export function checkTruncatedNormal(mean: number, sd: number, min: number, max: number): void {
  const areNumbers = Number.isFinite(mean) && Number.isFinite(sd) && typeof min === "number" && typeof max === "number";
  if (!(areNumbers && sd > 0 && min < max && min - mean < 1e100 * sd && mean - max < 1e100 * sd))
    checkFully(mean, sd, min, max);
}

function checkFully(mean: number, sd: number, min: number, max: number): void {
  checkNumber(NAME, "mean", mean, FINITE);
  checkNumber(NAME, "sd", sd, NON_NEGATIVE);
  checkNumber(NAME, "min", min, NOT_NAN);
  checkNumber(NAME, "max", max, NOT_NAN);
  if (min === max && Number.isFinite(min)) return;
  if (!(max > min)) throw outOfRange(NAME, "max", `above min (${min}), or equal to it and finite`, max);
  if (sd === 0 && (mean < min || mean > max))
    throw outOfRange(NAME, "sd", `> 0 when the mean (${mean}) is outside [${min}, ${max}]`, sd);
  const upward = isUpward(mean, min, max);
  if (sd > 0 && !(startOf(mean, sd, min, max) <= FARTHEST))
    throw outOfRange(NAME, upward ? "min" : "max", `within ${FARTHEST} sd of the mean`, upward ? min : max);
}

/** Whether candidates come from the normal itself: in a wide interval that holds the mean. */
function isWide(start: number, width: number): boolean {
  return start < 0 && !(width <= 2);
}

/** The rate of the exponential proposal, or 0 for the uniform one. */
function rateOf(start: number, width: number): number {
  const rate = (start + Math.sqrt(start * start + 4)) / 2;
  return start >= 0 && rate * width > 1.2 ? rate : 0;
}

/** Draws the distance, in sd, from the end nearer the mean, so that a far interval keeps its precision. */
function drawFromEnd(source: Source, channel: number, mean: number, sd: number, min: number, max: number): number {
  const start = startOf(mean, sd, min, max);
  const width = inSd(min, max, sd);
  const rate = rateOf(start, width);
  let candidate = rate > 0 ? source.exponential(channel) : source.uniform(channel);
  for (
    const words = source.words(channel + 1, 0);
    ;
    candidate = (rate > 0 ? standardExponential() : uniformSampler).draw(words)
  ) {
    const distance = rate > 0 ? candidate / rate : candidate * width;
    // The optimal rate exceeds `start` by its own reciprocal.
    const fromPeak = rate > 0 ? distance - 1 / rate : start + distance;
    // Minus the logarithm of the candidate's chance to be accepted.
    const logOdds = rate === 0 && start >= 0 ? distance * (start + distance / 2) : (fromPeak * fromPeak) / 2;
    if (standardExponential().draw(words) >= logOdds && distance <= width) {
      // A width in sd that underflows is no use as a length.
      const length = width < LEAST_NORMAL ? (max - min) * candidate : sd * distance;
      return Math.min(Math.max(isUpward(mean, min, max) ? min + length : max - length, min), max);
    }
  }
}

function planFromEnd(plan: Plan, channel: number, mean: number, sd: number, min: number, max: number): Value {
  const start = startOf(mean, sd, min, max);
  const width = inSd(min, max, sd);
  const rate = rateOf(start, width);
  const candidate = plan.sample(rate > 0 ? standardExponential() : uniformSampler, channel);
  const distance = rate > 0 ? v.div(candidate, rate) : v.mul(candidate, width);
  const isFalling = rate === 0 && start >= 0;
  const fromPeak = isFalling ? 0 : v.add(distance, rate > 0 ? -1 / rate : start);
  const logOdds = isFalling ? v.mul(distance, v.affine(start, distance, 0.5)) : v.mul(v.mul(fromPeak, fromPeak), 0.5);
  const [unit, length] = width < LEAST_NORMAL ? [max - min, candidate] : [sd, distance];
  const x = v.clamp(isUpward(mean, min, max) ? v.affine(min, unit, length) : v.affine(max, -unit, length), min, max);
  const accepted = v.ifBelow(plan.sample(standardExponential(), channel + 1), logOdds, NaN, x);
  return width < Infinity ? v.ifBelow(width, distance, NaN, accepted) : accepted;
}

export function drawTruncatedNormal(
  source: Source,
  channel: number,
  mean: number,
  sd: number,
  min: number,
  max: number,
): number {
  if (sd === 0 || min === max) {
    // Like any other draw, it takes a word.
    source.uniform(channel);
    return min === max ? min : mean;
  }
  if (!isWide(startOf(mean, sd, min, max), inSd(min, max, sd))) return drawFromEnd(source, channel, mean, sd, min, max);
  let x = mean + sd * source.normal(channel);
  if (x >= min && x <= max) return x;
  for (const words = source.words(channel + 1, 0); !(x >= min && x <= max); )
    x = mean + sd * standardNormal().draw(words);
  return x;
}

/** The normal distribution, given that its value lies in [min, max]. */
export function truncatedNormal(options: TruncatedNormalOptions = {}): Distribution {
  const {
    mean = 0,
    sd = 1,
    min = -Infinity,
    max = Infinity,
  } = checkOptions(NAME, options, ["mean", "sd", "min", "max"]);
  checkTruncatedNormal(mean, sd, min, max);
  const law = new Law(
    realsIn(min, max),
    (source: Source, channel: number): number => drawTruncatedNormal(source, channel, mean, sd, min, max),
    (plan: Plan, channel: number): Value => {
      if (sd === 0 || min === max)
        return v.ifBelow(plan.sample(uniformSampler, channel), 1, min === max ? min : mean, NaN);
      plan.retryFrom(channel + 1);
      if (!isWide(startOf(mean, sd, min, max), inSd(min, max, sd)))
        return planFromEnd(plan, channel, mean, sd, min, max);
      const x = plan.sample(standardNormal(), channel, mean, sd);
      return v.ifBelow(x, min, NaN, v.ifBelow(max, x, NaN, x));
    },
  );
  return distribution(NAME, { mean, sd, min, max }, law);
}
