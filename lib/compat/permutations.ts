/** How each program shuffles, and how it draws k different integers from 0 to n - 1. */

import { outOfRange } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import {
  type Below,
  type Bits,
  libstdcxxBelow,
  maskedBelow,
  numpyBelow,
  pythonBelow,
  rBelow,
} from "./bounded-integers.js";

export interface Shuffled {
  readonly length: number;
  [index: number]: unknown;
}

/** V8's limit on the size of a Set. */
const LARGEST_SET = 0x1000000;

function swap(items: Shuffled, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function indicesBelow(n: number): Uint32Array {
  if (n >= TWO_32) throw outOfRange("pickMany", "items", "fewer than 2^32, as this program permutes them all", n);
  const indices = new Uint32Array(n);
  for (let i = 0; i < n; i++) indices[i] = i;
  return indices;
}

function setFor(k: number): Set<number> {
  if (k > LARGEST_SET) throw outOfRange("pickMany", "k", `at most ${LARGEST_SET}, with so many items`, k);
  return new Set();
}

/** The Fisher-Yates shuffle, from the last item down to the one at `first`. */
export function shuffleDown(bits: Bits, below: Below, items: Shuffled, first: number = 1): void {
  for (let i = items.length - 1; i >= first; i--) swap(items, i, below(bits, i + 1));
}

/** Takes each pick from a pool, and moves the pool's last item into the gap. */
function fromPool(bits: Bits, below: Below, n: number, k: number): number[] {
  // It holds 1 more than each item that has moved. For a few picks among many, a sparse array saves making the pool.
  const moved: Record<number, number> = n > 64 * k ? [] : new Uint32Array(n);
  const picks: number[] = [];
  for (let size = n; size > n - k; size--) {
    const i = below(bits, size);
    picks.push((moved[i] || i + 1) - 1);
    moved[i] = moved[size - 1] || size;
  }
  return picks;
}

/** Draws again whenever an integer has already been picked. */
function byRejection(bits: Bits, below: Below, n: number, k: number): number[] {
  const picks = setFor(k);
  while (picks.size < k) picks.add(below(bits, n));
  return [...picks];
}

/** Python uses a pool if that takes less memory than its set of k picks would. */
export function pythonSample(bits: Bits, n: number, k: number): number[] {
  let table = k > 5 ? 4 : 0;
  while (k > 5 && table < 3 * k) table *= 4;
  return (n <= 21 + table ? fromPool : byRejection)(bits, pythonBelow, n, k);
}

export function randomStateSample(bits: Bits, n: number, k: number): number[] {
  const indices = indicesBelow(n);
  shuffleDown(bits, maskedBelow, indices);
  return Array.from(indices.subarray(0, k));
}

/** The end of a partial shuffle for many picks. Otherwise Floyd's algorithm (Bentley and Floyd, 1987), then a shuffle. */
export function numpySample(bits: Bits, n: number, k: number): number[] {
  if (n > 10_000 && k > Math.floor(n / 50)) {
    const indices = indicesBelow(n);
    shuffleDown(bits, numpyBelow, indices, Math.max(n - k, 1));
    return Array.from(indices.subarray(n - k));
  }
  const chosen = setFor(k);
  for (let last = n - k; last < n; last++) {
    const i = numpyBelow(bits, last + 1);
    chosen.add(chosen.has(i) ? last : i);
  }
  const picks = [...chosen];
  shuffleDown(bits, numpyBelow, picks);
  return picks;
}

export function rSample(bits: Bits, n: number, k: number): number[] {
  return (n > 1e7 && k <= n / 2 ? byRejection : fromPool)(bits, rBelow, n, k);
}

/** R samples all the items. That is a Fisher-Yates shuffle that also draws for the last item, in reverse order. */
export function rShuffle(bits: Bits, items: Shuffled): void {
  shuffleDown(bits, rBelow, items, 0);
  for (let i = 0, j = items.length - 1; i < j; i++, j--) swap(items, i, j);
}

/** `std::shuffle` goes upwards. While n² fits in 32 bits, it splits one integer into the places for two swaps. */
export function libstdcxxShuffle(bits: Bits, items: Shuffled): void {
  const n = items.length;
  const inPairs = n * n < TWO_32;
  for (let i = 1; i < n; i++) {
    if (inPairs && (n - i) % 2 === 0) {
      const both = libstdcxxBelow(bits, (i + 1) * (i + 2));
      swap(items, i, Math.floor(both / (i + 2)));
      i++;
      swap(items, i, both % (i + 1));
    } else swap(items, i, libstdcxxBelow(bits, i + 1));
  }
}
