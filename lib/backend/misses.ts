/** Draws that the fast path left open, and their resolution in JavaScript. */
import { PositionalSource } from "../engines/positional-source.js";
import type { Key } from "../engines/threefry.js";
import type { Layered } from "../samplers/layered.js";
import type { Plan } from "../samplers/plan.js";

/** The most values that one pass of the fast path may take. */
export const CHUNK = 4096;

/** Lists are lent out, since a user's density may itself start a fill. */
const idle: Int32Array[] = [];

/**
 * Runs `fastPath`, which writes values and lists each miss as (index, high, low) and returns their
 * number, then resolves the misses. `origin` is the position that index 0 of `out` has.
 */
export function withMisses(
  plan: Plan,
  key: Key,
  channel: number,
  origin: number,
  out: Float64Array,

  fastPath: (misses: Int32Array) => number,
): void {
  const misses = idle.pop() ?? new Int32Array(3 * CHUNK);
  const count = fastPath(misses);
  const sampler = plan.sampler as Layered;
  const source = new PositionalSource(key);
  for (let i = 0; i < 3 * count; i += 3) {
    const index = misses[i] >>> 0;
    source.moveTo(origin + index, 0);
    out[index] = plan.offset + plan.scale * sampler.resolve(source.resume(channel), misses[i + 1], misses[i + 2]);
  }
  idle.push(misses);
}
