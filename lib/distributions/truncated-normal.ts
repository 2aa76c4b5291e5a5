/**
 * By Robert (1995), "Simulation of truncated normal variables": rejection from a normal, a uniform
 * or an exponential, whichever suits the interval. Each accepts at least a third of its candidates.
 */
import { FINITE, NON_NEGATIVE, NOT_NAN, outOfRange } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { type Plan, retryFrom, sampleWhere, type Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { type Column, checkRules, type Family, type MakerWithDefaults, makerOf } from "./family.js";
import { type Range, realsIn } from "./law.js";

/** The options of `truncatedNormal`. */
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

function checkFully(mean: number, sd: number, min: number, max: number): void {
  checkRules(TRUNCATED_NORMAL, mean, sd, min, max);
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
    // Minus the logarithm of the candidate's probability to be accepted.
    const logOdds = rate === 0 && start >= 0 ? distance * (start + distance / 2) : (fromPeak * fromPeak) / 2;
    if (standardExponential().draw(words) >= logOdds && distance <= width) {
      // A width in sd that underflows is no use as a length.
      const length = width < LEAST_NORMAL ? (max - min) * candidate : sd * distance;
      return Math.min(Math.max(isUpward(mean, min, max) ? min + length : max - length, min), max);
    }
  }
}

function drawTruncatedNormal(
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

/** The start, the width in sd, and 1 for an interval that is measured upward. */
function planInterval(mean: Value, sd: Value, min: Value, max: Value): [start: Value, width: Value, upward: Value] {
  if (typeof mean === "number" && typeof sd === "number" && typeof min === "number" && typeof max === "number")
    return [startOf(mean, sd, min, max), inSd(min, max, sd), +isUpward(mean, min, max)];
  const [toMin, toMax] = [v.sub(min, mean), v.sub(mean, max)];
  const upward = v.ifBelow(v.abs(toMax), v.abs(toMin), v.ifBelow(min, mean, 0, 1), v.ifBelow(mean, max, 1, 0));
  return [v.div(v.ifBelow(0, upward, toMin, toMax), sd), v.div(v.sub(max, min), sd), upward];
}

function planTruncatedNormal(plan: Plan, channel: number, mean: Value, sd: Value, min: Value, max: Value): Value {
  if (sd === 0 || min === max) return v.ifBelow(plan.sample(uniformSampler, channel), 1, min === max ? min : mean, NaN);
  retryFrom(plan, channel + 1);
  const [start, width, upward] = planInterval(mean, sd, min, max);
  const fromEnd = v.ifBelow(start, 0, v.ifBelow(2, width, 0, 1), 1);
  const best = v.div(v.add(start, v.sqrt(v.affine(4, start, start))), 2);
  const rate = v.ifBelow(start, 0, 0, v.ifBelow(1.2, v.mul(best, width), best, 0));
  const normal = sampleWhere(plan, v.sub(1, fromEnd), standardNormal(), channel);
  const exponential = sampleWhere(plan, rate, standardExponential(), channel);
  const uniform = sampleWhere(plan, v.ifBelow(0, rate, 0, fromEnd), uniformSampler, channel);
  const allowance = sampleWhere(plan, fromEnd, standardExponential(), channel + 1);
  const whole = (): Value => {
    const x = v.affine(mean, sd, normal);
    return v.ifBelow(x, min, NaN, v.ifBelow(max, x, NaN, x));
  };
  const measured = (): Value => {
    const distance = v.when(
      0,
      rate,
      (): Value => v.div(exponential, rate),
      (): Value => v.mul(uniform, width),
    );
    const aboutPeak = (): Value => {
      const fromPeak = v.add(distance, v.ifBelow(0, rate, v.div(-1, rate), start));
      return v.mul(v.mul(fromPeak, fromPeak), 0.5);
    };
    const falling = (): Value => v.mul(distance, v.affine(start, distance, 0.5));
    const logOdds = v.when(0, v.ifBelow(start, 0, 1, rate), aboutPeak, falling);
    const [unit, length] = v.mostOf(width) < LEAST_NORMAL ? [v.sub(max, min), uniform] : [sd, distance];
    const x = v.affine(v.ifBelow(0, upward, min, max), v.mul(unit, v.affine(-1, 2, upward)), length);
    const accepted = v.ifBelow(allowance, logOdds, NaN, v.clamp(x, min, max));
    return width === Infinity ? accepted : v.ifBelow(width, distance, NaN, accepted);
  };
  return v.when(0, fromEnd, measured, whole);
}

/** Steps for parameters that vary leave out the care that the extremes need. */
function areModerate(count: number, mean: Column, sd: Column, min: Column, max: Column): boolean {
  if (!(Math.max(-mean.least, mean.most, sd.most, 1 / sd.least, min.most, -max.least) < 1e40 && sd.least > 0))
    return false;
  for (let i = 0; i < count; i++) {
    const width = max.elements[i & max.mask] - min.elements[i & min.mask];
    if (!(width > 1e-200 && (width < 1e200 || width === Infinity))) return false;
  }
  return true;
}

export const TRUNCATED_NORMAL: Family = {
  name: NAME,
  parameters: [
    { name: "mean", rule: FINITE, byDefault: 0 },
    { name: "sd", rule: NON_NEGATIVE, byDefault: 1 },
    { name: "min", rule: NOT_NAN, byDefault: -Infinity },
    { name: "max", rule: NOT_NAN, byDefault: Infinity },
  ],
  check(mean: number, sd: number, min: number, max: number): void {
    const areNumbers =
      Number.isFinite(mean) && Number.isFinite(sd) && typeof min === "number" && typeof max === "number";
    if (!(areNumbers && sd > 0 && min < max && min - mean < 1e100 * sd && mean - max < 1e100 * sd))
      checkFully(mean, sd, min, max);
  },
  range: (_mean: number, _sd: number, min: number, max: number): Range => realsIn(min, max),
  draw: drawTruncatedNormal,
  steps: planTruncatedNormal,
  suits: areModerate,
};

/**
 * The normal distribution, restricted to values from `min` (default -Infinity) to `max` (default Infinity). `mean`
 * (default 0) and `sd` (default 1) are those before truncation.
 */
export const truncatedNormal: MakerWithDefaults<TruncatedNormalOptions> = /* @__PURE__ */ makerOf(TRUNCATED_NORMAL);
