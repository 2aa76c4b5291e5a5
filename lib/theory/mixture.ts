import { largestOf, lastAtOrBelow } from "../math/search.js";
import { lazy } from "../plan/sampler.js";
import { type Breaks, merged, placesOf } from "./breaks.js";
import { between, counts } from "./forms.js";
import { momentsFromCentral } from "./moments.js";
import { rescaled, Sums } from "./sums.js";
import { densityOf, type Form, type Moments, type Part, remembering, type Tails, type Theory } from "./theory.js";
import { partOf } from "./truncated.js";
import { spend } from "./work.js";

function mixedMoments(parts: readonly Moments[], shares: readonly number[]): Moments {
  const average = (term: (part: Moments) => number): number =>
    parts.reduce((sum: number, part: Moments, i: number): number => sum + shares[i] * term(part), 0);
  const mean = average((part: Moments): number => part.mean);
  if (!Number.isFinite(mean)) return { mean, sd: Math.abs(mean), skewness: NaN, kurtosis: NaN };
  const unit = largestOf(parts.map((part: Moments): number => Math.max(part.sd, Math.abs(part.mean - mean))));
  if (!(unit > 0 && unit < Infinity)) return { mean, sd: unit, skewness: NaN, kurtosis: NaN };
  const central = (order: number): number =>
    average((part: Moments): number => {
      const [d, sd] = [(part.mean - mean) / unit, part.sd / unit];
      const m2 = sd * sd;
      const [m3, m4] = sd === 0 ? [0, 0] : [part.skewness * m2 * sd, part.kurtosis * m2 * m2];
      if (order < 4) return order === 2 ? m2 + d * d : m3 + d * (3 * m2 + d * d);
      return m4 === Infinity ? m4 : m4 + d * (4 * m3 + d * (6 * m2 + d * d));
    });
  return momentsFromCentral(mean, unit, central(2), central(3), central(4));
}

function cutOf(parts: readonly Theory[], shares: readonly number[], min: number, max: number): Part | undefined {
  const [kept, masses]: [Theory[], number[]] = [[], []];
  parts.forEach((whole: Theory, i: number): void => {
    const part = partOf(whole, min, max);
    if (part === undefined || shares[i] * part.mass === 0) return;
    kept.push(part.theory);
    masses.push(shares[i] * part.mass);
  });
  return kept.length === 0 ? undefined : { theory: mixtureTheory(kept, masses), mass: new Sums(masses).total };
}

/** Passing over this many parts that lie wholly to one side takes as long as asking one. */
const PASSES_A_CALL = 32;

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

/** The weights are above 0. Beside continuous parts, a value with a chance of its own has an infinite density. */
export function mixtureTheory(parts: readonly Theory[], given: readonly number[]): Theory {
  const weights = rescaled(given);
  const total = weights.reduce((sum: number, weight: number): number => sum + weight);
  const shares = weights.map((weight: number): number => weight / total);
  const isDiscrete = parts.every((part: Theory): boolean => part.isDiscrete === true);
  const least = -largestOf(parts.map((part: Theory): number => -part.least));
  const most = largestOf(parts.map((part: Theory): number => part.most));
  const cut = remembering((min: number) =>
    remembering((max: number): Part | undefined => cutOf(parts, shares, min, max)),
  );
  const leasts = Float64Array.from(parts, (part: Theory): number => part.least);
  const mosts = Float64Array.from(parts, (part: Theory): number => part.most);
  const breaks = lazy((): Breaks => merged(parts.map((part: Theory): Breaks => part.breaks())));
  const summed = remembering((x: number): Tails => {
    let [lower, upper, asked] = [0, 0, 0];
    for (let i = 0; i < parts.length; i++) {
      if (x >= mosts[i]) lower += weights[i];
      else if (x < leasts[i]) upper += weights[i];
      else {
        const tails = parts[i].tails(x);
        lower += weights[i] * tails[0];
        upper += weights[i] * tails[1];
        asked++;
      }
    }
    spend(asked + parts.length / PASSES_A_CALL);
    return [lower / total, upper / total];
  });
  const stepwise = lazy((): Form["tails"] => byAtom(summed, breaks()));
  const outline = {
    density: remembering((x: number): number => {
      let [sum, asked] = [0, 0];
      for (let i = 0; i < parts.length; i++) {
        if (x < leasts[i] || x > mosts[i]) continue;
        const density = densityOf(parts[i], x);
        sum += parts[i].isDiscrete && !isDiscrete && density > 0 ? Infinity : weights[i] * density;
        asked++;
      }
      spend(asked + parts.length / PASSES_A_CALL);
      return sum / total;
    }),
    tails: isDiscrete && parts.length > PASSES_A_CALL ? (x: number): Tails => stepwise()(x) : summed,
    breaks,
    start: lazy((): [number, number] => parts[weights.indexOf(largestOf(weights))].start()),
    moments: lazy(
      (): Moments =>
        mixedMoments(
          parts.map((part: Theory): Moments => part.moments()),
          shares,
        ),
    ),
    cut: (min: number, max: number): Part | undefined => cut(min)(max),
    isRough: true,
    hasAtoms: parts.some((part: Theory): boolean => part.hasAtoms === true),
    isDiscrete,
  };
  return (parts.every((part: Theory): boolean => part.isInteger === true) ? counts : between)(least, most, outline);
}
