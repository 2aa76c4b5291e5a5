import { largestOf } from "../math/search.js";
import type { Tails } from "./special.js";
import { densityOf, type Moments, rescaled, type Theory } from "./theory.js";

export interface Component {
  readonly theory: Theory;
  readonly isInteger: boolean;
}

function mixedMoments(parts: readonly Moments[], shares: readonly number[]): Moments {
  const average = (term: (part: Moments) => number): number =>
    parts.reduce((sum: number, part: Moments, i: number): number => sum + shares[i] * term(part), 0);
  const mean = average((part: Moments): number => part.mean);
  if (!Number.isFinite(mean)) return { mean, sd: mean, skewness: NaN, kurtosis: NaN };
  const unit = parts.reduce(
    (most: number, part: Moments): number => Math.max(most, part.sd, Math.abs(part.mean - mean)),
    0,
  );
  if (!(unit > 0 && unit < Infinity)) return { mean, sd: unit, skewness: NaN, kurtosis: NaN };
  const [variance, third, fourth] = [0, 1, 2].map((order: number): number =>
    average((part: Moments): number => {
      const [d, sd] = [(part.mean - mean) / unit, part.sd / unit];
      const [m2, m3, m4] = sd === 0 ? [0, 0, 0] : [sd ** 2, part.skewness * sd ** 3, part.kurtosis * sd ** 4];
      return [m2 + d * d, m3 + 3 * m2 * d + d ** 3, m4 + 4 * m3 * d + 6 * m2 * d * d + d ** 4][order];
    }),
  );
  return { mean, sd: unit * Math.sqrt(variance), skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 };
}

/** The weights are above 0. Beside continuous components, a value with a chance of its own has an infinite density. */
export function mixture(components: readonly Component[], given: readonly number[]): Theory {
  const weights = rescaled(given);
  const total = weights.reduce((sum: number, weight: number): number => sum + weight);
  const theories = components.map((component: Component): Theory => component.theory);
  const isInteger = components.every((component: Component): boolean => component.isInteger);
  const average = (values: readonly number[]): number =>
    values.reduce((sum: number, value: number, i: number): number => sum + weights[i] * value, 0) / total;
  return {
    density: (x: number): number =>
      average(
        components.map((part: Component): number => {
          const density = densityOf(part.theory, x);
          return part.isInteger && !isInteger && density > 0 ? Infinity : density;
        }),
      ),
    tails(x: number): Tails {
      const all = theories.map((theory: Theory): Tails => theory.tails(x));
      return [0, 1].map((side: number): number => average(all.map((tails: Tails): number => tails[side]))) as Tails;
    },
    moments: (): Moments =>
      mixedMoments(
        theories.map((theory: Theory): Moments => theory.moments()),
        weights.map((weight: number): number => weight / total),
      ),
    least: theories.reduce((least: number, theory: Theory): number => Math.min(least, theory.least), Infinity),
    most: largestOf(theories.map((theory: Theory): number => theory.most)),
    hasAtoms: theories.some((theory: Theory): boolean => theory.hasAtoms === true),
  };
}
