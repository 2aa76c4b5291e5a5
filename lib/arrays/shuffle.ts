/** Fisher-Yates, whole or in part. The step with `size` items left takes one position, and draws an integer below it. */

import { CHUNK } from "../backend/misses.js";
import { wrongType } from "../checks.js";
import { BLOCK } from "../engines/lanes.js";
import { TWO_32 } from "../math/bits.js";
import { drawInteger, planInteger } from "../samplers/integer.js";
import { type NumberArray, Plan } from "../plan/plan.js";
import { lazy } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { EngineSource } from "../source/engine-source.js";
import { borrowChunk, returnChunk } from "./fill.js";
import { isDetached, typeOf } from "./output.js";

/** Below this many steps, single draws are faster than a plan. */
const SHORTEST_PLANNED = 256;

const sizes: Float64Array = /* @__PURE__ */ new Float64Array(CHUNK);
const plan: () => Plan = /* @__PURE__ */ lazy((): Plan => {
  const made = new Plan();
  return made.end(planInteger(made, 0, 0, v.each(made, sizes, 1, Infinity)), undefined);
});

/** Calls `use` with the integers of `steps` steps from `size` down, a chunk at a time, in `picks`. */
function forEachChunk(
  source: EngineSource,
  size: number,
  steps: number,
  picks: Float64Array | Uint32Array,
  use: (size: number, count: number) => void,
): void {
  source.checkRoom(steps);
  for (let done = 0, count = 0; done < steps; done += count) {
    const first = size - done;
    count = Math.min(steps - done, CHUNK - (source.position & (BLOCK - 1)));
    if (count >= SHORTEST_PLANNED && source.sequence === undefined && source.backend().kernel !== undefined) {
      for (let i = 0; i < count; i++) sizes[i] = first - i;
      source.run(plan(), { array: picks, least: 0, most: first - 1 }, 0, count, 1);
    } else {
      for (let i = 0; i < count; i++) picks[i] = source.end(drawInteger(source, 0, first - i));
    }
    use(first, count);
  }
}

/** Lent out, since a proxy of an array may itself shuffle. */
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
  const isTyped = typeOf(array) !== undefined;
  if (
    isTyped ? isDetached(array as NumberArray) : !Array.isArray(array) || (Object.isFrozen(array) && array.length > 0)
  ) {
    throw wrongType("shuffle", "array", "a writable array or typed array", array);
  }
  return array.length;
}

/** Takes the first `steps` steps, which settle as many items at the end. */
export function shuffleLast(source: EngineSource, items: { readonly length: number }, steps: number): void {
  const type = typeOf(items);
  const swap: Swaps = type === undefined ? swapInArray : type === "Int32Array" ? swapInt32 : swapInTyped;
  const picks = idlePicks ?? new Uint32Array(CHUNK);
  idlePicks = undefined;
  forEachChunk(source, items.length, steps, picks, (size: number, count: number): void =>
    swap(items as never, picks, size, count),
  );
  idlePicks = picks;
}

/** Open addressing, as (place + 1, item). One small table is kept. */
const KEPT_SLOTS = 4096;
const keptTable: Float64Array = /* @__PURE__ */ new Float64Array(8192);

/** The items that the first `steps` steps settle in an array of 0 to size - 1, which is never made: only moved items are noted. */
export function pickSparsely(source: EngineSource, size: number, steps: number): number[] {
  const shift = Math.clz32(4 * steps + 1) + 1;
  const slots = 1 << (32 - shift);
  const table = slots <= KEPT_SLOTS ? keptTable.fill(0, 0, 2 * slots) : new Float64Array(2 * slots);
  const find = (place: number): number => {
    let slot = Math.imul(place ^ (place / TWO_32), 0x9e3779b1) >>> shift;
    while (table[2 * slot] !== 0 && table[2 * slot] !== place + 1) slot = (slot + 1) & (slots - 1);
    return 2 * slot;
  };
  const settled = new Array<number>(steps);
  const picks = borrowChunk(CHUNK);
  forEachChunk(source, size, steps, picks, (left: number, count: number): void => {
    for (let i = 0; i < count; i++) {
      const last = find(left - i - 1);
      const moved = table[last] === 0 ? left - i - 1 : table[last + 1];
      const other = find(picks[i]);
      settled[size - left + i] = table[other] === 0 ? picks[i] : table[other + 1];
      table[other] = picks[i] + 1;
      table[other + 1] = moved;
    }
  });
  returnChunk(picks);
  return settled;
}
