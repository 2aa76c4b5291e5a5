/** Draws that the fast path left open, and their resolution in JavaScript. Twin: native/samplers/misses.h */

import { PositionalWords } from "../engines/positional-words.js";
import type { Key } from "../engines/threefry.js";
import type { Scaled } from "../plan/batch.js";
import type { Layered } from "../samplers/layered.js";

/** The most values that one pass of the fast path may take. */
export const CHUNK = 4096;

/** Lists are lent out, since a user's density may itself start a fill. */
const idle: Int32Array[] = [];

/**
 * Runs `fastPath`, which writes the values from `position` on into `out` from index `at`, lists each miss as
 * (index from `at`, high, low) and returns their number. Then resolves the misses.
 */
export function withMisses(
  { sampler, channel, offset, scale }: Scaled,
  key: Key,
  position: number,
  out: Float64Array,
  at: number,
  fastPath: (misses: Int32Array) => number,
): void {
  const misses = idle.pop() ?? new Int32Array(3 * CHUNK);
  const count = fastPath(misses);
  const words = new PositionalWords(key);
  for (let i = 0; i < 3 * count; i += 3) {
    words.open(position + misses[i], channel, 1);
    out[at + misses[i]] = offset + scale * (sampler as Layered).resolve(words, misses[i + 1], misses[i + 2]);
  }
  idle.push(misses);
}
