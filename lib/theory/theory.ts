/** What is true of a distribution, and the forms that many share. None of it shapes a draw, so it may use `Math`. */

import { exponentOf, powerOfTwo } from "../math/bits.js";
import { largestOf } from "../math/search.js";
import type { Tails } from "./special.js";

export interface Moments {
  readonly mean: number;
  readonly sd: number;
  readonly skewness: number;
  /** 3 for a normal. */
  readonly kurtosis: number;
}

export interface Theory {
  /** The density, or for integers the probability. For a finite x within the distribution's bounds. */
  density(x: number): number;
  /** P(X <= x) and P(X > x), for any x. */
  tails(x: number): Tails;
  /** For 0 < p < 1, where there is a closed form. */
  quantile?(p: number): number | undefined;
  moments(): Moments;
  /** The ends of the support. */
  readonly least: number;
  readonly most: number;
  /** Whether some single values have a chance of their own. */
  readonly hasAtoms?: boolean;
}

export type Numbers = Readonly<Record<string, number>>;

/** The density at any x. */
export function densityOf({ density, least, most }: Theory, x: number): number {
  return x >= least && x <= most && Number.isFinite(x) ? density(x) : 0;
}

export function momentsFrom(mean: number, variance: number, skewness: number, kurtosis: number): Moments {
  return { mean, sd: Math.sqrt(variance), skewness, kurtosis };
}

/** Of values with the given weights, which need not sum to 1. */
export function weightedMoments(values: readonly number[], weights: readonly number[]): Moments {
  const heaviest = weights.reduce(
    (best: number, weight: number, i: number): number => (weight > weights[best] ? i : best),
    0,
  );
  const total = weights.reduce((sum: number, weight: number): number => sum + weight / weights[heaviest], 0);
  const average = (term: (x: number) => number): number =>
    values.reduce(
      (sum: number, x: number, i: number): number =>
        weights[i] > 0 ? sum + (weights[i] / weights[heaviest] / total) * term(x) : sum,
      0,
    );
  // Measured from a likely value and in a typical distance, so that no offset or scale costs precision.
  const origin = values[heaviest];
  const shift = average((x: number): number => x - origin);
  const unit = average((x: number): number => Math.abs(x - origin - shift));
  if (unit === 0) return momentsFrom(origin, 0, NaN, NaN);
  const [variance, third, fourth] = [2, 3, 4].map((order: number): number =>
    average((x: number): number => ((x - origin - shift) / unit) ** order),
  );
  return {
    mean: origin + shift,
    sd: unit * Math.sqrt(variance),
    skewness: third / variance ** 1.5,
    kurtosis: fourth / variance ** 2,
  };
}

/** From the moments about 0, where those cancel little. */
export function momentsFromRaw(raw: (order: number) => number): Moments {
  const [a, b, c, d] = [1, 2, 3, 4].map(raw);
  const variance = b - a * a;
  return momentsFrom(
    a,
    variance,
    (c - 3 * a * b + 2 * a ** 3) / variance ** 1.5,
    (d - 4 * a * c + 6 * a * a * b - 3 * a ** 4) / variance ** 2,
  );
}

/** The tails where -log P(X > x) is `hazard`. */
export function tailsOfHazard(hazard: number): Tails {
  return [-Math.expm1(-hazard), Math.exp(-hazard)];
}

export function constant(value: number): Theory {
  return {
    density: (x: number): number => (x === value ? Infinity : 0),
    tails: (x: number): Tails => (x < value ? [0, 1] : [1, 0]),
    quantile: (): number => value,
    moments: (): Moments => momentsFrom(value, 0, NaN, NaN),
    least: value,
    most: value,
    hasAtoms: true,
  };
}

/** A theory whose `tails` needs to work only between its ends. */
export function between(least: number, most: number, form: Omit<Theory, "least" | "most">): Theory {
  if (least === most) return constant(least);
  return {
    ...form,
    least,
    most,
    tails: (x: number): Tails => (x <= least ? [0, 1] : x >= most ? [1, 0] : form.tails(x)),
  };
}

/** A standard form, moved and stretched. */
export function placed(location: number, scale: number, form: Theory): Theory {
  if (scale === 0) return constant(location);
  const at = (z: number): number => location + scale * z;
  return between(at(form.least), at(form.most), {
    density: (x: number): number =>
      Number.isFinite((x - location) / scale) ? form.density((x - location) / scale) / scale : 0,
    tails: (x: number): Tails => form.tails((x - location) / scale),
    quantile(p: number): number | undefined {
      const z = form.quantile?.(p);
      return z === undefined ? z : at(z);
    },
    moments(): Moments {
      const standard = form.moments();
      return { ...standard, mean: at(standard.mean), sd: scale * standard.sd };
    },
  });
}

/** Integers from `least` to `most`. `tails` gets one of them that is not the last, and `density` any. */
export function counts(least: number, most: number, form: Omit<Theory, "least" | "most">): Theory {
  return {
    moments: least === most ? constant(least).moments : form.moments,
    density: (x: number): number => (!Number.isInteger(x) ? 0 : least === most ? 1 : form.density(x)),
    tails: (x: number): Tails => (x < least ? [0, 1] : x >= most ? [1, 0] : form.tails(Math.floor(x))),
    least,
    most,
    hasAtoms: true,
  };
}

/** The chance of the pieces before each place and after it, as shares of them all. */
export class Sums {
  readonly total: number;
  readonly #before: Float64Array;
  readonly #after: Float64Array;

  constructor(masses: readonly number[]) {
    const { length } = masses;
    this.#before = new Float64Array(length + 1);
    this.#after = new Float64Array(length + 1);
    for (let i = 0; i < length; i++) {
      this.#before[i + 1] = this.#before[i] + masses[i];
      this.#after[length - 1 - i] = this.#after[length - i] + masses[length - 1 - i];
    }
    this.total = this.#before[length];
  }

  /** The tails at a place within a piece that has `lower` of its mass before it and `upper` after. */
  tails(piece: number, lower: number, upper: number): Tails {
    const [before, after] = [this.#before[piece] + lower, this.#after[piece + 1] + upper];
    return [before / (before + after), after / (before + after)];
  }
}

/** The values over a power of two near their largest, so that sums of them neither overflow nor round anew. */
export function rescaled(values: readonly number[]): number[] {
  const unit = powerOfTwo(Math.max(exponentOf(largestOf(values)), -1022));
  return values.map((value: number): number => value / unit);
}

/** Makes exact what symmetry fixes. */
export function symmetricAbout(centre: number, theory: Theory): Theory {
  return {
    ...theory,
    quantile: (p: number): number | undefined => (p === 0.5 ? centre : undefined),
    moments: (): Moments => ({ ...theory.moments(), mean: centre, skewness: 0 }),
  };
}
