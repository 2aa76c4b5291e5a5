/** `topfloor report`: gathers the figures, and writes them into one page with its script. */

import { readFileSync } from "node:fs";
import { packageRoot } from "../../host/node.js";
import { lastAtOrBelow } from "../../math/search.js";
import { Random } from "../../random.js";
import type { UserEtf } from "../../samplers/etf/user-etf.js";
import { cdf, isInteger, pdf, quantile } from "../../stats/ask.js";
import type { Histogram } from "../../stats/histogram.js";
import { heightUnit, type Rectangle, scaledOf, type Tables, tablesOfSampler } from "../../stats/tables.js";
import { type Traced, trace } from "../../stats/trace.js";
import type { Job } from "../job.js";
import { measure, rounded } from "../measure.js";
import type { Point, ReportData } from "./data.js";

/** The Q-Q plot and the tails use this many of the first draws. */
const MOST_KEPT = 4_000_000;
const MOST_TRACED = 200_000;
const POINTS_PER_PATH = 1200;

function range<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_: unknown, i: number): T => make(i));
}

function densityPlot(job: Job, { edges, counts }: Histogram): Pick<ReportData, "bars" | "curve"> {
  const bars = range(
    counts.length,
    (i: number): Rectangle => ({
      left: edges[i],
      right: edges[i + 1],
      bottom: 0,
      top: counts[i] / job.count / (edges[i + 1] - edges[i]),
    }),
  );
  const curve = isInteger(job.distribution)
    ? bars.map(
        ({ left, right }: Rectangle): Point => ({
          x: (left + right) / 2,
          y: (cdf(job.distribution, right - 1) - cdf(job.distribution, left - 1)) / (right - left),
        }),
      )
    : range(600, (i: number): number => edges[0] + ((edges[counts.length] - edges[0]) * (i + 0.5)) / 600).map(
        (x: number): Point => ({ x, y: pdf(job.distribution, x) }),
      );
  return { bars, curve };
}

function orderPlots({ distribution }: Job, sorted: Float64Array): Pick<ReportData, "quantiles" | "tails"> {
  const n = sorted.length;
  // Ranks from each end, evenly spaced on a log scale.
  const ranks = [...new Set(range(70, (i: number): number => Math.ceil((n / 2) ** (i / 69))))];
  const even = range(99, (i: number): number => Math.floor((n * (i + 1)) / 100));
  const indices = [...even, ...ranks.flatMap((rank: number): number[] => (rank < 5 ? [] : [rank - 1, n - rank]))];
  return {
    quantiles: indices.map((i: number): Point => ({ x: quantile(distribution, (i + 0.5) / n), y: sorted[i] })),
    tails: ranks.flatMap((rank: number): ReportData["tails"] => {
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
function methodPlot({ distribution, count }: Job, start: Random): ReportData["method"] {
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

const STYLE = `body{font:15px/1.4 system-ui,sans-serif;color:#1b1e23;max-width:1120px;margin:1.5em auto;padding:0 1em}
h1{font-size:1.3em;overflow-wrap:anywhere}h2{font-size:1em;margin:0}p{color:#555;margin:.2em 0;font-size:.9em}
main{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(440px,100%),1fr));gap:1.5em 2em}
figure{margin:0}td,th{text-align:left;padding:.1em 1.5em .1em 0;font-variant-numeric:tabular-nums}`;

export function report(job: Job, title: string = job.description): string {
  const start = job.rng.clone();
  const kept = new Float64Array(Math.min(job.count, MOST_KEPT));
  let keptCount = 0;
  const { facts, moments, histogram } = measure(job, 80, (values: Float64Array): void => {
    const some = values.subarray(0, kept.length - keptCount);
    kept.set(some, keptCount);
    keptCount += some.length;
  });
  const data: ReportData = {
    title,
    facts: title === job.description ? facts : [["draws", job.description], ...facts],
    moments,
    ...densityPlot(job, histogram),
    ...orderPlots(job, kept.sort()),
    method: methodPlot(job, start),
  };
  // The user's text reaches the page only inside this JSON, and leaves it only as text nodes.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>topfloor report</title><style>${STYLE}</style></head>
<body><script type="application/json" id="data">${json}</script>
<script>${readFileSync(`${packageRoot()}dist/report-page.js`, "utf8")}</script></body></html>
`;
}
