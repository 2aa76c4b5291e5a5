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
  const [kept, masses, slivers]: [Theory[], number[], Set<Theory>] = [[], [], new Set()];
  parts.forEach((whole: Theory, i: number): void => {
    const part = partOf(whole, min, max);
    if (part === undefined || shares[i] * part.mass === 0) return;
    kept.push(part.theory);
    masses.push(shares[i] * part.mass);
    if (!whole.isDiscrete && whole.most === min && whole.density(min) < Infinity) slivers.add(part.theory);
  });
  if (kept.length === 0) return undefined;
  return {
    theory: mixtureTheory(kept, masses, slivers.size < kept.length ? slivers : undefined),
    mass: new Sums(masses).total,
  };
}

/** Passing over this many parts that lie wholly to one side takes as long as asking one. */
const PASSES_A_CALL = 16;

/** An end of the support, or with `mayUnderflow` a nearer place beyond which float64 sees no mass. */
function endOf(part: Theory, way: number, mayUnderflow: boolean): number {
  const end = way > 0 ? part.most : part.least;
  if (!mayUnderflow || part.isRough) return end;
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
  readonly isDiscrete: boolean;
}

function mixedTails({ parts, weights, total, leasts, mosts }: Components, x: number): Tails {
  let lower = 0;
  let upper = 0;
  spend(parts.length / PASSES_A_CALL);
  for (let i = 0; i < weights.length; i++) {
    if (x >= mosts[i]) lower += weights[i];
    else if (x < leasts[i]) upper += weights[i];
    else {
      spend(2);
      const tails = parts[i].tails(x);
      lower += weights[i] * tails[0];
      upper += weights[i] * tails[1];
    }
  }
  return [lower / total, upper / total];
}

function mixedDensity({ parts, weights, total, leasts, mosts, isDiscrete }: Components, x: number): number {
  let sum = 0;
  spend(parts.length / PASSES_A_CALL);
  for (let i = 0; i < weights.length; i++) {
    if (x > mosts[i] || x < leasts[i]) continue;
    spend(1);
    const density = densityOf(parts[i], x);
    sum += parts[i].isDiscrete && !isDiscrete && density > 0 ? Infinity : weights[i] * density;
  }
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
 * The weights are above 0. Beside continuous parts, a value with a chance of its own has an infinite density. A sliver is
 * the one float's width that a cut leaves of a density that ends at its bound; in the moments it could rival a far tail.
 */
export function mixtureTheory(
  parts: readonly Theory[],
  given: readonly number[],
  slivers?: ReadonlySet<Theory>,
): Theory {
  const weights = rescaled(given);
  const total = weights.reduce((sum: number, weight: number): number => sum + weight);
  const shares = weights.map((weight: number): number => weight / total);
  const isDiscrete = parts.every((part: Theory): boolean => part.isDiscrete === true);
  const least = -largestOf(parts.map((part: Theory): number => -part.least));
  const most = largestOf(parts.map((part: Theory): number => part.most));
  const cut = remembering((min: number) =>
    remembering((max: number): Part | undefined => cutOf(parts, shares, min, max)),
  );
  const [leasts, mosts] = [-1, 1].map(
    (way: number): Float64Array =>
      Float64Array.from(parts, (part: Theory): number => endOf(part, way, parts.length > PASSES_A_CALL)),
  );
  const components: Components = { parts, weights: Float64Array.from(weights), total, leasts, mosts, isDiscrete };
  const breaks = lazy((): Breaks => merged(parts.map((part: Theory): Breaks => part.breaks())));
  const summed = remembering((x: number): Tails => mixedTails(components, x));
  const stepwise = lazy((): Form["tails"] => byAtom(summed, breaks()));
  const outline = {
    density: remembering((x: number): number => mixedDensity(components, x)),
    tails: isDiscrete && parts.length > PASSES_A_CALL ? (x: number): Tails => stepwise()(x) : summed,
    breaks,
    start: lazy((): [number, number] => parts[weights.indexOf(largestOf(weights))].start()),
    moments: lazy(
      (): Moments =>
        mixedMoments(
          parts.map((part: Theory): Moments => part.moments()),
          parts.map((part: Theory, i: number): number => (slivers?.has(part) ? 0 : shares[i])),
        ),
    ),
    cut: (min: number, max: number): Part | undefined => cut(min)(max),
    isRough: true,
    hasAtoms: parts.some((part: Theory): boolean => part.hasAtoms === true),
    isDiscrete,
  };
  return (parts.every((part: Theory): boolean => part.isInteger === true) ? counts : between)(least, most, outline);
}
