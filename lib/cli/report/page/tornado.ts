/** The chart of what drives a total. */
import * as Plot from "@observablehq/plot";
import type { VectorData } from "../data.js";
import { AMBER, BLUE, classed, clipped, element, roomFor, STYLE, section } from "./parts.js";

type Variable = VectorData["variables"][number];

const HEADING = "What drives the total";
/** The variables to a chart. */
const BARS = 12;
const KINDS = [
  { field: "variance", label: "share of the variance", colour: BLUE },
  { field: "worst", label: "share of the worst 1%", colour: AMBER },
] as const;
type Kind = (typeof KINDS)[number];

const HOW_TO_READ =
  "Blue is a variable's share of the total's variance. Amber is its share of what the worst 1% of totals, the highest, have above the mean: a rare, large risk shows most there. Each sums to 100%, and a hedge is negative.";

function keyOf({ label, colour }: Kind): HTMLElement {
  const swatch = classed("key", element("span"));
  swatch.style.background = colour;
  return element("span", swatch, `${label}\u2003`);
}

export function tornado({ variables, leftOut, warnings }: VectorData): HTMLElement {
  const notes = warnings.map((warning: string): HTMLElement => classed("warning", element("p", warning)));
  const ranked = variables
    .filter(({ variance }: Variable): boolean => variance !== null && variance !== 0)
    .sort((a: Variable, b: Variable): number => Math.abs(b.variance as number) - Math.abs(a.variance as number));
  if (ranked.length === 0)
    return section(HEADING, "Nothing can be said, since it does not vary, or is not always finite.", ...notes);
  const all = ranked.flatMap(({ variance, worst }: Variable): number[] => [variance ?? 0, worst ?? 0]);
  const [least, most] = [Math.min(0, ...all), Math.max(0.001, ...all)];
  const width = Math.min(760, Math.max(document.documentElement.clientWidth - 32, 300) || 760);
  const labels = ranked.map(({ name }: Variable): string => clipped(name, width < 500 ? 14 : 32));
  const chart = (first: number): Node => {
    const some = [...ranked.keys()].slice(first, first + BARS);
    const marksOf = ({ field, colour }: Kind, k: number): Plot.Markish[] => {
      const known = some.filter((i: number): boolean => ranked[i][field] !== null);
      const share = (i: number): number => ranked[i][field] as number;
      const top = (i: number): number => i + 0.1 + 0.4 * k;
      return [
        Plot.rect(known, {
          x1: 0,
          x2: share,
          y1: top,
          y2: (i: number): number => top(i) + 0.38,
          fill: colour,
          title: (i: number): string => ranked[i].name,
        }),
        Plot.text(known, {
          x: (i: number): number => Math.max(share(i), 0),
          y: (i: number): number => top(i) + 0.19,
          text: (i: number): string => `${(100 * share(i)).toFixed(most < 0.2 ? 1 : 0).replace(/^-(0(\.0)?)$/, "$1")}%`,
          textAnchor: "start",
          dx: 4,
        }),
      ];
    };
    return Plot.plot({
      width,
      height: 36 + some.length * Math.max(32, Math.min(56, 260 / some.length)),
      marginLeft: roomFor(labels),
      marginRight: 44,
      marginTop: 6,
      style: STYLE,
      x: { domain: [least, most], label: null, ticks: width < 500 ? 2 : 5, tickFormat: "~%" },
      y: {
        domain: [first + some.length, first],
        label: null,
        tickSize: 0,
        ticks: some.map((i: number): number => i + 0.5),
        tickFormat: (at: number): string => labels[Math.floor(at)],
      },
      marks: [...KINDS.flatMap(marksOf), Plot.ruleX([0])],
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
  return section(
    HEADING,
    HOW_TO_READ + leftOut,
    ...notes,
    element("p", ...KINDS.map(keyOf)),
    charts[0],
    ...(charts.length > 1 ? [rest] : []),
  );
}
