/** The table methods at scale, and the 2000 ziggurat on SHR3, whose defect the same test must show. */
import * as Plot from "@observablehq/plot";
import { type Distribution, exponential, normal, Random } from "topfloor";
import { Histogram } from "topfloor/stats";
import { normalCdf } from "../lib/stats/special.js";
import { type Cdf, fitCells, fitOf } from "./binned.js";
import { markdownTable } from "./markdown.js";
import { BLUE, savePlot } from "./plot.js";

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

const BINS = 1536;

/** A bin's width is a power of two, so one product finds it. Even 1e11 draws leave every count within 32 bits. */
function addTo(values: Float64Array, counts: Int32Array, perUnit: number, first: number): void {
  for (let i = 0; i < values.length; i++) {
    const place = values[i] * perUnit + first;
    counts[place < 1 ? 0 : place < BINS + 1 ? place | 0 : BINS + 1]++;
  }
}

/** Several times as fast as `Histogram.add`, which checks each value. */
function tally(rng: Random, distribution: Distribution, draws: number, { min, max }: Truth): Histogram {
  const [values, counts] = [new Float64Array(10_000), new Int32Array(BINS + 2)];
  const perUnit = BINS / (max - min);
  for (let done = 0; done < draws; done += values.length)
    addTo(rng.fill(values, distribution), counts, perUnit, 1 - min * perUnit);
  const { edges } = new Histogram({ min, max, bins: BINS }).toJSON();
  return Histogram.fromJSON({ edges, counts: [...counts.subarray(1, -1)], below: counts[0], above: counts[BINS + 1] });
}

function beyond({ edges, counts, below, above }: Histogram, mark: number): number {
  return counts.reduce(
    (sum: number, count: number, i: number): number => (edges[i] >= mark === mark > 0 ? sum + count : sum),
    mark > 0 ? above : below,
  );
}

export function atScale(): string {
  const points: { name: string; x: number; z: number }[] = [];
  const table = (truth: Truth, draws: number, runs: [string, Random, Distribution][]): string => {
    const { cdf, marks } = truth;
    const rows = runs.map(([name, rng, distribution]: [string, Random, Distribution]): string[] => {
      const histogram = tally(rng, distribution, draws, truth);
      histogram.counts.forEach((count: number, i: number): void => {
        const expected = draws * (cdf(histogram.edges[i + 1]) - cdf(histogram.edges[i]));
        if (truth === NORMAL && expected > 10)
          points.push({ name, x: histogram.edges[i], z: (count - expected) / Math.sqrt(expected) });
      });
      return [
        name,
        ...fitCells(fitOf(histogram, cdf, draws)),
        ...marks.map((mark: number): string => String(beyond(histogram, mark))),
      ];
    });
    const expected = marks.map((mark: number): string => (draws * (mark < 0 ? cdf(mark) : 1 - cdf(mark))).toFixed(0));
    const header = [
      `${runs[0][2].name}, ${draws.toExponential()} draws`,
      "Chi-square",
      "p",
      ...marks.map((mark: number): string => (mark < 0 ? `< ${mark}` : `> ${mark}`)),
    ];
    return markdownTable([header, ["expected", "", "", ...expected], ...rows]);
  };
  const defaults = table(NORMAL, 1e11, [["ziggurat", new Random(1), normal()]]);
  const normals = table(NORMAL, 1e10, [
    ["ETF", new Random(2), normal({ method: "etf" })],
    ["2000 ziggurat on SHR3", new Random(123456789, { engine: "shr3" }), normal({ method: "marsaglia" })],
  ]);
  const exponentials = table(EXPONENTIAL, 1e10, [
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
  return `${defaults}\n\n${normals}\n\n${exponentials}`;
}
