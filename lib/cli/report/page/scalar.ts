/** The sections of a report on single numbers. */
import * as Plot from "@observablehq/plot";
import type { Rectangle } from "../../../stats/tables.js";
import type { ScalarData } from "../data.js";
import { AMBER, BLUE, CORNERS, element, figure, RED, table } from "./parts.js";

function methodFigure(data: ScalarData): HTMLElement {
  if (data.method === undefined)
    return element(
      "section",
      element("h2", "Method"),
      element("p", "This distribution is not itself a ziggurat or an ETF, so it has no layers to show."),
    );
  const { name, layers, points, shares } = data.method;
  // The outermost cells of a heavy tail or a pole would crush the rest.
  const skipped = name === "etf" ? Math.floor(layers.length / 50) : 0;
  const tops = layers.map((layer: Rectangle): number => layer.top).sort((a: number, b: number): number => b - a);
  const [left, right] =
    name === "etf" ? [layers[skipped].left, layers[layers.length - 1 - skipped].right] : [0, layers[0].right];
  const room = (right - left) * (name === "etf" ? 0.8 : 0.2);
  const xs = [...points.map((point: { x: number }): number => point.x), layers[0].left];
  return figure(
    name === "etf" ? `The skyline of ${layers.length} cells` : `The ziggurat's ${layers.length} layers`,
    `Accepted points on the standard density, the rarer paths magnified: ${shares}.`,
    {
      x: {
        label: "x",
        domain: [Math.max(Math.min(...xs), left - room), Math.min(Math.max(...xs, right), right + room)],
      },
      y: { label: "height", domain: [0, Math.min(tops[0], 2 * tops[5 * skipped])] },
      color: { legend: true, domain: ["core", "wedge", "tail"], range: [BLUE, AMBER, RED] },
      clip: true,
      marks: [
        Plot.rect(layers, { ...CORNERS, stroke: "#777", strokeWidth: Math.min(0.6, 60 / layers.length) }),
        Plot.dot(points, { x: "x", y: "y", fill: "path", r: 1.4 }),
      ],
    },
  );
}

export function scalarSections(data: ScalarData): HTMLElement[] {
  const tallest = Math.max(...data.bars.map((bar: Rectangle): number => bar.top));

  return [
    table([["", "sample", "true"], ...data.figures]),
    figure("Histogram", "Bars are the sample; the line is the true density.", {
      x: { label: "value" },
      y: { label: "density", domain: [0, 1.1 * tallest] },
      marks: [
        Plot.rect(data.bars, { ...CORNERS, fill: BLUE, fillOpacity: 0.45 }),
        Plot.line(data.curve, { x: "x", y: "y", stroke: RED, clip: true }),
      ],
    }),
    figure("Q–Q plot", "Points of a true sample follow the line.", {
      x: { label: "true quantile" },
      y: { label: "sample quantile" },
      marks: [
        Plot.line(data.quantiles, { x: "x", y: "x", stroke: RED }),
        Plot.dot(data.quantiles, { x: "x", y: "y", fill: BLUE, r: 2 }),
      ],
    }),
    figure("Tails", "The probability of a value further out: points are the sample, lines the truth.", {
      x: { label: "value" },
      y: { label: "probability", type: "log", grid: true, tickFormat: ".0e", ticks: 6 },
      marks: [
        Plot.line(data.tails, { x: "x", y: "truth", z: "side", stroke: RED }),
        Plot.dot(data.tails, { x: "x", y: "sample", fill: BLUE, r: 2 }),
      ],
    }),
    methodFigure(data),
  ];
}
