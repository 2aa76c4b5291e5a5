/**
 * The default engine's first words. A block of 1024 positions is 64 rows of 16 lanes; each lane is
 * a xoshiro128++ (Blackman and Vigna 2021) whose state is Threefry of its block, lane and channel.
 * Twin: native/engines/lanes.inc
 */
import { TWO_32 } from "../math/bits.js";
import { cipher, type Key, PURPOSE_LANE, threefry } from "./threefry.js";

export const BLOCK = 1024;
export const LANES = 16;

/** Runs one lane through `skip` rows, then writes words (low, high) at `at` and every 16th slot below `end`. */
function runLane(skip: number, out: Int32Array, at: number, end: number): void {
  let s0 = cipher[0];
  let s1 = cipher[1];
  let s2 = cipher[2];
  let s3 = cipher[3];
  for (let i = 2 * (at - skip * LANES), stop = 2 * end; i < stop; i += 2 * LANES) {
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
    if (i >= 2 * at) {
      out[i] = low;
      out[i + 1] = high;
    }
  }
}

/** Leaves a lane's starting state in `cipher`. */
export function seedLane(key: Key, channel: number, block: number, lane: number): void {
  threefry(key, block | 0, (block / TWO_32) | 0, lane, PURPOSE_LANE | channel);
}

/** The words of `count` positions within one block, into `out` from slot `at`. */
export function laneWords(
  key: Key,
  channel: number,
  position: number,
  out: Int32Array,
  at: number,
  count: number,
): void {
  const block = Math.floor(position / BLOCK);
  const offset = position & (BLOCK - 1);
  for (let i = 0; i < count && i < LANES; i++) {
    seedLane(key, channel, block, (offset + i) & (LANES - 1));
    runLane((offset + i) >> 4, out, at + i, at + count);
  }
}
