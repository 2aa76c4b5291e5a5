/**
 * A miss is a draw whose first word the fast path of a ziggurat or an ETF does not accept. The kernels resolve the misses
 * of built-in densities themselves. The fallback, and every fill of a user's density, lists them for TypeScript instead.
 * Twin: native/samplers/misses.h
 */

import { PositionalWords } from "../engines/positional-words.js";
import type { Key } from "../engines/threefry.js";
import type { NumberArray } from "../plan/plan.js";
import type { Layered } from "../samplers/layered.js";

/** The most values in one pass of a fast path that lists its misses. */
export const CHUNK = 4096;

/** Gets a miss's index among the values of its pass, and the two halves of its first word. */
type Resolve = (index: number, high: number, low: number) => void;

/** Lists that are free for reuse. More than one can be needed, because a user's density may itself start a fill. */
const idle: Int32Array[] = [];

/** Runs `fastPath`, which lists each miss as (index, high, low) and returns their number. Then resolves each in order. */
export function forEachMiss(fastPath: (misses: Int32Array) => number, resolve: Resolve): void {
  const misses = idle.pop() ?? new Int32Array(3 * CHUNK);
  const count = fastPath(misses);
  for (let i = 0; i < 3 * count; i += 3) resolve(misses[i], misses[i + 1], misses[i + 2]);
  idle.push(misses);
}

/** Resolves the misses of a pass on the default engine that began at `position`, and wrote to `out` from index `at`. */
export function resolverOf(
  sampler: Pick<Layered, "resolve">,
  channel: number,
  offset: number,
  scale: number,
  key: Key,
  position: number,
  out: NumberArray,
  at: number,
): Resolve {
  const words = new PositionalWords(key);
  return (index: number, high: number, low: number): void => {
    out[at + index] = offset + scale * sampler.resolve(words.open(position + index, channel, 1), high, low);
  };
}
