/** The figures of a report on single numbers. */

import { lastAtOrBelow } from "../../math/search.js";
import { Random } from "../../random.js";
import type { UserEtf } from "../../samplers/etf/user-etf.js";
import { cdf, isInteger, quantile } from "../../stats/ask.js";
import type { Histogram } from "../../stats/histogram.js";
import { heightUnit, type Rectangle, scaledOf, type Tables, tablesOfSampler } from "../../stats/tables.js";
import { type Traced, trace } from "../../stats/trace.js";
import type { Job } from "../job.js";
import { figureRows, measure, rounded } from "../measure.js";
import type { Point, ScalarData } from "./data.js";
import { barsOf, curveOver, expectedOf, range } from "./shape.js";

/** The Q-Q plot and the tails use this many of the first draws. */
const MOST_KEPT = 4_000_000;
const MOST_TRACED = 200_000;
const POINTS_PER_PATH = 1200;

function densityPlot({ distribution, count }: Job, histogram: Histogram): Pick<ScalarData, "bars" | "curve"> {
  const bars = barsOf(histogram, count);
  return {
    bars,
    curve: isInteger(distribution) ? expectedOf(bars, distribution) : curveOver(histogram, distribution, 600),
  };
}

function orderPlots({ distribution }: Job, sorted: Float64Array): Pick<ScalarData, "quantiles" | "tails"> {
  const n = sorted.length;
  // Ranks from each end, evenly spaced on a log scale.
  const ranks = [...new Set(range(70, (i: number): number => Math.ceil((n / 2) ** (i / 69))))];
  const even = range(99, (i: number): number => Math.floor((n * (i + 1)) / 100));
  const indices = [...even, ...ranks.flatMap((rank: number): number[] => (rank < 5 ? [] : [rank - 1, n - rank]))];
  return {
    quantiles: indices.map((i: number): Point => ({ x: quantile(distribution, (i + 0.5) / n), y: sorted[i] })),
    tails: ranks.flatMap((rank: number): ScalarData["tails"] => {
      const [low, high] = [sorted[rank - 1], sorted[Math.max(n - rank - 1, 0)]];
      return [
        { side: "lower", x: low, sample: (lastAtOrBelow(sorted, low) + 1) / n, truth: cdf(distribution, low) },
        {
          side: "upper",
          x: high,
          sample: 1 - (lastAtOrBelow(sorted, high) + 1) / n,
          truth: 1 - cdf(distribution, high),
        },
      ];
    }),
  };
}

/** A draw has no height of its own, so each is shown at a random height within the part that accepted it. */
function methodPlot({ distribution, count }: Job, start: Random): ScalarData["method"] {
  const { sampler, offset = 0, scale = 1 } = scaledOf("report", distribution) ?? {};
  const tables = tablesOfSampler(sampler);
  if (tables === undefined) return undefined;
  const user = distribution.name === "fromPdf" ? (sampler as UserEtf) : undefined;
  const curve = (x: number): number =>
    user
      ? user.density.heightAt(offset + x) / heightUnit(user)
      : Math.exp(distribution.name === "normal" ? (-x * x) / 2 : -x);
  const jitter = new Random(0);
  const place = ({ value, path, layer = 0 }: Traced): Point & { path: string } => {
    const standard = scale === 0 ? 0 : (value - offset) / scale;
    const x = tables.symmetric ? Math.abs(standard) : standard;
    const cell: Tables["layers"][number] = tables.layers[layer];
    const bottom = path === "tail" ? 0 : path === "wedge" && tables.method === "etf" ? cell.core.top : cell.bottom;
    const top = path === "core" ? cell.core.top : curve(x);
    return { x, y: bottom + (top - bottom) * jitter.random(), path };
  };
  const draws = trace(start, distribution, Math.min(count, MOST_TRACED));
  const byPath = ["core", "wedge", "tail"].map((path: string): Traced[] =>
    draws.filter((draw: Traced): boolean => draw.path === path),
  );
  return {
    name: tables.method,
    layers: tables.layers.map(({ left, right, bottom, top }: Rectangle): Rectangle => ({ left, right, bottom, top })),
    points: byPath.flatMap((some: Traced[]): Traced[] => some.slice(0, POINTS_PER_PATH)).map(place),
    shares: ["core", "wedge", "tail"]
      .map((path: string, i: number): string => `${path} ${rounded((100 * byPath[i].length) / draws.length, 4)}%`)
      .join(", "),
  };
}

export function scalarData(job: Job, percents: readonly number[]): ScalarData {
  const start = job.rng.clone();
  const measured = measure(job, 80, percents);
  const { facts, histogram, kept } = measured;
  return {
    kind: "scalar",
    facts,
    figures: figureRows(measured, percents),
    ...densityPlot(job, histogram),
    ...orderPlots(job, kept.subarray(0, MOST_KEPT).sort()),
    method: methodPlot(job, start),
  };
}
