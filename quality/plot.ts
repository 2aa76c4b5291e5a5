import { writeFileSync } from "node:fs";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

export const BLUE = "#4269d0";
export const RED = "#d43d2a";

/** Writes an SVG file that reads on a light or a dark page. */
export function savePlot(path: string, options: Plot.PlotOptions): void {
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg = Plot.plot({
    document,
    width: 760,
    marginLeft: 55,
    marginBottom: 38,

    ...options,
  });
  svg.setAttribute("style", "background:#fff;color:#1b1e23;font-size:12px");
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  writeFileSync(path, `${svg.outerHTML.replace(/(\.\d{2})\d{3,}/g, "$1")}\n`);
}
