/**
 * The one cache of single draws on the default engine. A draw depends only on key and position, so anything can be
 * made ahead. A column holds one thing for the coming positions of a block: a channel's words, or a law's values.
 * A set of columns is lent to each of the few generators that are drawing in a burst. A column is filled once it
 * has been missed often enough to pay, and further ahead each time that it is used up, as a file is read ahead.
 *
 * It is all in this module's own arrays, whose addresses V8 compiles in. Pages that are never used take no memory.
 */
import { BLOCK, LANES } from "../engines/lanes.js";

export const SETS = 32;
/** A set has a column for each of this many channels, then one for each slot of laws. */
export const CHANNELS = 8;
const COLUMNS = 24;
/** A block, and some padding that keeps columns out of each other's way in the processor's cache. */
export const STRIDE = 1032;
/** The first set is that of generators which hold none. Nothing in it is ever valid. */
const ALL_COLUMNS = 792;

export const values: Float64Array = /* @__PURE__ */ ((): Float64Array => new Float64Array(ALL_COLUMNS * STRIDE))();
/** The same memory as words (low, high). The first word is where one that is not cached is put. */
export const words: Int32Array = /* @__PURE__ */ ((): Int32Array => new Int32Array(values.buffer))();
/** A column is valid from its generator's index in the block up to its end. */
export const ends: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** The law whose values a column holds. */
export const owners: unknown[] = /* @__PURE__ */ Array.from({ length: ALL_COLUMNS });
/** A leaky bucket for each column: a miss moves its mark ahead of the index, and the index catches up. */
const marks: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** How many positions each column was last filled for. */
const lengths: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);

/** Marks count quarters of a position. */
export const QUARTERS = 4;
const FIRST_LENGTH = 128;

export interface Borrower {
  /** Its set has gone to another. */
  evict(): void;
}

const borrowers: Borrower[] = [];
let lastSet = 0;

/** Lends the set that was lent longest ago, empty. Returns its first column. */
export function lend(borrower: Borrower): number {
  lastSet = (lastSet % SETS) + 1;
  borrowers[lastSet]?.evict();
  borrowers[lastSet] = borrower;
  clear(lastSet * COLUMNS);
  return lastSet * COLUMNS;
}

export function clear(first: number): void {
  for (let column = first; column < first + COLUMNS; column++) {
    ends[column] = -BLOCK;
    marks[column] = 0;
  }
}

/** Counts a set's ends and marks from the start of the next block. */
export function turnBlock(first: number): void {
  for (let column = first; column < first + COLUMNS; column++) {
    ends[column] = Math.max(ends[column] - BLOCK, -BLOCK);
    marks[column] = Math.max(marks[column] - QUARTERS * BLOCK, 0);
  }
}

/** Notes a miss that is worth `gain`, and returns how far the column's misses are ahead of its index. */
export function noteMiss(column: number, index: number, gain: number): number {
  const ahead = (marks[column] - (index << 2)) | 0;
  // Without a branch, which a mix of draws would often mispredict.
  const lead = ((ahead & ~(ahead >> 31)) + gain) | 0;
  marks[column] = (index << 2) + lead;
  return lead;
}

export function setLead(column: number, index: number, lead: number): void {
  marks[column] = QUARTERS * index + lead;
}

/**
 * Opens a column from `index` on, and returns its end, which is at most `limit`. A miss soon after that end
 * will have `lead`, and so fill it again at once.
 */
export function extend(column: number, owner: unknown, index: number, limit: number, lead: number): number {
  const goesOn = owners[column] === owner && index - ends[column] < FIRST_LENGTH;
  const length = goesOn ? Math.min(2 * lengths[column], BLOCK) : FIRST_LENGTH;
  const end = Math.min(index + length + length / 2 > BLOCK ? BLOCK : (index + length) & -LANES, limit);
  owners[column] = owner;
  lengths[column] = length;
  ends[column] = end;
  setLead(column, end, lead);
  return end;
}
