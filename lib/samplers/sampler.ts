/**
 * The kinds of sampler, and the two simplest.
 * Twin: native/samplers/plan.h
 */
import { openUniform, type Sampler, type Source } from "../engines/source.js";

export const UNIFORM = 0;
const OPEN_UNIFORM = 1;
export const ZIGGURAT = 2;
export const ETF = 3;
export const GAMMA = 4;
export const MARSAGLIA_NORMAL = 5;
export const MARSAGLIA_EXPONENTIAL = 6;
export const MARSAGLIA_UNIFORM = 7;
export const BOX_MULLER = 8;
export const POLAR = 9;
export const NORMAL_INVERSION = 10;
export const EXPONENTIAL_INVERSION = 11;
export const CENTRAL_LIMIT = 12;

const NO_TABLE: Float64Array = /* @__PURE__ */ new Float64Array(0);

export function sampler(
  kind: number,
  draw: (source: Source) => number,
  parameter: number = 0,
  table: Float64Array = NO_TABLE,
): Sampler {
  return { kind, table, parameter, draw };
}

export const uniformSampler: Sampler = /* @__PURE__ */ sampler(UNIFORM, (source: Source): number => source.uniform());
export const openUniformSampler: Sampler = /* @__PURE__ */ sampler(OPEN_UNIFORM, openUniform);

/** Calls `make` once, when its result is first wanted. */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return (): T => {
    made ??= make();
    return made;
  };
}
