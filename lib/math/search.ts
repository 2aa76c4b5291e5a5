/** Searches of lists and intervals. */

const NEAR = 8;

/** -Infinity for an empty list. Unlike a spread into Math.max, it takes any length. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  return largest;
}

/** The last index of a sorted array whose value is at most `value`, or 0. */
export function lastAtOrBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `lastAtOrBelow` for values that mostly lie near the one before, as those of a root search do. */
export function locator(sorted: Float64Array): (value: number) => number {
  const last = sorted.length - 1;
  let at = 0;
  return (value: number): number => {
    if (sorted[at] <= value && at < last && value < sorted[at + 1]) return at;
    const isNear = at >= NEAR && at + NEAR < last && sorted[at - NEAR] <= value && value < sorted[at + NEAR];
    // By arithmetic, since branches here would often be mispredicted.
    at = isNear ? at - NEAR : 0;
    for (let size = isNear ? 2 * NEAR : last + 1; size > 1; size -= size >> 1)
      at += (size >> 1) & -(sorted[at + (size >> 1)] <= value);
    return at;
  };
}

/** Bisects to the last bit: the least x in (low, high] at which `passed` is true. */
export function bisect(low: number, high: number, passed: (x: number) => boolean): number {
  let [below, above] = [low, high];
  for (let x = (below + above) / 2; x > below && x < above; x = (below + above) / 2) {
    if (passed(x)) above = x;
    else below = x;
  }
  return above;
}

/** A float about halfway between two by rank, so that 64 halvings part any two. For neighbours, it is one of them. */
export function floatBetween(low: number, high: number): number {
  if (low < 0) return high > 0 ? 0 : -floatBetween(0 - high, -low);
  const least = Math.max(low, Number.MIN_VALUE);
  const most = Math.min(high, Number.MAX_VALUE);
  if (most > 4 * least) return Math.sqrt(least) * Math.sqrt(most);
  return low + (most - low) / 2;
}

/** The two neighbouring floats between which `passes` turns true, as it is at `high` and not at `low`. */
export function floatsAround(low: number, high: number, passes: (x: number) => boolean): [last: number, first: number] {
  let [below, above] = [low, high];
  for (let x = floatBetween(below, above); x > below && x < above; x = floatBetween(below, above)) {
    if (passes(x)) above = x;
    else below = x;
  }
  return [below, above];
}
