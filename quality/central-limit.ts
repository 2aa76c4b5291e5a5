/** Sums of uniforms beside the exact methods. */

import * as Plot from "@observablehq/plot";
import { type Distribution, normal, Random } from "topfloor";
import { Histogram, Summary } from "topfloor/stats";
import { normalCdf, normalDensity } from "../lib/theory/special/gamma.js";
import { fitCells, fitOf, pour } from "./binned.js";
import { markdownTable } from "./markdown.js";
import { BLUE, RED, savePlot } from "./plot.js";

const DRAWS = 1e7;

export function centralLimit(): string {
  const methods: [string, Distribution][] = [
    ...[1, 2, 10, 1000].map((terms: number): [string, Distribution] => [
      `sum of ${terms}`,
      normal({ method: "clt", terms }),
    ]),
    ...(["ziggurat", "etf", "box-muller", "polar", "inversion"] as const).map(
      (method: "ziggurat" | "etf" | "box-muller" | "polar" | "inversion"): [string, Distribution] => [
        method,
        normal({ method }),
      ],
    ),
  ];
  const plotted = methods.slice(0, 5).map(([name]: [string, Distribution]): string => name);
  const points: { name: string; x: number; density: number; truth: number }[] = [];
  const rows = methods.map(([name, distribution]: [string, Distribution]): string[] => {
    const summary = new Summary();
    const histogram = pour(
      new Random(1),
      distribution,
      DRAWS,
      new Histogram({ min: -4, max: 4, bins: 80 }),
      (values: Float64Array): void => void summary.add(values),
    );
    histogram.counts.forEach((count: number, i: number): void => {
      const x = histogram.edges[i] + 0.05;
      if (plotted.includes(name)) points.push({ name, x, density: count / DRAWS / 0.1, truth: normalDensity(x) });
    });
    return [
      name,
      summary.sd.toFixed(4),
      summary.kurtosis.toFixed(3),
      String(histogram.below + histogram.above),
      ...fitCells(fitOf(histogram, normalCdf, DRAWS)),
    ];
  });
  savePlot("docs/images/central-limit.svg", {
    height: 220,
    marginTop: 34,
    fx: { label: null, domain: plotted },
    marks: [
      Plot.areaY(points, { fx: "name", x: "x", y: "density", curve: "step", fill: BLUE, fillOpacity: 0.5 }),
      Plot.line(points, { fx: "name", x: "x", y: "truth", stroke: RED, strokeWidth: 1 }),
    ],
  });
  return markdownTable([
    ["Method", "sd", "Kurtosis", `Beyond 4 sd (${(2 * normalCdf(-4) * DRAWS).toFixed(0)} expected)`, "Chi-square", "p"],
    ...rows,
  ]);
}
