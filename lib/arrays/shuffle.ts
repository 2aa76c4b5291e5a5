/** Fisher-Yates, whole or in part. The step with `size` items left takes one position, and draws an integer below it. */

import { CHUNK } from "../backend/misses.js";
import { isList, wrongType } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import type { NumberArray } from "../plan/plan.js";
import type { EngineSource } from "../source/engine-source.js";
import { drawIndices, isPlanned, planIndices, runLength, singleIndices } from "./indices.js";

/** Kept for reuse. It is taken while in use, because a user's source or a Proxy of an array may itself shuffle. */
let idlePicks: Uint32Array | undefined;

type Swaps = (items: never, picks: Uint32Array, size: number, count: number) => void;

// The same loop three times, since V8 is fast only in one that has met few kinds of array.
function swapInt32(items: Int32Array, picks: Uint32Array, size: number, count: number): void {
  for (let i = 0, last = size - 1; i < count; i++, last--) {
    const other = picks[i];
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}

function swapInArray(items: unknown[], picks: Uint32Array, size: number, count: number): void {
  for (let i = 0, last = size - 1; i < count; i++, last--) {
    const other = picks[i];
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}

function swapInTyped(items: NumberArray, picks: Uint32Array, size: number, count: number): void {
  for (let i = 0, last = size - 1; i < count; i++, last--) {
    const other = picks[i];
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}

/** The length of an array that `shuffle` may rearrange. */
export function checkShuffled(array: { readonly length: number }): number {
  const isWritable = Array.isArray(array)
    ? array.length === 0 || Object.isExtensible(array) || !Object.isFrozen(array)
    : isList(array);
  if (!isWritable) throw wrongType("shuffle", "array", "a writable array or typed array", array);
  return array.length;
}

/** Runs the first `steps` steps of the shuffle, which fix the last `steps` items. */
export function shuffleLast(source: EngineSource, items: { readonly length: number }, steps: number): void {
  source.checkRoom(steps);
  const swap: Swaps = Array.isArray(items) ? swapInArray : items instanceof Int32Array ? swapInt32 : swapInTyped;
  const picks = idlePicks ?? new Uint32Array(CHUNK);
  idlePicks = undefined;
  for (let size = items.length, left = steps, count = 0; left > 0; size -= count, left -= count) {
    count = runLength(source, left);
    if (isPlanned(source, count)) planIndices(source, size, 1, picks, count);
    else singleIndices(source, size, 1, picks, count);
    swap(items as never, picks, size, count);
  }
  idlePicks = picks;
}

/** Working space for a small sample. It can be shared, because no user code runs while it is in use. */
const keptTables: Int32Array = /* @__PURE__ */ new Int32Array(8192);

/** The items that the first `steps` steps would pick from the array 0, 1, ..., size - 1, without making that array. */
export function pickSparsely(source: EngineSource, size: number, picks: Float64Array, steps: number): void {
  drawIndices(source, size, 1, picks, steps);
  if (steps > 8 || !areApart(picks, steps, size - steps)) followMoves(size, picks, steps);
}

/**
 * Whether the drawn indices are all different and all below `bound`. If so, no step finds an item that an earlier step
 * moved.
 */
function areApart(picks: Float64Array, count: number, bound: number): boolean {
  for (let i = 0; i < count; i++) {
    if (picks[i] >= bound) return false;
    for (let j = 0; j < i; j++) if (picks[j] === picks[i]) return false;
  }
  return true;
}

/**
 * Replaces the index that each step drew by the item that it would have found there. A step only ever moves an item
 * from the last `steps` positions. `tables[i]` says which of those items is at position size - 1 - i, as an offset from
 * that position. A hash table follows, which gives the latest step that put an item at any other position.
 */
function followMoves(size: number, picks: Float64Array, steps: number): void {
  const shift = Math.clz32(2 * steps + 1);
  const mask = -1 >>> shift;
  // The third table says, for each step, which earlier step's item it picks, counting from 1. It holds 0 if the drawn
  // position still has its original item.
  const [slots, settled] = [steps, steps + mask + 1];
  const tables = settled + steps <= keptTables.length ? keptTables : new Int32Array(settled + steps);
  if (tables === keptTables) for (let i = 0; i < settled + steps; i++) tables[i] = 0;
  for (let i = 0; i < steps; i++) {
    const place = picks[i];
    if (place >= size - steps) {
      const later = (size - 1 - place) | 0;
      tables[settled + i] = later - tables[later] + 1;
      tables[later] = later - i + tables[i];
      continue;
    }
    let slot = Math.imul(place < TWO_32 ? place : place ^ (place / TWO_32), 0x9e3779b1) >>> shift;
    while (tables[slots + slot] !== 0 && picks[tables[slots + slot] - 1] !== place) slot = (slot + 1) & mask;
    const earlier = tables[slots + slot];
    if (earlier !== 0) tables[settled + i] = earlier - tables[earlier - 1];
    tables[slots + slot] = i + 1;
  }
  for (let i = 0; i < steps; i++) if (tables[settled + i] !== 0) picks[i] = size - tables[settled + i];
}
