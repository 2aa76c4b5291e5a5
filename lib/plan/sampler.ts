/**
 * A sampler turns random words into a standard variate. This file numbers the kinds of sampler, and defines the two
 * uniforms.
 * Twin: native/samplers/sampler.h
 */
import { openUniform, type Words } from "../engines/words.js";

/** The C++ core runs the same sampler from `kind`, `table` and `parameter`. */
export interface Sampler {
  readonly kind: number;
  readonly table: Float64Array;
  readonly parameter: number;
  /** Whether the fallback has a loop over arrays for it. */
  readonly hasFastPath: boolean;
  draw(words: Words): number;
}

/** The ETF sampler of a density that the user wrote. Kernels run its fast path, and list the misses for `resolve`. */
export interface UserDensity extends Sampler {
  /** A value is this plus a draw. */
  readonly centre: number;
  /** The draw for a word that the fast path accepts, or else NaN. It never calls the user's function. */
  coreValue(high: number, low: number): number;
  /** Finishes a draw whose first word is given, with further words from `words`. */
  resolve(words: Words, high: number, low: number): number;
}

/** The samplers of a program that a preset reproduces. They replace the default methods. */
export type Preset = Readonly<Record<"uniform" | "normal" | "exponential", Sampler>>;

export const UNIFORM = 0;
export const OPEN_UNIFORM = 1;
export const ZIGGURAT = 2;
export const ETF = 3;
export const MARSAGLIA_NORMAL = 4;
export const MARSAGLIA_EXPONENTIAL = 5;
export const MARSAGLIA_UNIFORM = 6;
export const BOX_MULLER = 7;
export const POLAR = 8;
export const CENTRAL_LIMIT = 9;
export const NUMPY_NORMAL = 10;
export const NUMPY_EXPONENTIAL = 11;
export const R_UNIFORM = 12;
export const R_NORMAL = 13;
export const R_EXPONENTIAL = 14;
export const LIBSTDCXX_UNIFORM = 15;
export const LIBSTDCXX_NORMAL = 16;
/** A sampler that a plan always writes out as steps, so that C++ needs no kind for it. */
export const ONLY_STEPS = 17;

const NO_TABLE: Float64Array = /* @__PURE__ */ new Float64Array(0);

export function sampler(
  kind: number,
  draw: (words: Words) => number,
  parameter: number = 0,
  table: Float64Array = NO_TABLE,
): Sampler {
  return { kind, table, parameter, hasFastPath: kind <= OPEN_UNIFORM, draw };
}

export const uniformSampler: Sampler = /* @__PURE__ */ sampler(UNIFORM, (words: Words): number => words.uniform());
export const openUniformSampler: Sampler = /* @__PURE__ */ sampler(OPEN_UNIFORM, openUniform);
