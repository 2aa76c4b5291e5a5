/** Fisher-Yates, whole or in part. The step with `size` items left takes one position, and draws an integer below it. */

import { CHUNK } from "../backend/misses.js";
import { isList, wrongType } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import type { NumberArray } from "../plan/plan.js";
import type { EngineSource } from "../source/engine-source.js";
import { drawIndices, isPlanned, planIndices, runLength, singleIndices } from "./indices.js";

/** Lent out, since a user's source or a proxy of an array may itself shuffle. */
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

/** Takes the first `steps` steps, which settle as many items at the end. */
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

/** Room for the tables of a short pick. No user's code runs while they are in use. */
const keptTables: Int32Array = /* @__PURE__ */ new Int32Array(8192);

/** The items that the first `steps` steps settle in an array of 0 to size - 1, which is never made. */
export function pickSparsely(source: EngineSource, size: number, picks: Float64Array, steps: number): void {
  drawIndices(source, size, 1, picks, steps);
  if (steps > 8 || !areApart(picks, steps, size - steps)) followMoves(size, picks, steps);
}

/** Whether no two are equal and all are below `bound`, so that each step finds the item that began there. */
function areApart(picks: Float64Array, count: number, bound: number): boolean {
  for (let i = 0; i < count; i++) {
    if (picks[i] >= bound) return false;
    for (let j = 0; j < i; j++) if (picks[j] === picks[i]) return false;
  }
  return true;
}

/**
 * Turns the places that the steps drew into the items that they found there. Only the items of the last `steps` places
 * move. Place size - 1 - i holds the item that began `tables[i]` places after it, and a hash table after those finds
 * the latest step that put an item in any other place.
 */
function followMoves(size: number, picks: Float64Array, steps: number): void {
  const shift = Math.clz32(2 * steps + 1);
  const mask = -1 >>> shift;
  // After the hash table, the step whose item each step settles, counted from 1, or 0 for the one that it drew.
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
