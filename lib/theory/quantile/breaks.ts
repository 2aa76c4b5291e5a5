/**
 * The breaks of a distribution are the places where it may have an atom, a kink, or the end of a gap. They come in rising
 * runs, which are read by index, so that a model copies neither a long list nor a lattice of counts.
 */

export interface Run {
  readonly first: number;
  readonly last: number;
  readonly at: (k: number) => number;
  /** Whether they are evenly spaced atoms, of which there may be too many to visit. */
  readonly isLattice: boolean;
}

export type Breaks = readonly Run[];

/** A mixture merges runs up to this long into one. */
const SHORT_RUN = 64;

export function listed(places: ArrayLike<number>): Run {
  return { first: 0, last: places.length - 1, at: (k: number): number => places[k], isLattice: false };
}

export function lattice(least: number, most: number): Run {
  const limit = Number.MAX_SAFE_INTEGER;
  return { first: Math.max(least, -limit), last: Math.min(most, limit), at: (k: number): number => k, isLattice: true };
}

/** The first index whose place passes a test that all later ones pass too, or one past the last. */
export function firstPassing({ first, last, at }: Run, passes: (x: number, k: number) => boolean): number {
  let [low, high] = [first - 1, last + 1];
  while (high - low > 1) {
    const k = low + Math.floor((high - low) / 2);
    if (passes(at(k), k)) high = k;
    else low = k;
  }
  return high;
}

/** Their images under a rising function. */
export function mapped(breaks: Breaks, image: (x: number) => number): Breaks {
  return breaks.map((run: Run): Run => ({ ...run, at: (k: number): number => image(run.at(k)) }));
}

export function mirrored(breaks: Breaks): Breaks {
  return breaks.map(
    (run: Run): Run => ({ ...run, first: -run.last, last: -run.first, at: (k: number): number => 0 - run.at(0 - k) }),
  );
}

/** Those strictly between two places. */
export function inside(breaks: Breaks, low: number, high: number): Run[] {
  return breaks.map((run: Run): Run => {
    const first = firstPassing(run, (x: number): boolean => x > low);
    return { ...run, first, last: firstPassing(run, (x: number): boolean => x >= high) - 1 };
  });
}

export function placesOf({ first, last, at }: Run): number[] {
  return Array.from({ length: last - first + 1 }, (_: unknown, i: number): number => at(first + i));
}

/** Those of all the parts. A run that several share is kept once. */
export function merged(parts: readonly Breaks[]): Breaks {
  const [long, places] = [new Set<Run>(), new Set<number>()];
  for (const run of parts.flat()) {
    if (run.last - run.first >= SHORT_RUN) long.add(run);
    else for (let k = run.first; k <= run.last; k++) places.add(run.at(k));
  }
  return places.size === 0 ? [...long] : [listed(Float64Array.from(places).sort()), ...long];
}
