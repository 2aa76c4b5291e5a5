/**
 * The fallback's inner loops: lane words in, values out. They take their words from index 0 and
 * hold no calls that V8 does not inline. Twin: native/kernels/primitives.inc
 */
import { uniformOf } from "../engines/source.js";
import { fullFraction, HEADER, type Layered } from "../samplers/layered.js";
import type { Plan } from "../samplers/plan.js";

export function uniforms(plan: Plan, words: Int32Array, out: Float64Array, at: number, count: number): void {
  const { offset, scale } = plan;
  for (let i = 0; i < count; i++) out[at + i] = offset + scale * uniformOf(words[2 * i + 1], words[2 * i]);
}

/** Both fast paths list their misses as (index, high, low), and return how many there are. */
export function zigguratCore(
  plan: Plan,
  words: Int32Array,
  out: Float64Array,
  at: number,
  count: number,
  misses: Int32Array,
): number {
  const { offset, scale } = plan;
  const { table, layers, signed } = plan.sampler as Layered;
  const signMask = signed ? -1 : 0;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const low = words[2 * i];
    const high = words[2 * i + 1];
    const pair = HEADER + 2 * ((high >>> 20) & (layers - 1));
    const fraction = fullFraction(high, low);
    // Multiplying by ±1 avoids a branch that would be mispredicted half the time.
    out[at + i] = offset + scale * (fraction * table[pair] * (((high >> 31) & signMask) | 1));
    if (fraction >= table[pair + 1]) {
      misses[listed++] = at + i;
      misses[listed++] = high;
      misses[listed++] = low;
    }
  }
  return listed / 3;
}

export function etfCore(
  plan: Plan,
  words: Int32Array,
  out: Float64Array,
  at: number,
  count: number,
  misses: Int32Array,
): number {
  const { offset, scale } = plan;
  const { table, layers, signed, details } = plan.sampler as Layered;
  const signMask = signed ? -1 : 0;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const low = words[2 * i];
    const high = words[2 * i + 1];
    const layer = (high >>> 20) & (layers - 1);
    const fraction = fullFraction(high, low);
    const size = table[HEADER + 2 * layer] + fraction * table[HEADER + 2 * layer + 1];
    out[at + i] = offset + scale * (size * (((high >> 31) & signMask) | 1));
    if (fraction >= table[details + 3 * layer]) {
      misses[listed++] = at + i;
      misses[listed++] = high;
      misses[listed++] = low;
    }
  }
  return listed / 3;
}
