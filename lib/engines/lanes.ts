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

/** A lane's four words of state, and how many rows it has made; -1 before it is seeded. */
const LANE_LENGTH = 5;
const SLAB_LENGTH = 4080;
/** States are cut from shared arrays, since one array for each generator is twice as slow. */
let slab: Int32Array | undefined;
let slabUsed = SLAB_LENGTH;

/** What making one word costs in a lane that is ready, and what seeding the lane adds, in rows stepped over. */
export const WORD_COST = 4;
const SEEDING_COST = 16;

/** Makes the word `rows` rows on in the lane whose state is at `at`, as (low, high) at the start of `out`. */
function stepLane(states: Int32Array, at: number, rows: number, out: Int32Array): void {
  let s0 = states[at];
  let s1 = states[at + 1];
  let s2 = states[at + 2];
  let s3 = states[at + 3];
  let high = 0;
  let low = 0;
  for (let steps = 2 * rows + 2; steps > 0; steps--) {
    const sum = (s0 + s3) | 0;
    high = low;
    low = (((sum << 7) | (sum >>> 25)) + s0) | 0;
    const shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = (s3 << 11) | (s3 >>> 21);
  }
  states[at] = s0;
  states[at + 1] = s1;
  states[at + 2] = s2;
  states[at + 3] = s3;
  out[0] = low;
  out[1] = high;
}

/** One word from nothing, as (low, high) at the start of `out`. Returns its cost. */
export function loneWord(key: Key, channel: number, block: number, slot: number, out: Int32Array): number {
  seedLane(key, channel, block, slot & (LANES - 1));
  stepLane(cipher, 0, slot >> 4, out);
  return WORD_COST + SEEDING_COST + (slot >> 4);
}

/** The states of one channel's lanes, for a generator that draws a little at a time. */
export class Lanes {
  private readonly states: Int32Array;
  private readonly at: number;
  private readonly channel: number;
  private block: number = -1;
  private next: Lanes | undefined = undefined;

  constructor(channel: number) {
    if (slab === undefined || slabUsed === SLAB_LENGTH) [slab, slabUsed] = [new Int32Array(SLAB_LENGTH), 0];
    this.states = slab;
    this.at = slabUsed;
    this.channel = channel;
    slabUsed += LANES * LANE_LENGTH;
  }

  /** Like `loneWord`, but goes on from where the lane stands. */
  word(key: Key, channel: number, block: number, slot: number, out: Int32Array): number {
    if (channel !== this.channel) {
      this.next ??= new Lanes(channel);
      return this.next.word(key, channel, block, slot, out);
    }
    const states = this.states;
    if (block !== this.block) {
      for (let lane = 0; lane < LANES; lane++) states[this.at + LANE_LENGTH * lane + 4] = -1;
      this.block = block;
    }
    const at = this.at + LANE_LENGTH * (slot & (LANES - 1));
    const row = slot >> 4;
    const made = states[at + 4];
    states[at + 4] = row + 1;
    if (made >= 0 && made <= row) {
      stepLane(states, at, row - made, out);
      return WORD_COST + row - made;
    }
    const cost = loneWord(key, channel, block, slot, out);
    for (let i = 0; i < 4; i++) states[at + i] = cipher[i];
    return cost;
  }
}
