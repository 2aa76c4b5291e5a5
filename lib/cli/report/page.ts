/** Runs in the browser: draws the report from its embedded data. */
import * as Plot from "@observablehq/plot";
import type { Rectangle } from "../../stats/tables.js";
import type { ReportData } from "./data.js";

const data = JSON.parse(document.getElementById("data")?.textContent ?? "") as ReportData;

const BLUE = "#4269d0";
const RED = "#d43d2a";
const AMBER = "#e69f00";
const FRAME: Plot.PlotOptions = {
  width: 540,
  height: 300,
  marginLeft: 55,
  marginBottom: 36,
  style: { fontSize: "12px" },
};
const CORNERS = { x1: "left", x2: "right", y1: "bottom", y2: "top" };

/** Strings become text nodes, never markup. */
function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function table(rows: readonly string[][]): HTMLElement {
  return element(
    "table",
    ...rows.map(
      ([head, ...cells]: string[]): HTMLElement =>
        element("tr", element("th", head), ...cells.map((cell: string): HTMLElement => element("td", cell))),
    ),
  );
}

function figure(heading: string, caption: string, options: Plot.PlotOptions): HTMLElement {
  return element("section", element("h2", heading), element("p", caption), Plot.plot({ ...FRAME, ...options }));
}

function methodFigure(): HTMLElement {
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

const tallest = Math.max(...data.bars.map((bar: Rectangle): number => bar.top));

document.title = data.title;
document.body.append(
  element("h1", data.title),
  element(
    "main",
    table(data.facts),
    table([["", "sample", "true"], ...data.moments]),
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
    figure("Tails", "The chance of a value further out: points are the sample, lines the truth.", {
      x: { label: "value" },
      y: { label: "chance", type: "log", grid: true, tickFormat: ".0e", ticks: 6 },
      marks: [
        Plot.line(data.tails, { x: "x", y: "truth", z: "side", stroke: RED }),
        Plot.dot(data.tails, { x: "x", y: "sample", fill: BLUE, r: 2 }),
      ],
    }),
    methodFigure(),
  ),
);
