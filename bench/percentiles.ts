/** The time to add log-normal values to a sketch and read five percentiles, against the alternatives. */
import { createRequire } from "node:module";
import { logNormal, Random } from "topfloor";
import * as stats from "topfloor/stats";
import { time } from "../lib/cli/bench/timing.js";
import { against, type Context, type Sheet, short } from "./sheet.js";

const BANDS = [0.05, 0.25, 0.5, 0.75, 0.95];

interface DDSketch {
  accept(value: number): void;
  getValueAtQuantile(p: number): number;
}

const WAYS: Readonly<Record<string, (values: Float64Array) => number>> = {
  QuantileSketch: (values: Float64Array): number => new stats.QuantileSketch().add(values).quantile(BANDS)[0],
  sampleQuantile: (values: Float64Array): number => stats.sampleQuantile(values, BANDS)[0],
  "@datadog/sketches-js"(values: Float64Array): number {
    const sketch: DDSketch = new (createRequire(import.meta.url)("@datadog/sketches-js").DDSketch)();
    for (let i = 0; i < values.length; i++) sketch.accept(values[i]);
    return BANDS.map((p: number): number => sketch.getValueAtQuantile(p))[0];
  },
};

export function timePercentiles(way: string, length: number): number {
  const values = new Random(1).fill(new Float64Array(length), logNormal({ low: 1, high: 50 }));
  return time(length, (): number => WAYS[way](values));
}

export function percentiles({ figure }: Context): Sheet {
  const rows = [100_000, 1_000_000].map((length: number): string[] => {
    const [ours, exact, theirs] = Object.keys(WAYS).map((way: string): number =>
      figure({ kind: "percentiles", way, length }),
    );
    return [
      length.toLocaleString("en"),
      ...[ours, exact, theirs].map(short),
      `${short(exact / ours)}×`,
      ...against(theirs / ours, 4),
    ];
  });
  return {
    title: "Percentiles from a sketch, ns per value",
    rows: [
      ["Values", ...Object.keys(WAYS), "Speed against sampleQuantile", "Speed against sketches-js", "Goal"],
      ...rows,
    ],
  };
}
