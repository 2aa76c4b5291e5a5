/** The ETF article's second experiment: Knuth's collision test on normals mapped through their CDF. */

import * as Plot from "@observablehq/plot";
import { type Distribution, normal, Random } from "topfloor";
import { collisionTest } from "topfloor/stats";
import { normalCdf } from "../lib/theory/special/gamma.js";
import { markdownTable } from "./markdown.js";
import { BLUE, RED, savePlot } from "./plot.js";

const DIMENSIONS = [26, 27, 28, 29, 30, 31, 32, 33];
const TRIALS = 10;

type Filler = (out: Float64Array) => void;

function mapped(rng: Random, distribution: Distribution): Filler {
  return (out: Float64Array): void => {
    rng.fill(out, distribution);
    for (let i = 0; i < out.length; i++) out[i] = normalCdf(out[i]);
  };
}

/** Inversion and its CDF in exact arithmetic would give back the engine's word. */
function ideal(rng: Random): Filler {
  return (out: Float64Array): void => {
    for (let i = 0; i < out.length; i++) out[i] = rng.uint32() / 2 ** 32;
  };
}

export function collisions(): string {
  const twister = (): Random => new Random(5489, { engine: "mt19937" });
  const methods: Record<string, Filler> = {
    "ideal inversion": ideal(twister()),
    ziggurat: mapped(twister(), normal({ method: "ziggurat", bits: 32, layers: 128 })),
    ETF: mapped(twister(), normal({ method: "etf", bits: 32, layers: 128 })),
    "64-bit default": mapped(new Random(1), normal()),
  };
  const points: { method: string; d: number; p: number }[] = [];
  const rows = Object.entries(methods).map(([method, fill]: [string, Filler]): string[] => [
    method,
    ...DIMENSIONS.map((d: number): string => {
      const balls = new Float64Array(2 ** (d - 8));
      let ratio = 0;
      for (let trial = 0; trial < TRIALS; trial++) {
        fill(balls);
        const { statistic, expected, pValue } = collisionTest(balls, 2 ** d);
        ratio += statistic / expected / TRIALS;
        points.push({ method, d, p: pValue });
      }
      return ratio.toFixed(2);
    }),
  ]);
  savePlot("docs/images/collisions.svg", {
    height: 260,
    marginTop: 34,
    fx: { label: null, domain: Object.keys(methods) },
    x: { ticks: [26, 28, 30, 32], tickFormat: "d" },
    y: { label: "p-value" },
    marks: [
      Plot.frame({ stroke: "#ccc" }),
      Plot.dot(points, { fx: "method", x: "d", y: "p", r: 1.6, fill: BLUE }),
      Plot.line(points, Plot.groupX({ y: "mean" }, { fx: "method", x: "d", y: "p", stroke: RED })),
    ],
  });
  return markdownTable([["d", ...DIMENSIONS.map(String)], ...rows]);
}
