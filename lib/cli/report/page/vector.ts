/** The sections of a report on a vector. */
import * as Plot from "@observablehq/plot";
import type { Point, Shape, VectorData } from "../data.js";
import { BLUE, CORNERS, classed, clipped, element, figure, RED, roomFor, STYLE, section, table } from "./parts.js";
import { tornado } from "./tornado.js";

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

/** Short enough for a narrow axis, unless that would make neighbouring ticks alike. */
function axisOf({ bars, isInteger }: Shape, ticks: number): Plot.ScaleOptions {
  const domain = [bars[0].left, bars[bars.length - 1].right];
  const [size, width] = [Math.max(...domain.map(Math.abs)), domain[1] - domain[0]];
  const isLong = (size >= 1e4 || size < 1e-3) && width > size / 100;
  const count = isInteger ? Math.min(ticks, width) : ticks;
  return { domain, label: null, ticks: count, tickFormat: isLong ? "~s" : isInteger ? "d" : undefined };
}

function shapeMarks({ bars, curve, points }: Shape): Plot.Markish[] {
  return [
    Plot.rect(bars, { ...CORNERS, fill: BLUE, fillOpacity: 0.5, clip: true }),
    Plot.line(curve, { x: "x", y: "y", stroke: RED, clip: true }),
    Plot.dot(points, { x: "x", y: "y", fill: RED, r: 2, clip: true }),
    Plot.ruleY([0]),
  ];
}

function totalFigures({ total }: VectorData): HTMLElement[] {
  const { percentiles, cumulative, note } = total;
  if (total.bars.length === 0) return [classed("wide", section("The total", `It has no spread to draw: ${note}.`))];
  const x = { ...axisOf(total, 7), label: total.name };
  const label = ({ x: value, y: p }: Point): string =>
    `${Number((100 * p).toPrecision(12))}%: ${value.toLocaleString("en", { maximumSignificantDigits: 5 })}`;
  // Each label has a line of its own, since percentiles may lie close together.
  const marks = percentiles.flatMap((point: Point, i: number): Plot.Markish[] => [
    Plot.ruleX([point], { x: "x", stroke: RED, strokeDasharray: "3 3", clip: true }),
    Plot.text([point], {
      x: "x",
      text: label,
      frameAnchor: "top",
      dy: 14 * (i - percentiles.length),
      dx: -2,
      textAnchor: "start",
      fill: RED,
    }),
  ]);
  const frame = { x, marginTop: 4 + 14 * percentiles.length, marginRight: 70, height: 258 + 14 * percentiles.length };
  return [
    figure("The total", `The sum of all variables in a row${note === "" ? "" : `; ${note}`}.`, {
      ...frame,
      y: { axis: null, domain: [0, total.top] },
      marginLeft: 24,
      marks: [...shapeMarks(total), ...marks],
    }),
    figure("Its cumulative curve", "The probability that the total is at most this much.", {
      ...frame,
      y: { label: null, domain: [0, 1], tickFormat: "%", grid: true },
      marks: [
        Plot.line(cumulative, { x: "x", y: "y", stroke: BLUE, strokeWidth: 2, clip: true }),
        Plot.dot(percentiles, { x: "x", y: "y", fill: RED }),
        ...marks,
      ],
    }),
  ];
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

function heatMaps({ asked, drawn, variables, leftOut }: VectorData): HTMLElement {
  const maps = [
    ...(asked ? [heatMap("Asked for", asked, variables)] : []),
    heatMap("Drawn, by rank", drawn, variables),
  ];
  const why = asked
    ? "Ranks correlate a little less than the normals behind them, and far less where values tie."
    : "This distribution takes none.";
  const caption = `${why} Grey is for a constant.${leftOut}`;
  return classed("wide", section("Correlations", caption, Plot.legend({ color: COLOURS }), grid(440, maps)));
}

export function vectorSections(data: VectorData): HTMLElement[] {
  const facts = `The mean, the sd and the shares are of all rows.${data.figures.length > SHOWN_ROWS ? " Scroll the table for the rest." : ""}`;
  const each = `Bars are the sample; red is the truth.${data.leftOut}`;
  return [
    ...totalFigures(data),
    classed("wide", tornado(data)),
    classed(
      "wide",
      section("Figures", facts, classed("scrolls", element("div", classed("figures", table(data.figures))))),
    ),
    classed("wide", section("Each variable", each, grid(200, data.variables.map(smallHistogram)))),
    heatMaps(data),
  ];
}
