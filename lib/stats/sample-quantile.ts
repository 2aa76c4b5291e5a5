/** Quantiles of data. Values are counted into buckets, and only the buckets that hold a wanted rank are put in order. */

import { checkEach, checkNumber, isList, NOT_NAN, outOfRange, PROBABILITY, wrongType } from "../checks.js";
import { between } from "../math/interpolation.js";
import { lastAtOrBelow } from "../math/search.js";

const OWNER = "sampleQuantile";
const MOST_BUCKETS = 4096;
/** The buckets span this many evenly spaced values, less the extremes, so that heavy tails do not stretch them. */
const PROBES = 32;
/** Parts this short are sorted. */
const SHORT = 12;

function sortShort(values: Float64Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let j = i;
    for (; j > from && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/**
 * Puts in their places the values whose ranks are `ranks[first]` to `ranks[last - 1]`, which rise and lie in [from, to).
 * It is Hoare's selection, with pivots from scattered places, and a sort where those keep failing.
 */
function select(
  values: Float64Array,
  from: number,
  to: number,
  ranks: Float64Array,
  first: number,
  last: number,
  patience: number,
): void {
  if (first === last) return;
  if (to - from <= SHORT) {
    sortShort(values, from, to);
    return;
  }
  if (patience === 0) {
    values.subarray(from, to).sort();
    return;
  }
  const scattered = (salt: number): number =>
    values[from + ((Math.imul(from + to + patience, salt) >>> 1) % (to - from))];
  const [a, b, c] = [scattered(0x9e3779b1), scattered(0x85ebca6b), scattered(0xc2b2ae35)];
  const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  // Without branches, which would be mispredicted half the time: first the values below the pivot, then those at it.
  let below = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[below];
    values[below] = value;
    below += +(value < pivot);
  }
  let above = below;
  for (let i = below; i < to && (below === from || a === b || b === c || a === c); i++) {
    const value = values[i];
    values[i] = values[above];
    values[above] = value;
    above += +(value === pivot);
  }
  let [left, right] = [first, first];
  while (left < last && ranks[left] < below) left++;
  while (right < last && ranks[right] < above) right++;
  select(values, from, below, ranks, first, left, patience - 1);
  select(values, above, to, ranks, right, last, patience - 1);
}

/** The start of the first full bucket, and how many buckets there are to a unit. */
function gridOf(values: Float64Array, buckets: number): [start: number, perUnit: number] {
  const probes = new Float64Array(PROBES);
  for (let i = 0; i < PROBES; i++)
    probes[i] = values[Math.floor(((i + ((i * 0.618034) % 1)) * values.length) / PROBES)];
  sortShort(probes, 0, PROBES);
  const width = probes[PROBES - 3] - probes[2];
  const [start, perUnit] = [probes[2] - width, buckets / (3 * width)];
  return Number.isFinite(start) && perUnit > 0 && perUnit < Infinity ? [start, perUnit] : [0, 1];
}

/** Notes each value's bucket, and counts it. Returns whether all are numbers. */
function countInto(
  values: Float64Array,
  places: Uint16Array,
  counts: Float64Array,
  start: number,
  perUnit: number,
): boolean {
  const last = counts.length - 1;
  for (let i = 0; i < values.length; i++) {
    const place = (values[i] - start) * perUnit;
    let bucket = place | 0;
    if (!(place >= 0 && place < last)) {
      if (Number.isNaN(place)) return false;
      bucket = place < 0 ? 0 : last;
    }
    places[i] = bucket;
    counts[bucket]++;
  }
  return true;
}

/** `next` has where each wanted bucket's next value goes, and -1 for the others. */
function gather(values: Float64Array, places: Uint16Array, next: Float64Array, kept: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (next[places[i]] >= 0) kept[next[places[i]]++] = values[i];
}

/** The work arrays of the last call, if they were small. Making them anew takes longer than a short sample does. */
let idlePlaces: Uint16Array = /* @__PURE__ */ new Uint16Array(0);
const allCounts: Float64Array = /* @__PURE__ */ new Float64Array(MOST_BUCKETS);

/** Replaces rising ranks by the values that have them. */
function valuesAt(values: Float64Array, ranks: Float64Array): void {
  const counts = allCounts.subarray(0, Math.min(MOST_BUCKETS, 1 + (values.length >>> 4))).fill(0);
  const places = values.length <= idlePlaces.length ? idlePlaces : new Uint16Array(values.length);
  if (places.length <= 16 * MOST_BUCKETS) idlePlaces = places;
  if (!countInto(values, places, counts, ...gridOf(values, counts.length))) checkEach(OWNER, "values", values, NOT_NAN);
  // Each wanted bucket's part of what is kept, and its ranks, which become places there.
  const parts: number[][] = [];
  let size = 0;
  for (let bucket = 0, before = 0, rank = 0; bucket < counts.length; bucket++) {
    const count = counts[bucket];
    const first = rank;
    while (rank < ranks.length && ranks[rank] < before + count) ranks[rank++] += size - before;
    counts[bucket] = rank > first ? size : -1;
    before += count;
    if (rank === first) continue;
    parts.push([size, size + count, first, rank]);
    size += count;
  }
  const kept = new Float64Array(size);
  gather(values, places, counts, kept);
  for (const [from, to, first, last] of parts) select(kept, from, to, ranks, first, last, 64);
  for (let i = 0; i < ranks.length; i++) ranks[i] = kept[ranks[i]];
}

/**
 * The quantile of `values` at `p`, from 0 to 1, by linear interpolation as in NumPy's default. An array of
 * probabilities gives a `Float64Array`. It takes linear time, and does not change `values`.
 *
 * @example
 * sampleQuantile([4, 1, 3, 2], 0.5); // 2.5
 */
export function sampleQuantile(values: ArrayLike<number>, p: ArrayLike<number>): Float64Array;
/**
 * The quantile of `values` at `p`, from 0 to 1, by linear interpolation as in NumPy's default. An array of
 * probabilities gives a `Float64Array`. It takes linear time, and does not change `values`.
 *
 * @example
 * sampleQuantile([4, 1, 3, 2], 0.5); // 2.5
 */
export function sampleQuantile(values: ArrayLike<number>, p: number): number;
export function sampleQuantile(given: ArrayLike<number>, p: number | ArrayLike<number>): number | Float64Array {
  const values = given instanceof Float64Array ? given : new Float64Array(checkEach(OWNER, "values", given, NOT_NAN));
  if (values.length === 0) throw outOfRange(OWNER, "values", "at least one number", given);
  if (typeof p !== "number" && !isList(p)) throw wrongType(OWNER, "p", `${PROBABILITY.text}, or an array of them`, p);
  const places = new Float64Array(
    typeof p === "number" ? [checkNumber(OWNER, "p", p, PROBABILITY)] : checkEach(OWNER, "p", p, PROBABILITY),
  );
  const top = values.length - 1;
  const ranks = new Float64Array(2 * places.length);
  for (let i = 0; i < places.length; i++) {
    places[i] *= top;
    ranks[2 * i] = Math.floor(places[i]);
    ranks[2 * i + 1] = Math.min(ranks[2 * i] + 1, top);
  }
  const found = ranks.sort().slice();
  valuesAt(values, found);
  const at = (rank: number): number => found[lastAtOrBelow(ranks, rank)];
  for (let i = 0; i < places.length; i++) {
    const rank = Math.floor(places[i]);
    places[i] = between(at(rank), at(rank + 1), places[i] - rank);
  }
  return typeof p === "number" ? places[0] : places;
}
