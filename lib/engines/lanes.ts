/**
 * The default engine's first words. A block of 1024 positions is 64 rows of 16 lanes; each lane is
 * a xoshiro128++ (Blackman and Vigna 2021) whose state is Threefry of its block, lane and channel.
 * Twin: native/engines/lanes.inc
 */

import { TWO_32 } from "../math/bits.js";
import { cipher, type Key, PURPOSE_LANE, threefry } from "./threefry.js";

export const BLOCK = 1024;
export const LANES = 16;

/** The positions from this one to the end of its block. */
export function leftInBlock(position: number): number {
  return BLOCK - (position & (BLOCK - 1));
}

/** One block's words as (low, high). V8 compiles in the address of a module's own array. */
const blockWords: Int32Array = /* @__PURE__ */ new Int32Array(2 * BLOCK);

/** Runs one lane, whose state is in `cipher`, up to slot `end`. */
function runLane(lane: number, end: number): void {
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
    blockWords[slot << 1] = low;
    blockWords[(slot << 1) | 1] = high;
  }
}

/** Leaves a lane's starting state in `cipher`. */
export function seedLane(key: Key, channel: number, block: number, lane: number): void {
  threefry(key, block | 0, (block / TWO_32) | 0, lane, PURPOSE_LANE | channel);
}

/** The words of `count` positions, as (low, high), into `out` from slot `at`. */
export function laneWords(
  key: Key,
  channel: number,
  position: number,
  out: Int32Array,
  at: number,
  count: number,
): void {
  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(count - done, leftInBlock(position + done));
    wordsInBlock(key, channel, position + done, out, at + done, length);
  }
}

function wordsInBlock(key: Key, channel: number, position: number, out: Int32Array, at: number, count: number): void {
  const block = Math.floor(position / BLOCK);
  const offset = position & (BLOCK - 1);
  for (let i = 0; i < count && i < LANES; i++) {
    const lane = (offset + i) & (LANES - 1);
    seedLane(key, channel, block, lane);
    runLane(lane, offset + count);
  }
  out.set(count === BLOCK ? blockWords : blockWords.subarray(2 * offset, 2 * (offset + count)), 2 * at);
}
