/** The first sections of a report on a vector: the total's figures, its histogram and its cumulative curve. */
import * as Plot from "@observablehq/plot";
import type { Point, Total, VectorData } from "../data.js";
import { axisOf, BLUE, classed, element, figure, RED, section, shapeMarks } from "./parts.js";

const MOST_TICKS = 8;
const TAIL_TICKS = [0.001, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999];

const logOdds = (p: number): number => Math.log(p / (1 - p));
const percentText = (p: number, digits: number): string => `${Number((100 * p).toPrecision(digits))}%`;

/** Round numbers for a logarithmic axis, which is linear within `least` of 0. */
function logarithmicTicks([from, to]: readonly number[], least: number): number[] {
  const powers: number[] = [];
  for (let k = Math.ceil(Math.log10(least)); 10 ** k <= Math.max(-from, to); k++) powers.push(10 ** k);
  const ticksAt = (multiples: readonly number[], every: number): number[] =>
    powers
      .filter((_: number, i: number): boolean => (powers.length - 1 - i) % every === 0)
      .flatMap((power: number): number[] => multiples.flatMap((m: number): number[] => [-m * power, m * power]))
      .concat(0)
      .filter((x: number): boolean => x >= from && x <= to);
  const fine = ticksAt([1, 2, 5], 1);
  return fine.length <= MOST_TICKS ? fine : ticksAt([1], Math.ceil(ticksAt([1], 1).length / MOST_TICKS));
}

function horizontalAxis(total: Total): Plot.ScaleOptions {
  const { linearWithin, name } = total;
  const axis = { ...axisOf(total, 7), label: name, inset: 4 };
  if (linearWithin === undefined) return axis;
  const ticks = logarithmicTicks(axis.domain as number[], linearWithin);
  const tickFormat = (x: number): string =>
    x.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 2 });
  return { ...axis, type: "symlog", constant: linearWithin, ticks, tickFormat, label: `${name} (logarithmic axis)` };
}

/** Each label has a line of its own, since percentiles may lie close together. */
function percentileMarks(percentiles: readonly Point[]): Plot.Markish[] {
  const text = ({ x, y }: Point): string =>
    `${percentText(y, 12)}: ${x.toLocaleString("en", { maximumSignificantDigits: 5 })}`;
  return percentiles.flatMap((point: Point, i: number): Plot.Markish[] => [
    Plot.ruleX([point], { x: "x", stroke: RED, strokeDasharray: "3 3", clip: true }),
    Plot.text([point], {
      x: "x",
      text,
      frameAnchor: "top",
      dy: 14 * (i - percentiles.length),
      dx: -2,
      textAnchor: "start",
      fill: RED,
    }),
  ]);
}

function charts(total: Total): HTMLElement[] {
  const { percentiles, cumulative, note, hasLongTail } = total;
  const marks = percentileMarks(percentiles);
  const frame = {
    x: horizontalAxis(total),
    marginTop: 4 + 14 * percentiles.length,
    marginRight: 70,
    height: 258 + 14 * percentiles.length,
  };
  const y = ({ y: p }: Point): number => (hasLongTail ? logOdds(p) : p);
  const probabilities: Plot.ScaleOptions = hasLongTail
    ? {
        domain: [logOdds(0.0005), logOdds(0.9995)],
        ticks: TAIL_TICKS.map(logOdds),
        tickFormat: (odds: number): string => percentText(1 / (1 + Math.exp(-odds)), 3),
      }
    : { domain: [0, 1], tickFormat: "%" };
  const [heights, ends] = hasLongTail
    ? [" Heights are square roots, so that rare totals show.", " The tails are magnified."]
    : ["", ""];
  return [
    figure("Its histogram", `How often each total occurs${note === "" ? "" : `; ${note}`}.${heights}`, {
      ...frame,
      y: { axis: null, domain: [0, total.top], type: hasLongTail ? "sqrt" : "linear" },
      marginLeft: 24,
      marks: [...shapeMarks(total), ...marks],
    }),
    figure("Its cumulative curve", `The probability that the total is at most this much.${ends}`, {
      ...frame,
      y: { ...probabilities, label: null, grid: true },
      marks: [
        Plot.line(cumulative, { x: "x", y, stroke: BLUE, strokeWidth: 2, clip: true }),
        Plot.dot(percentiles, { x: "x", y, fill: RED }),
        ...marks,
      ],
    }),
  ];
}

export function totalSections({ total, headline }: VectorData): HTMLElement[] {
  const hasSpread = total.bars.length > 0;
  const cells = headline.map(
    ([label, text]: [string, string]): HTMLElement => element("div", element("p", label), element("b", text)),
  );
  const caption = `The sum of all variables in a row.${hasSpread ? "" : ` It has no spread to draw: ${total.note}.`}`;
  return [
    classed("wide", section("The total", caption, classed("headline", element("div", ...cells)))),
    ...(hasSpread ? charts(total) : []),
  ];
}
