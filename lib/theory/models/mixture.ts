import { lazy } from "../../lazy.js";
import { largestOf, lastAtOrBelow } from "../../math/search.js";
import { between, counts, type Tails } from "../forms.js";
import { type Breaks, merged, placesOf } from "../quantile/breaks.js";
import { continuityOfModel, isDiscrete, isInteger, isRough } from "../quantile/continuity.js";
import { densityOf, type Form } from "../quantile/form.js";
import type { Budget } from "../special/budget.js";
import { type Moments, momentsFromCentral } from "../special/moments.js";
import { rescaled, Sums } from "../special/sums.js";
import { type Cut, endsOf, type Theory } from "../theory.js";
import { partOf } from "./truncated.js";

function mixedMoments(theories: readonly Theory[], given: readonly number[], leftOut?: Set<Theory>): Moments {
  const parts = theories.map((part: Theory): Moments => part.moments());
  const shares = theories.map((part: Theory, i: number): number => (leftOut?.has(part) ? 0 : given[i]));
  const average = (term: (part: Moments) => number): number =>
    parts.reduce((sum: number, part: Moments, i: number): number => sum + shares[i] * term(part), 0);
  const mean = average((part: Moments): number => part.mean);
  if (!Number.isFinite(mean)) return { mean, sd: Math.abs(mean), skewness: NaN, kurtosis: NaN };
  const unit = largestOf(parts.map((part: Moments): number => Math.max(part.sd, Math.abs(part.mean - mean))));
  if (!(unit > 0 && unit < Infinity)) return { mean, sd: unit, skewness: NaN, kurtosis: NaN };
  // Beside a large offset, the rounding of the means is a visible share of their distances.
  const meanLow = average((part: Moments): number => part.mean - mean + (part.meanLow ?? 0));
  const lowOf = (part: Moments): number => (part.meanLow ?? 0) - meanLow;
  const isVisible = parts.some((part: Moments): boolean => Math.abs(lowOf(part)) > 1e-13 * unit);
  const central = (order: number): number =>
    average((part: Moments): number => {
      const [d, sd] = [(part.mean - mean + (isVisible ? lowOf(part) : 0)) / unit, part.sd / unit];
      const m2 = sd * sd;
      const [m3, m4] = sd === 0 ? [0, 0] : [part.skewness * m2 * sd, part.kurtosis * m2 * m2];
      if (order < 4) return order === 2 ? m2 + d * d : m3 + d * (3 * m2 + d * d);
      return m4 === Infinity ? m4 : m4 + d * (4 * m3 + d * (6 * m2 + d * d));
    });
  return { ...momentsFromCentral(mean, unit, central(2), central(3), central(4)), meanLow };
}

/** Remembers the last answer, so that a part which a mixture reaches by many ways is worked out once. */
function remembering<T>(ask: (x: number) => T): (x: number) => T {
  let [last, answer]: [number, T | undefined] = [NaN, undefined];
  return (x: number): T => {
    if (x !== last) [answer, last] = [ask(x), x];
    return answer as T;
  };
}

function cutOf({ parts, budget }: Components, shares: readonly number[], min: number, max: number): Cut | undefined {
  const [kept, masses, slivers]: [Theory[], number[], Set<Theory>] = [[], [], new Set()];
  parts.forEach((whole: Theory, i: number): void => {
    const part = partOf(whole, min, max);
    if (part === undefined || shares[i] * part.mass === 0) return;
    kept.push(part.theory);
    masses.push(shares[i] * part.mass);
    if (!isDiscrete(whole) && whole.most === min && whole.density(min) < Infinity) slivers.add(part.theory);
  });
  if (kept.length === 0) return undefined;
  const theory = mixtureTheory(kept, masses, budget, slivers.size < kept.length ? slivers : undefined);
  return { theory, mass: new Sums(masses).total };
}

function hullOf(ranges: readonly number[][]): [number, number] {
  const ends = ranges.flat();
  return [-largestOf(ends.map((end: number): number => -end)), largestOf(ends)];
}

/** With more parts than this, it pays to find out which need not be asked, and to keep the tails at each atom. */
const MANY_PARTS = 16;
/** The work of asking a part that is a plain formula. Passing over one is 1. */
const TAILS_WORK = 22;
const DENSITY_WORK = 16;

/**
 * Where a part ends, upwards for a `way` of 1 and downwards for -1. With `mayUnderflow` it looks for a nearer place, beyond
 * which the tail and the density are 0 in float64, so that skipping the part there changes no bit.
 */
