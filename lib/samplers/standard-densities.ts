/**
 * The two densities that have built-in tables, unnormalised, on x >= 0.
 * Twin: native/samplers/standard_densities.h
 */
import type { Words } from "../engines/words.js";
import { exp, log } from "../math/elementary.js";

export interface StandardDensity {
  /** The addon's number for this pdf. */
  readonly id: number;
  density(x: number): number;
  inverse(y: number): number;
  areaBeyond(x: number): number;
  /** An exact draw from the part beyond `cut`. */
  drawTail(words: Words, cut: number): number;
}

export const NORMAL_DENSITY: StandardDensity = {
  id: 0,
  density: (x: number): number => exp(-0.5 * x * x),
  inverse: (y: number): number => Math.sqrt(-2 * log(y)),
  /** Laplace's continued fraction, at full precision for x >= 1. */
  areaBeyond(x: number): number {
    let fraction = x;
    for (let k = 400; k > 0; k--) fraction = x + k / fraction;
    return exp(-0.5 * x * x) / fraction;
  },
  /** Marsaglia (1964): two exponentials, accepted when 2y > x². */
  drawTail(words: Words, cut: number): number {
    for (;;) {
      const x = -log(1 - words.uniform()) / cut;
      const y = -log(1 - words.uniform());
      if (y + y > x * x) return cut + x;
    }
  },
};

export const EXPONENTIAL_DENSITY: StandardDensity = {
  id: 1,
  density: (x: number): number => exp(-x),
  inverse: (y: number): number => -log(y),
  areaBeyond: (x: number): number => exp(-x),
  drawTail: (words: Words, cut: number): number => cut - log(1 - words.uniform()),
};

/** The pdf number of a table whose density only JavaScript knows. */
export const USER_DENSITY = 2;
