/**
 * A user's density, checked at every call. A "level" is what the function returns: a density or
 * its logarithm. A "height" is a density, rescaled to keep areas well within float64's range.
 */
import { wrongType } from "../../checks.js";
import { exponentOf, powerOfTwo } from "../../math/bits.js";
import { exp } from "../../math/elementary.js";

/** Set-up refuses a density that it has not understood after this many calls. */
const MOST_EVALUATIONS = 2_000_000;

export function refuse(problem: string): RangeError {
  return new RangeError(`fromPdf: ${problem}`);
}

export function refuseNaN(x: number): RangeError {
  return refuse(`pdf must give a number everywhere in the support, got NaN at x = ${x}`);
}

export function refuseInfinity(x: number): RangeError {
  return refuse(
    `pdf must have a finite area, but it is infinite at x = ${x}; if it only overflows there, give its logarithm with log: true`,
  );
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
  readonly #pdf: (x: number) => number;
  readonly #ends: readonly number[];
  /** What is subtracted from a logarithm, or what a density is multiplied by. */
  #rescale: number;

  constructor(pdf: (x: number) => number, isLog: boolean, ends: readonly number[]) {
    this.#pdf = pdf;
    this.#ends = ends;
    this.isLog = isLog;
    this.zero = isLog ? -Infinity : 0;
    this.#rescale = isLog ? 0 : 1;
  }

  /** The function's own value, which may be NaN or Infinity. */
  probe(x: number): number {
    if (--this.evaluationsLeft < 0) {
      throw refuse(
        `pdf varies too fast to be bounded within ${MOST_EVALUATIONS} evaluations; the last was at x = ${x}`,
      );
    }
    const pdf = this.#pdf;
    const level: unknown = pdf(x);
    if (typeof level !== "number") throw wrongType("fromPdf", `pdf's value at x = ${x}`, "a number", level);
    if (!(level < this.zero)) return level;
    // Rounding can take a formula just below 0 at an end, as with 2 - x² at √2.
    if (this.#ends.includes(x)) return this.zero;
    throw refuse(`pdf must not be negative, got ${level} at x = ${x}`);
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

  /** Whether two levels differ by less than `tolerance` of the density. */
  agree(a: number, b: number, tolerance: number): boolean {
    return a === b || Math.abs(a - b) <= (this.isLog ? tolerance : tolerance * Math.min(a, b));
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
