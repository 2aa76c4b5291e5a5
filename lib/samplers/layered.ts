/**
 * What the ziggurat and ETF share: a table of equal-area layers, and a word that picks a sign, a
 * layer and a fraction from bits of its own for each (Doornik 2005).
 *
 * From the top, a word of `bits` bits holds the sign (if signed), any unused bits, the layer, and a
 * fraction of up to 52 bits. The top bits choose because they are the best ones of a weak engine.
 * A table is a header, a pair of floats a layer for the fast path, then the method's own details.
 * Twin: native/samplers/layered.h
 */

import type { Words } from "../engines/words.js";
import { powerOfTwo, TWO_32, TWO_52 } from "../math/bits.js";
import type { Sampler } from "../plan/sampler.js";

export const HEADER = 8;
/** The header's places after the layers, the bits, the fraction's bits and the sign. The last two are an ETF's. */
export const DENSITY_AT = 4;
export const CUT_AT = 5;
export const OUTER_SWITCH_AT = 6;
export const TAIL_SHARE_AT = 7;

export interface Layout {
  /** The article's 2^N. */
  readonly layers: number;
  /** The article's W: 16, 32 or 64. */
  readonly bits: number;
  readonly signed: boolean;
}

export function fractionBitsOf({ layers, bits, signed }: Layout): number {
  return Math.min(52, bits - Number(signed) - (31 - Math.clz32(layers)));
}

/** The fraction of a word that has all 52 bits for it: a midpoint, so never 0 or 1. */
export const fullFraction = (high: number, low: number): number => {
  return (high & 0xfffff) / 0x100000 + ((low >>> 0) + 0.5) / TWO_52;
};

export abstract class Layered implements Sampler, Layout {
  abstract readonly kind: number;
  readonly parameter: number = 0;
  readonly table: Float64Array;
  readonly layers: number;
  readonly bits: number;
  readonly signed: boolean;
  readonly fractionBits: number;
  /** Where the details start in the table. */
  readonly details: number;
  readonly #fractionUnit: number;

  protected constructor(layout: Layout, densityId: number, detailCount: number, table?: Float64Array) {
    this.layers = layout.layers;
    this.bits = layout.bits;
    this.signed = layout.signed;
    this.fractionBits = fractionBitsOf(layout);
    this.#fractionUnit = powerOfTwo(-this.fractionBits);
    this.details = HEADER + 2 * this.layers;
    this.table = table ?? new Float64Array(this.details + detailCount);
    this.table.set([this.layers, this.bits, this.fractionBits, Number(this.signed), densityId]);
  }

  /** The size of the draw that this candidate leads to, or NaN if it is rejected. */
  protected abstract attempt(words: Words, layer: number, fraction: number): number;

  /** Which path accepts a candidate, if it is accepted. */
  abstract pathOf(layer: number, fraction: number): "core" | "wedge" | "tail";

  /** A layer's fast path as (left, slope, threshold): below the threshold, the size is left + fraction * slope. */
  abstract coreOf(layer: number): readonly number[];

  /** Whether the kernels can run this table: they need all 52 bits for the fraction. */
  get hasFastPath(): boolean {
    return this.fractionBits === 52;
  }

  layerOf(high: number): number {
    return (high >>> (this.fractionBits + 32 - this.bits)) & (this.layers - 1);
  }

  fractionOf(high: number, low: number): number {
    if (this.fractionBits === 52) return fullFraction(high, low);
    const steps =
      this.bits === 64
        ? (high & ((1 << (this.fractionBits - 32)) - 1)) * TWO_32 + (low >>> 0)
        : (high >>> (32 - this.bits)) & ((1 << this.fractionBits) - 1);
    return (steps + 0.5) * this.#fractionUnit;
  }

  draw(words: Words): number {
    this.#readCandidate(words);
    return this.resolve(words, words.high, words.low);
  }

  /** Finishes a draw whose first word is given. */
  resolve(words: Words, firstHigh: number, firstLow: number): number {
    for (let high = firstHigh, low = firstLow; ; high = words.high, low = words.low) {
      const size = this.attempt(words, this.layerOf(high), this.fractionOf(high, low));
      if (!Number.isNaN(size)) return this.signed ? size * ((high >> 31) | 1) : size;
      this.#readCandidate(words);
    }
  }

  #readCandidate(words: Words): void {
    if (this.bits === 64) words.next();
    else words.high = words.next32();
  }
}

/** Keeps the samplers that `make` builds, since a table takes about a millisecond. */
export function byLayout<T>(make: (layout: Layout) => T): (layout: Layout) => T {
  const made = new Map<number, T>();
  return (layout: Layout): T => {
    const key = layout.layers * 256 + layout.bits + Number(layout.signed);
    if (!made.has(key)) made.set(key, make(layout));
    return made.get(key) as T;
  };
}
