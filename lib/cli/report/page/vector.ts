/** The sections of a report on a vector. */
import * as Plot from "@observablehq/plot";
import type { VectorData } from "../data.js";
import { axisOf, classed, clipped, element, roomFor, STYLE, section, shapeMarks, table } from "./parts.js";
import { tornado } from "./tornado.js";
import { totalSections } from "./total.js";

type Variable = VectorData["variables"][number];

/** The rows of the table that show without scrolling, and the most variables that a heat map names, and gives figures for. */
const SHOWN_ROWS = 20;
const MOST_NAMED = 32;
const MOST_FIGURED = 10;

function grid(least: number, cells: readonly Node[]): HTMLElement {
  const node = classed("grid", element("div", ...cells));
  node.style.setProperty("--least", `${least}px`);
  return node;
}

function smallHistogram({ name, shape }: Variable): HTMLElement {
  const heading = Object.assign(element("h3", name), { title: name });
  if (shape.bars.length === 0) return element("div", heading, element("p", shape.note));
  const frame = { width: 200, height: 100, margin: 16, marginTop: 4, marginBottom: 22 };
  const plot = Plot.plot({
    ...frame,
    x: axisOf(shape, 3),
    y: { axis: null, domain: [0, shape.top] },
    marks: shapeMarks(shape),
  });
  return element("div", heading, plot, element("p", shape.note));
}

function heatMap(heading: string, entries: readonly (number | null)[], variables: readonly Variable[]): HTMLElement {
  const size = variables.length;
  const labels = variables.map(({ name }: Variable): string => clipped(name, 16));
  const named = [...labels.keys()].filter((i: number): boolean => i % Math.ceil(size / MOST_NAMED) === 0);
  const [room, side] = [roomFor(labels), Math.min(400, 64 * size)];
  const axis = {
    label: null,
    ticks: named.map((i: number): number => i + 0.5),
    tickSize: 0,
    tickFormat: (at: number): string => labels[Math.floor(at)],
  };
  const figures = size > MOST_FIGURED ? [] : [...entries.keys()];
  const plot = Plot.plot({
    width: room + side + 4,
    height: room + side + 4,
    margin: 4,
    marginLeft: room,
    marginBottom: room,
    style: STYLE,
    x: { ...axis, domain: [0, size], tickRotate: -90 },
    y: { ...axis, domain: [size, 0] },
    color: COLOURS,
    marks: [
      Plot.frame({ fill: "#ccc" }),
      Plot.raster(entries, { width: size, height: size, imageRendering: "pixelated" }),
      Plot.text(figures, {
        x: (k: number): number => (k % size) + 0.5,
        y: (k: number): number => Math.floor(k / size) + 0.5,
        text: (k: number): string => entries[k]?.toFixed(2).replace("-0.00", "0.00") ?? "",
        fill: (k: number): string => (Math.abs(entries[k] ?? 0) > 0.7 ? "white" : "black"),
      }),
    ],
  });
  return element("div", element("h3", heading), plot);
}

const COLOURS: Plot.ScaleOptions = {
  type: "linear",
  domain: [-1, 0, 1],
  range: ["#b35806", "#ffffff", "#2b4aa0"],
  interpolate: "rgb",
};

function heatMaps({ asked, drawn, variables, leftOut }: VectorData): HTMLElement[] {
  if (drawn === undefined) return [];
  const maps = [
    ...(asked ? [heatMap("In the model", asked, variables)] : []),
    heatMap("In the sample, by rank", drawn, variables),
  ];
  const why = asked
    ? "Rank correlations are a little weaker than the model's, and much weaker where many values are equal."
    : "This distribution has no correlation parameter.";
  const caption = `${why} Grey is for a constant.${leftOut}`;
  return [classed("wide", section("Correlations", caption, Plot.legend({ color: COLOURS }), grid(440, maps)))];
}

export function vectorSections(data: VectorData): HTMLElement[] {
  const facts = `The mean, the sd and the shares are of all rows.${data.figures.length > SHOWN_ROWS ? " Scroll the table for the rest." : ""}`;
  const each = `The bars show the sample, and red shows the exact distribution.${data.leftOut}`;
  return [
    ...totalSections(data),
    classed("wide", tornado(data)),
    classed(
      "wide",
      section("Figures", facts, classed("scrolls", element("div", classed("figures", table(data.figures))))),
    ),
    classed("wide", section("Each variable", each, grid(200, data.variables.map(smallHistogram)))),
    ...heatMaps(data),
  ];
}
