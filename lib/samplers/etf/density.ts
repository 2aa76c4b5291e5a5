/**
 * A user's density, checked at every call. A "level" is what the function returns: a density or
 * its logarithm. A "height" is a density, rescaled to keep areas well within float64's range.
 */
import { refusal, show } from "../../checks.js";
import { exponentOf, powerOfTwo } from "../../math/bits.js";
import { exp } from "../../math/elementary.js";

/** Set-up refuses a density that it has not understood after this many calls. */
const MOST_EVALUATIONS = 2_000_000;

export function refuse(problem: string): RangeError {
  return refusal(RangeError, "fromPdf", undefined, problem);
}

/** The cure for a function that is asked where its formula does not hold. */
export const GIVE_SUPPORT = "if the density does not live there, say where it does with support";
/** The cure for a density of very many parts. */
const GIVE_DATA = "for bins, a table or a sum of known parts, use fromHistogram, fromTable or mixture";

export function refuseNaN(x: number): RangeError {
  return refuse(`pdf must give a number everywhere in the support, got NaN at x = ${x}; ${GIVE_SUPPORT}`);
}

export function refuseInfinity(x: number): RangeError {
  return refuse(
    `pdf must have a finite area, but it is infinite at x = ${x}; ${GIVE_SUPPORT}; if it only overflows there, give its logarithm with log: true`,
  );
}

/** Set-up has not bounded the function: it has too many parts, or is noisy. */
export class Unbounded extends RangeError {}

export function refuseUnbounded(problem: string): RangeError {
  return refusal(Unbounded, "fromPdf", undefined, `${problem}; ${GIVE_DATA}`);
}

/** A value this far below 0, as a share of the density's usual height, is taken for rounding. */
const ROUNDING = 1e-9;

/** Whether x is an end of the support, but for the rounding of an index computed from it. */
export function isAtEnd(x: number, [lowest, highest]: readonly number[]): boolean {
  const size = (end: number): number => (Number.isFinite(end) ? Math.abs(end) : 0);
  const margin = 1e-14 * Math.max(size(lowest), size(highest));
  return x - lowest <= margin || highest - x <= margin;
}

/** A stretch too short or too empty to matter, where `level` stands in for the function. */
interface Patch {
  readonly from: number;
  readonly to: number;
  readonly level: number;
}

export class Density {
  readonly isLog: boolean;
  /** The level of a density of 0. */
  readonly zero: number;
  readonly patches: Patch[] = [];
  evaluationsLeft: number = MOST_EVALUATIONS;
  /** By what share two values at nearly the same place may differ. */
  readonly noise: number;
  /** The most negative value that counts as 0. Until that is known, negative values are listed as (x, value). */
  #leastLevel: number = -Infinity;
  #negatives: number[] = [];
  readonly #pdf: (x: number) => number;
  readonly #ends: readonly number[];
  /** What is subtracted from a logarithm, or what a density is multiplied by. */
  #rescale: number;

  constructor(pdf: (x: number) => number, isLog: boolean, ends: readonly number[], noise: number) {
    this.noise = noise;
    this.#pdf = pdf;
    this.#ends = ends;
    this.isLog = isLog;
    this.zero = isLog ? -Infinity : 0;
    this.#rescale = isLog ? 0 : 1;
  }

  /** The function's own value, which may be NaN or Infinity. */
  probe(x: number): number {
    if (--this.evaluationsLeft < 0)
      throw refuseUnbounded(
        `pdf varies too fast to be bounded within ${MOST_EVALUATIONS} evaluations; the last was at x = ${x}`,
      );
    const pdf = this.#pdf;
    let level: unknown;
    try {
      level = pdf(x);
    } catch (error) {
      // Sampling passes on every error, since it asks no place that set-up has patched.
      if (this.evaluationsLeft === Infinity || !isAtEnd(x, this.#ends)) throw error;
      return NaN;
    }
    return typeof level === "number" && !(level < this.zero) ? level : this.#judge(x, level);
  }

  /** Sets how negative a value may be, given the density's usual height, and holds those so far to it. */
  allowRounding(usualLevel: number): void {
    this.#leastLevel = -ROUNDING * usualLevel;
    const negatives = this.#negatives.splice(0);
    for (let i = 0; i < negatives.length; i += 2) this.#judge(negatives[i], negatives[i + 1]);
  }

  /** For a value that is negative, or no number. */
  #judge(x: number, level: unknown): number {
    if (typeof level !== "number") {
      if (isAtEnd(x, this.#ends)) return NaN;
      throw new TypeError(`fromPdf: pdf's value at x = ${x} must be a number, got ${show(level)}; ${GIVE_SUPPORT}`);
    }
    // Rounding can take a formula below 0 at an end, as with 2 - x² at √2.
    if (this.#ends.includes(x)) return this.zero;
    if (level < this.#leastLevel) throw refuse(`pdf must not be negative, got ${level} at x = ${x}; ${GIVE_SUPPORT}`);
    if (this.#leastLevel === -Infinity) this.#negatives.push(x, level);
    return this.zero;
  }

  /** Like `probe`, but patched, and never NaN. */
  level(x: number): number {
    const { patches } = this;
    for (let i = 0; i < patches.length; i++) if (x >= patches[i].from && x <= patches[i].to) return patches[i].level;
    const level = this.probe(x);
    if (Number.isNaN(level)) throw refuseNaN(x);
    return level;
  }

  heightOf(level: number): number {
    return this.isLog ? exp(level - this.#rescale) : level * this.#rescale;
  }

  heightAt(x: number): number {
    return this.heightOf(this.level(x));
  }

  /** Roughly log2 of the area of a rectangle. */
  magnitude(level: number, width: number): number {
    if (level === this.zero) return -Infinity;
    return exponentOf(width) + (this.isLog ? level * Math.LOG2E : exponentOf(level));
  }

  /** Rescales heights so that an area of the given magnitude becomes about 1. */
  rescale(magnitude: number): void {
    this.#rescale = this.isLog ? magnitude * Math.LN2 : powerOfTwo(Math.max(-1022, Math.min(1023, -magnitude)));
  }

  /** Whether two levels differ by less than `tolerance` of the density, or than its noise. */
  agree(a: number, b: number, tolerance: number): boolean {
    return a === b || Math.abs(a - b) <= Math.max(tolerance, this.noise) * (this.isLog ? 1 : Math.min(a, b));
  }

  /** The area over a short interval. */
  areaOver(from: number, to: number): number {
    return gaussPoints(from, to).reduce(
      (sum: number, [x, weight]: number[]): number => sum + weight * this.heightAt(x),
      0,
    );
  }
}

/** The places and weights of three-point Gauss-Legendre quadrature. */
export function gaussPoints(from: number, to: number): [x: number, weight: number][] {
  const middle = from / 2 + to / 2;
  const width = to - from;
  const offset = width * 0.3872983346207417;
  return [
    [middle - offset, width * (5 / 18)],
    [middle, width * (8 / 18)],
    [middle + offset, width * (5 / 18)],
  ];
}
