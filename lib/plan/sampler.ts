/**
 * A sampler turns words into a standard variate. Here are the kinds, and the two simplest.
 * Twin: native/samplers/sampler.h
 */
import { openUniform, type Words } from "../engines/words.js";

/** The addon knows each kind, and runs its twin from the same three fields. */
export interface Sampler {
  readonly kind: number;
  readonly table: Float64Array;
  readonly parameter: number;
  /** Whether the fallback has a loop over arrays for it. */
  readonly hasFastPath: boolean;
  draw(words: Words): number;
}

/** Another program's own ways to draw, which replace the default methods. */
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
/** It has no twin, since a plan always holds its steps. */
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

/** Calls `make` once, when its result is first wanted. */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return (): T => {
    made ??= make();
    return made;
  };
}
