/**
 * The breaks of a distribution are the points where it may have an atom, a kink, or the end of a gap. They are held as
 * sorted lists that are read through a function of the index. So a model can transform a long list, or all the integers
 * of a count, without copying them.
 */

export interface BreakList {
  readonly first: number;
  readonly last: number;
  readonly at: (k: number) => number;
  /** Whether they are evenly spaced atoms, of which there may be too many to visit. */
  readonly isLattice: boolean;
}

export type Breaks = readonly BreakList[];

/** A mixture merges lists that are shorter than this into one. */
const SHORT_RUN = 64;

export function listed(places: ArrayLike<number>): BreakList {
  return { first: 0, last: places.length - 1, at: (k: number): number => places[k], isLattice: false };
}

export function lattice(least: number, most: number): BreakList {
  const limit = Number.MAX_SAFE_INTEGER;
  return { first: Math.max(least, -limit), last: Math.min(most, limit), at: (k: number): number => k, isLattice: true };
}

/**
 * Binary search: the first index whose break passes the test, or `last + 1` if none does. Once the test passes, it must
 * pass for all later breaks.
 */
export function firstPassing({ first, last, at }: BreakList, passes: (x: number, k: number) => boolean): number {
  let [low, high] = [first - 1, last + 1];
  while (high - low > 1) {
    const k = low + Math.floor((high - low) / 2);
    if (passes(at(k), k)) high = k;
    else low = k;
  }
  return high;
}

/** The breaks after an increasing transformation. */
export function mapped(breaks: Breaks, image: (x: number) => number): Breaks {
  return breaks.map((run: BreakList): BreakList => ({ ...run, at: (k: number): number => image(run.at(k)) }));
}

export function mirrored(breaks: Breaks): Breaks {
  return breaks.map(
    (run: BreakList): BreakList => ({
      ...run,
      first: -run.last,
      last: -run.first,
      at: (k: number): number => 0 - run.at(0 - k),
    }),
  );
}

/** The breaks that lie strictly between `low` and `high`. */
export function inside(breaks: Breaks, low: number, high: number): BreakList[] {
  return breaks.map((run: BreakList): BreakList => {
    const first = firstPassing(run, (x: number): boolean => x > low);
    return { ...run, first, last: firstPassing(run, (x: number): boolean => x >= high) - 1 };
  });
}

export function placesOf({ first, last, at }: BreakList): number[] {
  return Array.from({ length: last - first + 1 }, (_: unknown, i: number): number => at(first + i));
}

/** The union of the parts' breaks. A list that several parts share is kept once. */
export function merged(parts: readonly Breaks[]): Breaks {
  const [long, places] = [new Set<BreakList>(), new Set<number>()];
  for (const run of parts.flat()) {
    if (run.last - run.first >= SHORT_RUN) long.add(run);
    else for (let k = run.first; k <= run.last; k++) places.add(run.at(k));
  }
  return places.size === 0 ? [...long] : [listed(Float64Array.from(places).sort()), ...long];
}
