/** The sections of a report on a vector. */
import * as Plot from "@observablehq/plot";
import type { Point, Shape, VectorData } from "../data.js";
import { AMBER, BLUE, CORNERS, element, figure, RED, table } from "./parts.js";

type Variable = VectorData["variables"][number];

/** The tornado's bars to a chart, and the most variables that a heat map names, and gives figures for. */
const BARS = 20;
const MOST_NAMED = 32;
const MOST_FIGURED = 10;
const STYLE = { fontSize: "12px" };

function classed(name: string, node: HTMLElement): HTMLElement {
  node.className = name;
  return node;
}

function grid(least: number, cells: readonly Node[]): HTMLElement {
  const node = classed("grid", element("div", ...cells));
  node.style.setProperty("--least", `${least}px`);
  return node;
}

function section(heading: string, caption: string, ...content: Node[]): HTMLElement {
  return element("section", element("h2", heading), element("p", caption), ...content);
}

function clipped(name: string, length: number): string {
  const characters = [...name.replace(/\s+/g, " ")];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

/** Room for the longest of these labels. */
function roomFor(labels: readonly string[]): number {
  return 16 + 7.5 * Math.max(...labels.map((label: string): number => label.length));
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
  const x = { ...axisOf(total, 7), label: "total" };
  const label = ({ x: value, y: p }: Point): string =>
    `${100 * p}%: ${value.toLocaleString("en", { maximumSignificantDigits: 5 })}`;
  // Each label has a line of its own, since percentiles may lie close together.
  const marks = percentiles.flatMap((point: Point, i: number): Plot.Markish[] => [
    Plot.ruleX([point], { x: "x", stroke: RED, strokeDasharray: "3 3", clip: true }),
    Plot.text([point], {
      x: "x",
      text: label,
      frameAnchor: "top",
      dy: 14 * i - 42,
      dx: -2,
      textAnchor: "start",
      fill: RED,
    }),
  ]);
  const frame = { x, marginTop: 46, marginRight: 50 };
  return [
    figure("The total", `The sum of all variables in a row${note === "" ? "" : `; ${note}`}.`, {
      ...frame,
      y: { axis: null, domain: [0, total.top] },
      marginLeft: 24,
      marks: [...shapeMarks(total), ...marks],
    }),
    figure("Its cumulative curve", "The chance that the total is at most this much.", {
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

function tornado({ variables, leftOut }: VectorData): HTMLElement {
  const ranked = variables
    .filter(({ drive }: Variable): boolean => drive !== null)
    .sort((a: Variable, b: Variable): number => Math.abs(b.drive as number) - Math.abs(a.drive as number));
  if (ranked.length === 0) return section("What drives the total", "Nothing, since it does not vary.");
  const drives = ranked.map(({ drive }: Variable): number => drive as number);
  const domain = [1.25 * Math.min(0, ...drives), 1.2 * Math.max(0.05, ...drives)];
  const labels = ranked.map(({ name }: Variable): string => clipped(name, 24));
  const chart = (first: number): Node => {
    const some = [...drives.keys()].slice(first, first + BARS);
    const own = { x: (i: number): number => drives[i], y: (i: number): number => i };
    return Plot.plot({
      width: 540,
      height: 50 + some.length * Math.max(18, Math.min(36, 260 / some.length)),
      marginLeft: roomFor(labels),
      marginBottom: 36,
      style: STYLE,
      x: { domain, label: "rank correlation with the total", ticks: 6 },
      y: { type: "band", label: null, tickSize: 0, tickFormat: (i: number): string => labels[i] },
      marks: [
        Plot.barX(some, {
          ...own,
          fill: (i: number): string => (drives[i] < 0 ? AMBER : BLUE),
          title: (i: number): string => ranked[i].name,
        }),
        Plot.text(some, {
          ...own,
          x: (i: number): number => Math.max(drives[i], 0),
          text: (i: number): string => drives[i].toFixed(2),
          textAnchor: "start",
          dx: 4,
        }),
        Plot.ruleX([0]),
      ],
    });
  };
  const charts = Array.from(
    { length: Math.ceil(ranked.length / BARS) },
    (_: unknown, i: number): Node => chart(i * BARS),
  );
  const rest = element(
    "details",
    element("summary", `The other ${ranked.length - BARS} variables`),
    ...charts.slice(1),
  );
  const constants = ranked.length < variables.length ? " Constants have none." : "";
  const caption = `Each variable's rank correlation with the total, the strongest first.${constants}${leftOut}`;
  return section("What drives the total", caption, charts[0], ...(charts.length > 1 ? [rest] : []));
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
  const facts = `The mean and sd are of all rows.${data.figures.length > BARS ? " Scroll the table for the rest." : ""}`;
  const each = `Bars are the sample; red is the truth.${data.leftOut}`;
  return [
    ...totalFigures(data),
    tornado(data),
    section("Figures", facts, classed("scrolls", element("div", classed("figures", table(data.figures))))),
    classed("wide", section("Each variable", each, grid(200, data.variables.map(smallHistogram)))),
    heatMaps(data),
  ];
}
