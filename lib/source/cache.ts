/**
 * The one cache of single draws on the default engine. A draw depends only on key and position, so anything can be
 * made ahead. A column holds one thing for the coming positions of a block: a channel's words, or a law's values.
 * A set of columns is lent to each of the few generators that are drawing in a burst. A column is filled once it
 * has been missed often enough to pay, and further ahead each time that it is used up, as a file is read ahead.
 *
 * It is all in this module's own arrays, whose addresses V8 compiles in. Pages that are never used take no memory.
 */
import { float64Target, type Target } from "../backend/backend.js";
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
export const cacheTarget: Target = /* @__PURE__ */ float64Target(values);
/** The same memory as words (low, high). A word that is not cached is put first, and a value second. */
export const words: Int32Array = /* @__PURE__ */ ((): Int32Array => new Int32Array(values.buffer))();
/** A column is valid from its generator's index in the block up to its end. */
export const ends: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** The token of the law whose values a column holds. */
export const owners: unknown[] = /* @__PURE__ */ ((): unknown[] => new Array(ALL_COLUMNS).fill(undefined))();
/** A column is filled if its countdown of misses runs out before its generator passes its deadline. */
export const countdowns: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
const deadlines: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** How many positions each column was last filled for. */
const lengths: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);

const FIRST_LENGTH = 128;

export interface Borrower {
  /** Its set has gone to another. */
  evict(): void;
}

const borrowers: (Borrower | undefined)[] = [];
let lastSet = 0;

/** Lends the set that was lent longest ago, empty. Returns its first column. */
export function lend(borrower: Borrower): number {
  lastSet = (lastSet % SETS) + 1;
  borrowers[lastSet]?.evict();
  borrowers[lastSet] = borrower;
  clear(lastSet * COLUMNS);
  return lastSet * COLUMNS;
}

/** Ends the loan of the set that begins at this column, so that the cache no longer keeps its borrower alive. */
export function takeSet(first: number): void {
  borrowers[first / COLUMNS]?.evict();
  borrowers[first / COLUMNS] = undefined;
}

export function close(column: number): void {
  ends[column] = -BLOCK;
}

export function clear(first: number): void {
  for (let column = first; column < first + COLUMNS; column++) {
    close(column);
    countdowns[column] = 0;
    deadlines[column] = -1;
  }
}

/** Counts a set's ends and deadlines from the start of the next block. */
export function turnBlock(first: number): void {
  for (let column = first; column < first + COLUMNS; column++) {
    ends[column] = Math.max(ends[column] - BLOCK, -BLOCK);
    deadlines[column] = Math.max(deadlines[column] - BLOCK, -1);
  }
}

/** Has the column filled at its `misses`-th miss after `index`, if they come on average at most `spacing` apart. */
export function expectMisses(column: number, index: number, misses: number, spacing: number): void {
  countdowns[column] = misses - 1;
  deadlines[column] = index + misses * spacing;
}

/** For a countdown that has run out: whether it did so in time. If not, it starts again. */
export function isDue(column: number, index: number, misses: number, spacing: number): boolean {
  if (index <= deadlines[column]) return true;
  expectMisses(column, index, misses, spacing);
  return false;
}

/** Opens a column from `index` on, and returns its end, which is at most `limit`. One miss soon after it will do. */
export function extend(column: number, owner: unknown, index: number, limit: number, spacing: number): number {
  const goesOn = owners[column] === owner && index - ends[column] < FIRST_LENGTH;
  const length = goesOn ? Math.min(2 * lengths[column], BLOCK) : FIRST_LENGTH;
  const end = Math.min(index + length + length / 2 > BLOCK ? BLOCK : (index + length) & -LANES, limit);
  owners[column] = owner;
  lengths[column] = length;
  ends[column] = end;
  expectMisses(column, end, 1, 2 * spacing);
  return end;
}