function endOf(part: Theory, way: number, mayUnderflow: boolean): number {
  const end = way > 0 ? part.most : part.least;
  if (!mayUnderflow || isRough(part)) return end;
  const [centre, spread] = part.start();
  const isPast = (x: number): boolean => {
    const tails = part.tails(x);
    return way * x < way * end && tails[+(way > 0)] === 0 && tails[+(way < 0)] === 1 && densityOf(part, x) === 0;
  };
  return [45, 1000].map((reach: number): number => centre + way * reach * spread).find(isPast) ?? end;
}

interface Components {
  readonly parts: readonly Theory[];
  readonly weights: Float64Array;
  readonly total: number;
  /** Outside these a part need not be asked. */
  readonly leasts: Float64Array;
  readonly mosts: Float64Array;
  /** Whether all parts are discrete, so that a density is a probability. */
  readonly isCounted: boolean;
  readonly budget: Budget;
}

function mixedTails({ parts, weights, total, leasts, mosts, budget }: Components, x: number): Tails {
  let lower = 0;
  let upper = 0;
  let work = parts.length;
  for (let i = 0; i < weights.length; i++) {
    if (x >= mosts[i]) lower += weights[i];
    else if (x < leasts[i]) upper += weights[i];
    else {
      work += TAILS_WORK;
      const tails = parts[i].tails(x);
      lower += weights[i] * tails[0];
      upper += weights[i] * tails[1];
    }
  }
  budget.spend(work);
  return [lower / total, upper / total];
}

function mixedDensity({ parts, weights, total, leasts, mosts, isCounted, budget }: Components, x: number): number {
  let sum = 0;
  let work = parts.length;
  for (let i = 0; i < weights.length; i++) {
    if (x > mosts[i] || x < leasts[i]) continue;
    work += DENSITY_WORK;
    const density = densityOf(parts[i], x);
    sum += isDiscrete(parts[i]) && !isCounted && density > 0 ? Infinity : weights[i] * density;
  }
  budget.spend(work);
  return sum / total;
}

/** The tails of a discrete form whose atoms are one list, each worked out once. */
function byAtom(tails: Form["tails"], breaks: Breaks): Form["tails"] {
  if (breaks.length > 1 || breaks[0].isLattice) return tails;
  const places = Float64Array.from(placesOf(breaks[0]));
  const kept = new Array<Tails | undefined>(places.length).fill(undefined);
  return (x: number): Tails => {
    const k = lastAtOrBelow(places, x);
    kept[k] ??= tails(x);
    return kept[k];
  };
}

/**
 * The weights are above 0. Beside continuous parts, a value with a probability of its own has an infinite density.
 *
 * A cut whose lower bound is the very top of a continuous part still keeps one float's width of that part, a sliver, with
 * a probability near 1e-16. Draws rest on that probability, so it stays. But it is an artefact of rounding, and where the cut keeps
 * only far tails of the other parts it could outweigh them. So the moments leave out the `slivers`.
 */
export function mixtureTheory(
  parts: Theory[],
  given: readonly number[],
  budget: Budget,
  slivers?: Set<Theory>,
): Theory {
  const weights = rescaled(given);
  const total = weights.reduce((sum: number, weight: number): number => sum + weight);
  const shares = weights.map((weight: number): number => weight / total);
  const continuity = continuityOfModel("mixture", parts);
  const isCounted = isDiscrete({ continuity });
  const [least, most] = hullOf(parts.map((part: Theory): number[] => [part.least, part.most]));
  const cut = remembering((min: number) =>
    remembering((max: number): Cut | undefined => cutOf(components, shares, min, max)),
  );
  const [leasts, mosts] = [-1, 1].map(
    (way: number): Float64Array =>
      Float64Array.from(parts, (part: Theory): number => endOf(part, way, parts.length > MANY_PARTS)),
  );
  const components = { parts, weights: Float64Array.from(weights), total, leasts, mosts, isCounted, budget };
  const breaks = lazy((): Breaks => merged(parts.map((part: Theory): Breaks => part.breaks())));
  const summed = remembering((x: number): Tails => mixedTails(components, x));
  const stepwise = lazy((): Form["tails"] => byAtom(summed, breaks()));
  const outline = {
    density: remembering((x: number): number => mixedDensity(components, x)),
    tails: isCounted && parts.length > MANY_PARTS ? (x: number): Tails => stepwise()(x) : summed,
    breaks,
    start: lazy((): [number, number] => parts[weights.indexOf(largestOf(weights))].start()),
    moments: lazy((): Moments => mixedMoments(parts, shares, slivers)),
    cut: (min: number, max: number): Cut | undefined => cut(min)(max),
    ends: (): [number, number] => hullOf(parts.map(endsOf)),
    continuity,
  };
  return (isInteger({ continuity }) ? counts : between)(least, most, outline);
}
