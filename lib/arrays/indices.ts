/**
 * Draws many indices for shuffles and picks. Their upper bound either stays the same, or falls by one at each position.
 */

import { CACHED_INDICES, UNCACHED_INDICES } from "../backend/break-even.js";
import { CHUNK } from "../backend/misses.js";
import { BLOCK } from "../engines/lanes.js";
import { lazy } from "../lazy.js";
import { Plan, withConstants } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import { COLUMN_LENGTH, ends, words } from "../source/cache.js";
import type { EngineSource } from "../source/engine-source.js";
import { isBackendFaster } from "../source/route.js";

/**
 * The i-th bound is a + b * i. Here a and b are the constants of the plan's second step, and each call replaces them.
 */
function planFor(isSequential: boolean): () => Plan {
  return lazy((): Plan => {
    const made = new Plan(isSequential);
    const ramp = Float64Array.from({ length: CHUNK }, (_: unknown, i: number): number => i);
    return made.end(planInteger(made, 0, 0, v.affine(1, 1, v.each(made, ramp, 0, CHUNK))), undefined);
  });
}

const PLANS: readonly (() => Plan)[] = [/* @__PURE__ */ planFor(false), /* @__PURE__ */ planFor(true)];

/** Working space for one batch of indices. It can be shared, because no user code runs while it is in use. */
const run: Float64Array = /* @__PURE__ */ new Float64Array(CHUNK);

/** Whether a run of this length is faster by the kernels than by single draws. */
export function isPlanned(source: EngineSource, count: number): boolean {
  const { supply, base } = source;
  return (
    !supply.callsUser &&
    isBackendFaster(source.backend, base === 0 || supply.isSequential ? UNCACHED_INDICES : CACHED_INDICES, count)
  );
}

/** A batch ends at the end of a block, so that no block's lanes are seeded twice. */
export function runLength(source: EngineSource, left: number): number {
  return Math.min(left, CHUNK - (source.position & (BLOCK - 1)));
}

/** At most CHUNK integers by the kernels, of which the i-th is below size - fall * i. */
export function planIndices(
  source: EngineSource,
  size: number,
  fall: number,
  out: Float64Array | Uint32Array,
  count: number,
): void {
  const own = withConstants(PLANS[+source.supply.isSequential](), 1, size, -fall);
  source.run(own, { array: out, least: 0, most: size - 1 }, 0, count, 1);
}

/** For bounds up to this size, the high half of a word nearly always determines the index. */
const SMALL = 0x100000;

/**
 * The index below `bound` for a word with this high half. Returns -1 if the product is so close to an integer that the
 * low half matters.
 */
function indexOf(high: number, bound: number): number {
  return ~Math.imul(high, bound) >>> 0 < 2 * bound ? -1 : (((high >>> 0) * bound) / 4294967296) | 0;
}

/** One whole draw of an integer below `size`. */
export function drawIndex(source: EngineSource, size: number): number {
  const { base, index } = source;
  const quick = index < ends[base] && size <= SMALL ? indexOf(words[2 * (base * COLUMN_LENGTH + index) + 1], size) : -1;
  return quick < 0 ? +source.end(drawInteger(source, 0, size)) : source.end(quick);
}

/**
 * Like `planIndices`, without the kernels. It reads cached words in a tight loop, which saves the source's checks and
 * two divisions for each.
 */
export function singleIndices(
  source: EngineSource,
  size: number,
  fall: number,
  out: Float64Array | Uint32Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const { base, index } = source;
    const first = i;
    const end = size > SMALL ? i : Math.min(i + ends[base] - index, count);
    for (
      let at = 2 * (base * COLUMN_LENGTH + index) + 1, bound = (size - fall * i) | 0;
      i < end;
      i++, at += 2, bound -= fall
    ) {
      const quick = indexOf(words[at], bound);
      if (quick < 0) break;
      out[i] = quick;
    }
    source.index += i - first;
    if (i < count) out[i] = source.end(drawInteger(source, 0, size - fall * i));
  }
}

/** Like `planIndices`, for any count, by whichever way is faster. */
export function drawIndices(source: EngineSource, size: number, fall: number, out: Float64Array, count: number): void {
  if (!isPlanned(source, count)) {
    singleIndices(source, size, fall, out, count);
    return;
  }
  for (let done = 0, length = 0; done < count; done += length) {
    length = runLength(source, count - done);
    planIndices(source, size - fall * done, fall, done === 0 ? out : run, length);
    if (done > 0) out.set(run.subarray(0, length), done);
  }
}
