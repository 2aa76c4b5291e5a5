/** One variable's histogram, against its distribution if that is known. */

import type { Distribution } from "../../distributions/distribution.js";
import { nextDown } from "../../math/bits.js";
import { quantileOfSorted } from "../../math/interpolation.js";
import { cdf, pdf } from "../../stats/ask.js";
import type { Histogram } from "../../stats/histogram.js";
import type { Rectangle } from "../../stats/tables.js";
import { theoryOf } from "../../theory/of.js";
import { hasAtoms, isDiscrete } from "../../theory/quantile/continuity.js";
import { histogramFor, rounded } from "../measure.js";
import type { Point, Shape } from "./data.js";

export function range<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_: unknown, i: number): T => make(i));
}

/** As densities of `count` values. */
export function barsOf({ edges, counts }: Histogram, count: number): Rectangle[] {
  return range(
    counts.length,
    (i: number): Rectangle => ({
      left: edges[i],
      right: edges[i + 1],
      bottom: 0,
      top: counts[i] / count / (edges[i + 1] - edges[i]),
    }),
  );
}

export function curveOver({ edges }: Histogram, distribution: Distribution, points: number): Point[] {
  const place = (i: number): number => edges[0] + ((edges[edges.length - 1] - edges[0]) * (i + 0.5)) / points;
  return range(points, (i: number): Point => ({ x: place(i), y: pdf(distribution, place(i)) }));
}

/** The height that each bar should have. */
export function expectedOf(bars: readonly Rectangle[], distribution: Distribution): Point[] {
  const below = (x: number): number => cdf(distribution, nextDown(x));
  return bars.map(
    ({ left, right }: Rectangle): Point => ({
      x: (left + right) / 2,
      y: (below(right) - below(left)) / (right - left),
    }),
  );
}

/** The value that fills the longest stretch of sorted ones, and how many there are of it. */
export function commonest(sorted: Float64Array): [value: number, count: number] {
  let [value, count] = [sorted[0], 0];
  for (let i = 1, start = 0; i <= sorted.length; i++) {
    if (sorted[i] === sorted[start]) continue;
    if (i - start > count) [value, count] = [sorted[start], i - start];
    start = i;
  }
  return [value, count];
}

/** `reach` is as in `histogramFor`. */
export function shapeOf(sorted: Float64Array, bins: number, distribution?: Distribution, reach?: number): Shape {
  const { length } = sorted;
  const [usual, count] = commonest(sorted);
  const none = { bars: [], curve: [], points: [], top: 0, isInteger: false };
  if (count === length) return { ...none, note: `always ${usual}` };
  const theory = distribution && theoryOf("report", distribution);
  const finite = sorted.filter(Number.isFinite);
  if (finite.length === 0) return { ...none, note: "no finite values" };
  const isInteger =
    theory === undefined
      ? finite.every((x: number): boolean => Math.abs(x) < 1e15 && Number.isInteger(x))
      : theory.continuity.kind === "integer";
  // A loss that is mostly 0 is framed by its other values, and its one tall bar is cut off.
  const others = finite.filter((x: number): boolean => x !== usual);
  const isSpike = Number.isFinite(usual) && count > length / 5 && commonest(others)[1] < others.length / 20;
  const quantileAt = (p: number): number => {
    const x = quantileOfSorted(isSpike ? others : finite, p);
    const held = !isSpike || Math.abs(p - 0.5) < 0.49 ? x : p < 0.5 ? Math.min(x, usual) : Math.max(x, usual);
    return isInteger ? Math.round(held) : p > 0.99 ? held + 1e-9 * Math.abs(held) : held;
  };
  const histogram = histogramFor(quantileAt, isInteger, bins, reach).add(finite);
  const bars = barsOf(histogram, length);
  const isFramed = ({ left, right }: Rectangle): boolean => !(isSpike && left <= usual && usual < right);
  const isSmooth = theory !== undefined && (!hasAtoms(theory) || (isSpike && !isDiscrete(theory)));
  // Counts stand in the middle of their bars.
  const moved = isInteger ? 0.5 : 0;
  const outside = 1 - histogram.counts.reduce((sum: number, one: number): number => sum + one) / length;
  const percent = (share: number): string => `${rounded(100 * share, 2)}%`;
  return {
    bars: bars.map((bar: Rectangle): Rectangle => ({ ...bar, left: bar.left - moved, right: bar.right - moved })),
    curve: isSmooth ? curveOver(histogram, distribution as Distribution, 120) : [],
    points: (distribution === undefined || isSmooth ? [] : expectedOf(bars, distribution))
      .filter(({ y }: Point): boolean => y > 0)
      .map(({ x, y }: Point): Point => ({ x: x - moved, y })),
    top: 1.15 * Math.max(...bars.filter(isFramed).map((bar: Rectangle): number => bar.top)),
    isInteger,
    note: [
      isSpike && `${percent(count / length)} are ${rounded(usual)}`,
      outside >= 0.005 && `${percent(outside)} not shown`,
    ]
      .filter(Boolean)
      .join("; "),
  };
}
