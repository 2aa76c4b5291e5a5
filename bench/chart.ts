import type { Contender } from "./contender.js";
import { type Figure, short } from "./sheet.js";

interface Bar {
  name: string;
  ns: number;
}

/** The time a normal takes, for topfloor and its peers. */
export async function drawChart(path: string, field: [string, Contender][], figure: Figure): Promise<void> {
  const [Plot, { savePlot, BLUE }] = await Promise.all([import("@observablehq/plot"), import("../quality/plot.js")]);
  const bars = field
    .filter(([name]: [string, Contender]): boolean => name !== "Float64Array.fill")
    .map(
      ([name, contender]: [string, Contender]): Bar => ({
        name: name === "Math.random" ? "Math.random (uniform only)" : name,
        ns: figure(contender),
      }),
    );
  savePlot(path, {
    height: 22 * bars.length + 50,
    marginLeft: 210,
    marginRight: 50,
    x: { label: "ns per normal value (shorter is faster)" },
    y: { label: null, tickSize: 0 },
    marks: [
      Plot.barX(bars, {
        x: "ns",
        y: "name",
        sort: { y: "x" },
        fill: (bar: Bar): string => (bar.name.startsWith("topfloor") ? BLUE : "#b0b5bd"),
      }),
      Plot.text(bars, { x: "ns", y: "name", text: (bar: Bar): string => short(bar.ns), textAnchor: "start", dx: 4 }),
    ],
  });
}
