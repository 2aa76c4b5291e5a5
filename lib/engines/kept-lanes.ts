/** Lane words for a generator that draws a little at a time: from nothing at first, and then from lanes that it keeps. */

import { BLOCK, LANES, seedLane } from "./lanes.js";
import { cipher, type Key } from "./threefry.js";

/** What a word from a kept row costs, and one from nothing besides its rows, in the time of stepping over one row. */
const KEPT_COST = 3;
const SEEDING_COST = 20;
/** Lanes are started after this many words from nothing, which have then cost half as much as that does. */
export const SEEDED_WORDS = 8;
/** Lanes that are at most this many rows behind catch up. */
const MOST_BEHIND = 4;

/**
 * Many generators share each slab, since one array for each is twice as slow. Their rows lie together at its start,
 * so that a population's turn reads few bytes, and in order. One that outlives the others keeps all of it, 3 KB.
 */
const SHARERS = 8;
const ROW_LENGTH = 32;
const STATES_LENGTH = 64;
let slab: Int32Array | undefined;
let sharers = SHARERS;

/** Makes the word `rows` rows on in the lane whose state is at `at`, as (low, high) in `out` from index `to`. */
function stepLane(states: Int32Array, at: number, rows: number, out: Int32Array, to: number): void {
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
  out[to] = low;
  out[to + 1] = high;
}

/** One word from nothing, as (low, high) at the start of `out`. Returns its cost. */
export function seededWord(key: Key, channel: number, block: number, slot: number, out: Int32Array): number {
  seedLane(key, channel, block, slot & (LANES - 1));
  stepLane(cipher, 0, slot >> 4, out, 0);
  return SEEDING_COST + (slot >> 4);
}

/** One channel's 16 lane states, and the row of words that they made last. */
export class KeptLanes {
  private readonly slab: Int32Array;
  private readonly rowAt: number;
  private readonly channel: number;
  private block: number = -1;
  private row: number = 0;
  /** The words from nothing since the lanes were last of use. */
  private seededWords: number;
  private next: KeptLanes | undefined = undefined;

  constructor(channel: number, seededWords: number) {
    if (slab === undefined || sharers === SHARERS)
      [slab, sharers] = [new Int32Array(SHARERS * (ROW_LENGTH + STATES_LENGTH)), 0];
    this.slab = slab;
    this.rowAt = ROW_LENGTH * sharers++;
    this.channel = channel;
    this.seededWords = seededWords;
  }

  /** Like `seededWord`. */
  word(key: Key, channel: number, block: number, slot: number, out: Int32Array): number {
    if (slot >> 4 !== this.row || block !== this.block || channel !== this.channel)
      return this.wordElsewhere(key, channel, block, slot, out);
    const at = this.rowAt + ((slot & (LANES - 1)) << 1);
    out[0] = this.slab[at];
    out[1] = this.slab[at + 1];
    return KEPT_COST;
  }

  private wordElsewhere(key: Key, channel: number, block: number, slot: number, out: Int32Array): number {
    if (channel !== this.channel) {
      this.next ??= new KeptLanes(channel, 0);
      return this.next.word(key, channel, block, slot, out);
    }
    const row = slot >> 4;
    const behind = (block - this.block) * (BLOCK / LANES) + row - this.row;
    if (this.block < 0 || behind < 0 || behind > MOST_BEHIND) {
      // Only neighbouring words count, so that far seeks never start the lanes.
      if (this.block < 0 && row !== this.row && row !== this.row + 1) this.seededWords = 0;
      this.block = -1;
      this.row = row;
      if (this.seededWords++ < SEEDED_WORDS) return seededWord(key, channel, block, slot, out);
    }
    const { slab: own, rowAt } = this;
    const statesAt = SHARERS * ROW_LENGTH + 2 * rowAt;
    const skipped = block === this.block ? behind - 1 : row;
    for (let lane = 0; lane < LANES && block !== this.block; lane++) {
      seedLane(key, channel, block, lane);
      for (let i = 0; i < 4; i++) own[statesAt + 4 * lane + i] = cipher[i];
    }
    for (let lane = 0; lane < LANES; lane++) stepLane(own, statesAt + 4 * lane, skipped, own, rowAt + 2 * lane);
    this.block = block;
    this.row = row;
    this.seededWords = 0;
    return this.word(key, channel, block, slot, out);
  }
}
