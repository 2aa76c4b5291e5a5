/**
 * The fallback's inner loops, over one block of the default engine. They use only module-level arrays, whose addresses
 * and lengths V8 compiles in. Running the engine in the same loop as the sampler takes a normal from 7 ns to 3.6.
 * Twin: native/kernels/primitives.inc
 */

import { BLOCK, LANES, seedLane } from "../engines/lanes.js";
import { cipher, type Key } from "../engines/threefry.js";
import { TWO_52 } from "../math/bits.js";
import type { Scaled } from "../plan/batch.js";
import type { Layered } from "../samplers/layered.js";

/** The most layers that leave a word 52 bits for its fraction. */
const MOST_LAYERS = 4096;

const values: Float64Array = /* @__PURE__ */ new Float64Array(BLOCK);
/** Element 0 is the list's length. Then comes (slot, high, low) for each miss. */
const missed: Int32Array = /* @__PURE__ */ new Int32Array(1 + 3 * BLOCK);
/** The fast path of the sampler that was loaded last, indexed by a word's top 12 bits. */
const lefts: Float64Array = /* @__PURE__ */ new Float64Array(MOST_LAYERS);
const slopes: Float64Array = /* @__PURE__ */ new Float64Array(MOST_LAYERS);
const thresholds: Float64Array = /* @__PURE__ */ new Float64Array(MOST_LAYERS);
/** The tables that were loaded last. Keeping the sampler instead would keep a user's density alive. */
let loaded: Float64Array[] | undefined;

/** Where a word's sign bit lands in the index. */
const NEGATIVE = 2048;

const cores: WeakMap<Layered, Float64Array[]> = /* @__PURE__ */ new WeakMap();

/**
 * Returns five tables: lefts, slopes, thresholds, negated lefts and negated slopes. They are scaled by powers of two,
 * so that the fraction can be used as a whole number of steps of 2^-52.
 */
function tabulate(sampler: Layered): Float64Array[] {
  const layers = Array.from({ length: sampler.layers }, (_: unknown, layer: number): readonly number[] =>
    sampler.coreOf(layer),
  );
  return [1, 1 / TWO_52, TWO_52, -1, -1 / TWO_52].map(
    (factor: number, i: number): Float64Array =>
      Float64Array.from(layers, (core: readonly number[]): number => core[i % 3] * factor),
  );
}

function load(sampler: Layered): void {
  if (!cores.has(sampler)) cores.set(sampler, tabulate(sampler));
  const core = cores.get(sampler) as Float64Array[];
  if (loaded === core) return;
  [lefts, slopes, thresholds].forEach((table: Float64Array, i: number): void => {
    table.set(core[i]);
    if (sampler.signed) table.set(core[i === 2 ? i : i + 3], NEGATIVE);
  });
  loaded = core;
}

/**
 * The fast path for one lane, whose state is in `cipher`, up to slot `end`. It repeats the xoshiro128++
 * steps of engines/lanes.ts, to keep the words in registers.
 */
function sampleLane(lane: number, end: number, indexMask: number, offset: number, scale: number): void {
  let s0 = cipher[0];
  let s1 = cipher[1];
  let s2 = cipher[2];
  let s3 = cipher[3];

  for (let slot = lane | 0; slot < end; slot = (slot + LANES) | 0) {
    let sum = (s0 + s3) | 0;
    const high = (((sum << 7) | (sum >>> 25)) + s0) | 0;
    let shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = (s3 << 11) | (s3 >>> 21);
    sum = (s0 + s3) | 0;
    const low = (((sum << 7) | (sum >>> 25)) + s0) | 0;
    shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = (s3 << 11) | (s3 >>> 21);
    // Looking the sign up with the layer avoids a branch that would be mispredicted half the time.
    const at = (high >>> 20) & indexMask;
    const steps = (high & 0xfffff) * 4294967296 + ((low >>> 0) + 0.5);
    values[slot] = offset + scale * (lefts[at] + steps * slopes[at]);
    if (steps >= thresholds[at]) {
      const listed = missed[0];
      missed[listed] = slot;
      missed[listed + 1] = high;
      missed[listed + 2] = low;
      missed[0] = listed + 3;
    }
  }
}

/** The fast path of a ziggurat or an ETF. Lists misses as (index from `at`, high, low), and returns their number. */
export function layeredCore(
  scaled: Scaled,
  key: Key,
  position: number,
  out: Float64Array,
  at: number,
  count: number,
  misses: Int32Array,
): number {
  const sampler = scaled.sampler as Layered;
  load(sampler);
  const begin = position & (BLOCK - 1);
  missed[0] = 1;

  for (let lane = 0; lane < LANES; lane++) {
    seedLane(key, scaled.channel, Math.floor(position / BLOCK), lane);
    sampleLane(
      lane,
      begin + count,
      (sampler.layers - 1) | (sampler.signed ? NEGATIVE : 0),
      scaled.offset,
      scaled.scale,
    );
  }
  out.set(count === BLOCK ? values : values.subarray(begin, begin + count), at);
  let kept = 0;
  for (let i = 1; i < missed[0]; i += 3) {
    if (missed[i] < begin) continue;
    misses[kept++] = missed[i] - begin;
    misses[kept++] = missed[i + 1];
    misses[kept++] = missed[i + 2];
  }
  return kept / 3;
}
