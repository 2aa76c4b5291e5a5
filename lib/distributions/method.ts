/** The options by which the normal and the exponential choose a method and its table. */

import { checkChoice, checkNumber, powerOfTwoIn, refusal } from "../checks.js";
import type { Layout } from "../samplers/layered.js";
import { DEFAULT_LAYERS } from "../samplers/ziggurat.js";
import type { Parameters } from "./distribution.js";

export interface TableOptions {
  /** For "ziggurat" and "etf": the random bits for each candidate. Default 64; fewer are for experiments. */
  readonly bits?: 16 | 32 | 64;
  /** For "ziggurat" and "etf": the table size, a power of two. Default 1024, or 128 with 16 bits. */
  readonly layers?: number;
}

export const FEWEST_LAYERS = 4;
export const MOST_LAYERS = 16384;

export function checkLayout(owner: string, { bits = 64, layers }: TableOptions, signed: boolean): Layout {
  checkChoice(owner, "bits", bits, [16, 32, 64]);
  if (layers === undefined) return { layers: bits === 16 ? 128 : DEFAULT_LAYERS, bits, signed };
  checkNumber(owner, "layers", layers, powerOfTwoIn(FEWEST_LAYERS, bits === 16 ? 1024 : MOST_LAYERS));
  return { layers, bits, signed };
}

/** Refuses an option that the method would ignore. */
export function refuseUnused(owner: string, method: string, name: string, value: unknown): void {
  if (value !== undefined)
    throw refusal(TypeError, owner, name, `${name} must be left out with method "${method}", which does not use it`);
}

export function refuseTableOptions(owner: string, method: string, { bits, layers }: TableOptions): void {
  refuseUnused(owner, method, "bits", bits);
  refuseUnused(owner, method, "layers", layers);
}

/** The options that are not undefined. */
export function given(options: Parameters): Parameters {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]: [string, unknown]): boolean => value !== undefined),
  );
}
