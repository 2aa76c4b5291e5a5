/** The fallback's fill of a ziggurat or an ETF on a classic engine: the fast path, in one loop over the engine's batch. */

import type { SequentialWords } from "../engines/sequential-words.js";
import type { Scaled } from "../plan/batch.js";
import type { Plan } from "../plan/plan.js";
import { ETF } from "../plan/sampler.js";
import { fullFraction, HEADER, type Layered } from "../samplers/layered.js";

/** Writes values from index `from` until a miss, the end of the batch, or `end`. Returns the index after the last. */
function fillUntilMiss(
  { sampler, offset, scale }: Scaled,
  words: SequentialWords,
  out: Float64Array,
  from: number,
  end: number,
): number {
  const { table, details, layers, signed, kind } = sampler as Layered;
  const { outputs } = words;
  const [mask, signMask, isEtf] = [(layers - 1) | 0, signed ? -1 : 0, kind === ETF];
  const stop = Math.min(end, from + ((words.size - words.used) >> 1)) | 0;
  let used = words.used | 0;
  let to = from | 0;
  for (; to < stop; to++, used += 2) {
    const high = outputs[used];
    const layer = (high >>> 20) & mask;
    const pair = HEADER + 2 * layer;
    const fraction = fullFraction(high, outputs[used + 1]);
    if (!(fraction < table[isEtf ? details + 3 * layer : pair + 1])) break;
    const size = isEtf ? table[pair] + fraction * table[pair + 1] : fraction * table[pair];
    out[to] = offset + scale * (size * (((high >> 31) & signMask) | 1));
  }
  words.used = used;
  return to;
}

/** For a plan of one sampler, as `JsBackend.canRun` requires. */
export function fillLayered(plan: Plan, words: SequentialWords, out: Float64Array, from: number, end: number): void {
  const scaled = plan.singleSampler as Scaled;
  for (let to = from; to < end; ) {
    to = fillUntilMiss(scaled, words, out, to, end);
    if (to < end) out[to++] = scaled.offset + scaled.scale * scaled.sampler.draw(words);
  }
  plan.rows?.finish(out.subarray(from), end - from);
}
