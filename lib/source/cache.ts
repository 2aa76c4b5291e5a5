/**
 * The cache of single draws. On the default engine a draw depends only on the key and the position, so it can be made
 * ahead of time. A column holds either a channel's words or a law's values, for the coming positions of one block. Each
 * of the few generators that are drawing in a burst has a set of columns. Each time a column is used up it is refilled
 * further ahead, like read-ahead in a file system. cache-policy.ts decides who gets a set, and when a column is filled.
 *
 * The cache lives in module-level arrays, because V8 compiles their addresses into the readers. Pages of memory that
 * are never touched cost nothing.
 */
import { float64Target, type Target } from "../backend/backend.js";
import { BLOCK, LANES } from "../engines/lanes.js";

export const SETS = 32;
/** A set has a column for each of this many channels, then one for each slot of laws. */
export const CHANNELS = 8;
export const COLUMNS = 24;
/** A block, and some padding that keeps columns out of each other's way in the processor's cache. */
export const COLUMN_LENGTH = 1032;
/** Set 0 stands for "no set". Its columns are always empty, so the readers need no separate test for that case. */
const ALL_COLUMNS = 792;

export const values: Float64Array = /* @__PURE__ */ ((): Float64Array =>
  new Float64Array(ALL_COLUMNS * COLUMN_LENGTH))();
export const cacheTarget: Target = /* @__PURE__ */ float64Target(values);
/**
 * The same memory, viewed as words (low, high). An uncached word is passed in words[0] and words[1], and an uncached
 * value in values[1].
 */
export const words: Int32Array = /* @__PURE__ */ ((): Int32Array => new Int32Array(values.buffer))();
/** For each column, the index in the block at which its valid entries end. */
export const ends: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** The token of the law whose values a column holds. */
export const owners: unknown[] = /* @__PURE__ */ ((): unknown[] => new Array(ALL_COLUMNS).fill(undefined))();
/**
 * A column is filled when its countdown of misses reaches 0, unless the generator's index has passed the deadline by
 * then.
 */
export const countdowns: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
const deadlines: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);
/** How many positions each column was last filled for. */
const lengths: Int32Array = /* @__PURE__ */ new Int32Array(ALL_COLUMNS);

const FIRST_LENGTH = 128;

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
export function shiftByBlock(first: number): void {
  for (let column = first; column < first + COLUMNS; column++) {
    ends[column] = Math.max(ends[column] - BLOCK, -BLOCK);
    deadlines[column] = Math.max(deadlines[column] - BLOCK, -1);
  }
}

/**
 * Schedules the column to be filled after `misses` more misses, provided that they average at most `spacing` positions
 * apart.
 */
export function expectMisses(column: number, index: number, misses: number, spacing: number): void {
  countdowns[column] = misses - 1;
  deadlines[column] = index + misses * spacing;
}

/** Whether a countdown that has reached 0 did so before its deadline. If it did not, it starts again. */
export function isDue(column: number, index: number, misses: number, spacing: number): boolean {
  if (index <= deadlines[column]) return true;
  expectMisses(column, index, misses, spacing);
  return false;
}

/**
 * Reserves a column from `index` on, and returns its end, which is at most `limit`. A single miss just past the end
 * triggers the next refill.
 */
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
