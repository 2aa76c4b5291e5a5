/** The ETF article's first experiment: what 16 random bits a candidate do to each method. */

import * as Plot from "@observablehq/plot";
import { normal, Random } from "topfloor";
import { Histogram } from "topfloor/stats";
import { normalCdf } from "../lib/theory/special/gamma.js";
import { fitCells, fitOf, pour } from "./binned.js";
import { markdownTable } from "./markdown.js";
import { BLUE, savePlot } from "./plot.js";

const DRAWS = 1e9;

export function sixteenBits(): string {
  const points: { method: string; x: number; density: number }[] = [];
  const rows = (["ziggurat", "etf"] as const).map((method: "ziggurat" | "etf"): string[] => {
    const histogram = pour(
      new Random(5489, { engine: "mt19937" }),
      normal({ method, bits: 16, layers: 128 }),
      DRAWS,
      new Histogram({ min: -4, max: 4, bins: 1001 }),
    );
    const { edges, counts } = histogram;
    const errors: number[] = [];
    counts.forEach((count: number, i: number): void => {
      points.push({ method, x: (edges[i] + edges[i + 1]) / 2, density: count / DRAWS / (edges[i + 1] - edges[i]) });
      if (Math.abs(edges[i]) < 2) errors.push(count / DRAWS / (normalCdf(edges[i + 1]) - normalCdf(edges[i])) - 1);
    });
    const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
    return [
      method,
      percent(Math.hypot(...errors) / Math.sqrt(errors.length)),
      percent(Math.max(...errors.map(Math.abs))),
      fitCells(fitOf(histogram, normalCdf, DRAWS))[0],
    ];
  });
  savePlot("docs/images/sixteen-bits.svg", {
    height: 300,
    marginTop: 34,
    fx: { label: null, domain: ["ziggurat", "etf"] },
    marks: [Plot.dot(points, { fx: "method", x: "x", y: "density", r: 0.9, fill: BLUE })],
  });
  return markdownTable([["Method", "RMS error of a bin within 2 sd", "Worst", "Chi-square"], ...rows]);
}
