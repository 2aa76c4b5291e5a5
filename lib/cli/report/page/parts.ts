/** What both kinds of report are drawn with. */
import * as Plot from "@observablehq/plot";
import type { Shape } from "../data.js";

export const BLUE = "#4269d0";
export const RED = "#d43d2a";
export const AMBER = "#e69f00";
export const STYLE = { fontSize: "12px" };
const FRAME: Plot.PlotOptions = {
  width: 540,
  height: 300,
  marginLeft: 55,
  marginBottom: 36,
  style: STYLE,
};
export const CORNERS = { x1: "left", x2: "right", y1: "bottom", y2: "top" };

/** Strings become text nodes, never markup. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

export function table(rows: readonly string[][]): HTMLElement {
  return element(
    "table",
    ...rows.map(
      ([head, ...cells]: string[]): HTMLElement =>
        element(
          "tr",
          Object.assign(element("th", head), { title: head }),
          ...cells.map((cell: string): HTMLElement => element("td", cell)),
        ),
    ),
  );
}

export function figure(heading: string, caption: string, options: Plot.PlotOptions): HTMLElement {
  return element("section", element("h2", heading), element("p", caption), Plot.plot({ ...FRAME, ...options }));
}

export function classed(name: string, node: HTMLElement): HTMLElement {
  node.className = name;
  return node;
}

export function section(heading: string, caption: string, ...content: Node[]): HTMLElement {
  return element("section", element("h2", heading), element("p", caption), ...content);
}

/** It keeps both ends, since long names often differ only in their last words. */
export function clipped(name: string, length: number): string {
  const characters = [...name.replace(/\s+/g, " ")];
  if (characters.length > length) characters.splice(length >> 1, characters.length - length + 1, "…");
  return characters.join("");
}

/** Room for the longest of these labels. */
export function roomFor(labels: readonly string[]): number {
  return 16 + 7.5 * Math.max(...labels.map((label: string): number => label.length));
}

/** Tick labels are short enough for a narrow axis, unless that would make neighbouring ones alike. */
export function axisOf({ bars, isInteger }: Shape, ticks: number): Plot.ScaleOptions {
  const domain = [bars[0].left, bars[bars.length - 1].right];
  const [size, width] = [Math.max(...domain.map(Math.abs)), domain[1] - domain[0]];
  const isLong = (size >= 1e4 || size < 1e-3) && width > size / 100;
  const count = isInteger ? Math.min(ticks, width) : ticks;
  return { domain, label: null, ticks: count, tickFormat: isLong ? "~s" : isInteger ? "d" : undefined };
}

export function shapeMarks({ bars, curve, points }: Shape): Plot.Markish[] {
  return [
    Plot.rect(bars, { ...CORNERS, fill: BLUE, fillOpacity: 0.5, clip: true }),
    Plot.line(curve, { x: "x", y: "y", stroke: RED, clip: true }),
    Plot.dot(points, { x: "x", y: "y", fill: RED, r: 2, clip: true }),
    Plot.ruleY([0]),
  ];
}
