/** The table methods at scale, and the 2000 ziggurat on SHR3, whose defect the same test must show. */

import * as Plot from "@observablehq/plot";
import { type Distribution, exponential, normal, Random } from "topfloor";
import { Histogram } from "topfloor/stats";
import { normalCdf } from "../lib/theory/special/gamma.js";
import { type Cdf, fitCells, fitOf } from "./binned.js";
import { markdownTable } from "./markdown.js";
import { BLUE, savePlot } from "./plot.js";

const DRAWS = 1e11;
const BINS = 1536;

interface Truth {
  readonly cdf: Cdf;
  readonly min: number;
  readonly max: number;
  /** Places whose outer counts are shown; each is a bin's edge. */
  readonly marks: readonly number[];
}

const NORMAL: Truth = { cdf: normalCdf, min: -6, max: 6, marks: [-6, -5, -4, -3, 3, 4, 5, 6] };
const EXPONENTIAL: Truth = {
  cdf: (x: number): number => -Math.expm1(-x),
  min: 0,
  max: 24,
  marks: [4, 5, 6, 7, 10, 15, 20],
};

/** Counts a million draws; the first and last counts are the overflows. A bin's width is a power of two. */
function countMillion(draw: () => Float64Array, counts: Float64Array, { min, max }: Truth): void {
  const perUnit = BINS / (max - min);
  const first = 1 - min * perUnit;
  for (let left = 1e6; left > 0; ) {
    const values = draw();
    for (let i = 0; i < values.length; i++)
      counts[Math.min(Math.max((values[i] * perUnit + first) | 0, 0), BINS + 1)]++;
    left -= values.length;
  }
}

/** Quicker than `Histogram.add`, which checks each value. */
function tally(rng: Random, distribution: Distribution, truth: Truth): Histogram {
  const [values, counts] = [new Float64Array(10_000), new Float64Array(BINS + 2)];
  const draw = (): Float64Array => rng.fill(values, distribution);
  for (let done = 0; done < DRAWS; done += 1e6) countMillion(draw, counts, truth);
  const histogram = new Histogram({ min: truth.min, max: truth.max, bins: BINS });
  return histogram.merge({ ...histogram, counts: counts.subarray(1, -1), below: counts[0], above: counts[BINS + 1] });
}

function beyond({ edges, counts, below, above }: Histogram, mark: number): number {
  return counts.reduce(
    (sum: number, count: number, i: number): number => (edges[i] >= mark === mark > 0 ? sum + count : sum),
    mark > 0 ? above : below,
  );
}

export function atScale(): string {
  const points: { name: string; x: number; z: number }[] = [];
  const table = (truth: Truth, runs: [string, Random, Distribution][]): string => {
    const { cdf, marks } = truth;
    const rows = runs.map(([name, rng, distribution]: [string, Random, Distribution]): string[] => {
      const histogram = tally(rng, distribution, truth);
      histogram.counts.forEach((count: number, i: number): void => {
        const expected = DRAWS * (cdf(histogram.edges[i + 1]) - cdf(histogram.edges[i]));
        if (truth === NORMAL && expected > 10)
          points.push({ name, x: histogram.edges[i], z: (count - expected) / Math.sqrt(expected) });
      });
      return [
        name,
        ...fitCells(fitOf(histogram, cdf, DRAWS)),
        ...marks.map((mark: number): string => String(beyond(histogram, mark))),
      ];
    });
    const expected = marks.map((mark: number): string => (DRAWS * (mark < 0 ? cdf(mark) : 1 - cdf(mark))).toFixed(0));
    const header = [
      runs[0][2].name,
      "Chi-square",
      "p",
      ...marks.map((mark: number): string => (mark < 0 ? `< ${mark}` : `> ${mark}`)),
    ];
    return markdownTable([header, ["expected", "", "", ...expected], ...rows]);
  };
  const normals = table(NORMAL, [
    ["ziggurat", new Random(1), normal()],
    ["ETF", new Random(2), normal({ method: "etf" })],
    ["2000 ziggurat on SHR3", new Random(123456789, { engine: "shr3" }), normal({ method: "marsaglia" })],
  ]);
  const exponentials = table(EXPONENTIAL, [
    ["ziggurat", new Random(3), exponential()],
    ["ETF", new Random(4), exponential({ method: "etf" })],
  ]);
  savePlot("docs/images/at-scale.svg", {
    height: 260,
    marginTop: 34,
    fx: { label: null, domain: ["ziggurat", "ETF", "2000 ziggurat on SHR3"] },
    x: { label: "x" },
    y: { label: "bin's error, in sd", grid: true },
    marks: [Plot.dot(points, { fx: "name", x: "x", y: "z", r: 0.9, fill: BLUE })],
  });
  return `${normals}\n\n${exponentials}`;
}
