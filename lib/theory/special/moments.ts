/** Moments from formulas, and from points with masses. */

import { exp, log } from "../../math/elementary.js";
import { sumError } from "../../math/power.js";
import type { Points } from "./gauss.js";

export interface Moments {
  readonly mean: number;
  /** What rounding took from the mean, where that is known. Beside a large offset, a mixture needs it. */
  readonly meanLow?: number;
  readonly sd: number;
  readonly skewness: number;
  /** 3 for a normal. */
  readonly kurtosis: number;
}

export function momentsFrom(mean: number, variance: number, skewness: number, kurtosis: number): Moments {
  return { mean, sd: Math.sqrt(variance), skewness, kurtosis };
}

/** Those of origin + scale * x, for a scale above 0. */
export function moved(own: Moments, origin: number, scale: number = 1): Moments {
  const mean = origin + scale * own.mean;
  const meanLow = sumError(origin, scale * own.mean, mean) + scale * (own.meanLow ?? 0);
  return { mean, meanLow, sd: scale * own.sd, skewness: own.skewness, kurtosis: own.kurtosis };
}

/** From the central moments, which are measured in `unit`. */
export function momentsFromCentral(mean: number, unit: number, second: number, third: number, fourth: number): Moments {
  const sd = Math.sqrt(second);
  return { mean, sd: unit * sd, skewness: third / second / sd, kurtosis: fourth / second / second };
}

/** Of values with the given weights, which need not sum to 1. */
export function weightedMoments(values: readonly number[], weights: readonly number[]): Moments {
  const { length } = values;
  let [heaviest, total] = [0, 0];
  for (let i = 0; i < length; i++) if (weights[i] > weights[heaviest]) heaviest = i;
  for (let i = 0; i < length; i++) total += weights[i] / weights[heaviest];
  // Measured from a likely value and in a typical distance, so that no offset or scale costs precision.
  const origin = values[heaviest];
  /** The share goes in first, since a power alone could overflow. */
  const average = (order: number, shift: number, unit: number, isSigned: boolean = true): number => {
    let sum = 0;
    for (let i = 0; i < length; i++) {
      const distance = (values[i] - origin - shift) / unit;
      let term = weights[i] / weights[heaviest] / total;
      for (let k = 0; k < order && term !== 0; k++) term *= distance;
      sum += isSigned ? term : Math.abs(term);
    }
    return sum;
  };
  const shift = average(1, 0, 1);
  const unit = average(1, shift, 1, false);
  if (unit === 0) return momentsFrom(origin, 0, NaN, NaN);
  const [second, third, fourth] = [2, 3, 4].map((order: number): number => average(order, shift, unit));
  return moved(momentsFromCentral(shift, unit, second, third, fourth), origin);
}

/** From the moments about 0, where those cancel little. */
export function momentsFromRaw(raw: (order: number) => number): Moments {
  const [a, b, c, d] = [1, 2, 3, 4].map(raw);
  const fourth = d === Infinity ? d : d - 4 * a * c + 6 * a * a * b - 3 * a * a * a * a;
  return momentsFromCentral(a, 1, b - a * a, c - 3 * a * b + 2 * a * a * a, fourth);
}

/** Of points that stand for a density. A moment diverges on a side without end if it rests on places absurdly far out. */
export function convergedMoments([places, masses]: Points, median: number, spread: number, ends: number[]): Moments {
  /** 0, or the infinity that the moment of this order runs off to: NaN if it is both. */
  const [first, second, third, fourth] = [1, 2, 3, 4].map((order: number): number => {
    const sums = [0, 0, 0];
    places.forEach((x: number, k: number): void => {
      const distance = (x - median) / spread;
      const side = Math.abs(distance) > 1e30 ? +(distance > 0) : 2;
      if (masses[k] > 0) sums[side] += exp(log(masses[k]) + order * log(Math.abs(distance)));
    });
    const diverges = (side: number): boolean => !(Number.isFinite(ends[side]) || sums[side] <= 1e-3 * sums[2]);
    return (diverges(0) ? (order % 2 === 1 ? -Infinity : Infinity) : 0) + (diverges(1) ? Infinity : 0);
  });
  const { mean, sd, skewness, kurtosis } = weightedMoments(places, masses);
  if (first !== 0) return { mean: first, sd: Math.abs(first), skewness: NaN, kurtosis: NaN };
  if (second !== 0) return { mean, sd: Infinity, skewness: NaN, kurtosis: NaN };
  return { mean, sd, skewness: third === 0 ? skewness : third, kurtosis: fourth === 0 ? kurtosis : fourth };
}
