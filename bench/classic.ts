/** The classic engines, beside the release and beside peers on their own MT19937, which use the same names. */
import * as t from "topfloor";
import { usersDensity } from "../lib/cli/bench/yardsticks.js";
import { filled, WORK, type Work } from "./arrays.js";
import type { Contender } from "./contender.js";
import { bestOfMkl } from "./mkl.js";
import { against, type Context, type Sheet, short, withArguments } from "./sheet.js";

type Peer = "MKL" | "NumPy" | "libstdc++";
type Fill = Work & { readonly peers: readonly Peer[] };

const ALL: readonly Peer[] = ["MKL", "NumPy", "libstdc++"];

/** The goal is the time of the release 9ad6122 over ours. */
function fill(goal: number | undefined, json: object, ...peers: Peer[]): Fill {
  const make = (): t.Distribution => t.distributionFromJSON(json);
  const isCount = /integer|poisson|inomial/.test((json as { name: string }).name);
  return { ...filled(goal, make, 65535, isCount ? Int32Array : Float64Array), peers };
}

const FILLS: Readonly<Record<string, Fill>> = {
  "a normal": fill(1.25, { name: "normal" }, ...ALL),
  "a uniform": fill(2.5, { name: "uniform" }, ...ALL),
  "an integer below 1,000": fill(10, { name: "integer", max: 1000 }, ...ALL),
  "a poisson(4)": fill(5, { name: "poisson", mean: 4 }, ...ALL),
  "a poisson(1000)": fill(5, { name: "poisson", mean: 1000 }, ...ALL),
  "a binomial(20, 0.3)": fill(5, { name: "binomial", n: 20, p: 0.3 }, ...ALL),
  "a binomial(10000, 0.3)": fill(5, { name: "binomial", n: 10_000, p: 0.3 }, ...ALL),
  "a gamma(2.5)": fill(3, { name: "gamma", shape: 2.5 }, ...ALL),
  "a beta(2, 5)": fill(5, { name: "beta", alpha: 2, beta: 5 }, ...ALL),
  "a studentT(5)": fill(5, { name: "studentT", df: 5 }, "NumPy", "libstdc++"),
  "a truncatedNormal": fill(5, { name: "truncatedNormal", min: -1, max: 2 }),
  "a user's density": { ...filled(5, (): t.Distribution => t.fromPdf(usersDensity)), peers: [] },
  "a ziggurat of 32 bits": fill(2, { name: "normal", bits: 32, layers: 128 }),
  "an ETF of 32 bits": fill(2, { name: "normal", method: "etf", bits: 32, layers: 128 }),
  "Marsaglia's normal": fill(2, { name: "normal", method: "marsaglia" }),
  "Marsaglia's exponential": fill(2, { name: "exponential", method: "marsaglia" }),
  // In the rest, a value's draws depend on one another.
  "a negativeBinomial(5, 0.3)": fill(undefined, { name: "negativeBinomial", n: 5, p: 0.3 }, ...ALL),
  "a mixture of two normals": fill(
    undefined,
    { name: "mixture", components: [{ name: "normal" }, { name: "normal", mean: 3, sd: 2 }] },
    "NumPy",
  ),
  ...Object.fromEntries(
    [
      "dirichlet(5 alphas)",
      "multivariate normal, d = 5",
      "fillEach: Poisson, means 0.1 to 26",
      "fillEach: beta, shapes 1 to 90",
    ].map((name: string): [string, Fill] => [name, { ...WORK[name], goal: undefined, peers: ["NumPy"] }]),
  ),
};

/** Under names that no other work has. */
export const CLASSIC_FILLS: Readonly<Record<string, Work>> = {
  ...Object.fromEntries(
    Object.entries(FILLS).map(([name, work]: [string, Fill]): [string, Work] => [`classic: ${name}`, work]),
  ),
  "a user's density, 8,192 layers": filled(5, (): t.Distribution => t.fromPdf(usersDensity, { layers: 8192 })),
};

function kernelOf({ kernels }: Context): string {
  return kernels.includes("avx2") ? "avx2" : kernels[0];
}

export function classicFills(context: Context): Sheet {
  const { figure, released, outside } = context;
  const rows = Object.entries(FILLS).map(([name, { goal, peers }]: [string, Fill]): string[] => [
    name,
    ...["mt19937", "shr3"].flatMap((engine: string): string[] => {
      const ours: Contender = { kind: "work", name: `classic: ${name}`, engine, backend: kernelOf(context) };
      return [
        short(figure(ours)),
        ...against(released(ours) / figure(ours), name === "a normal" && engine === "shr3" ? 1 : goal),
      ];
    }),
    ...ALL.map((peer: Peer): string => {
      if (!peers.includes(peer)) return "";
      return short(
        peer === "MKL" ? bestOfMkl(context, name, "mt19937") : withArguments(figure, outside[peer], name, "mt19937"),
      );
    }),
  ]);
  const ours = ["MT19937", "SHR3"].flatMap((engine: string): string[] => [engine, "Release over it", "Goal"]);
  return {
    title: `Classic engines: fills on ${kernelOf(context)}, ns per value`,
    rows: [["Fill", ...ours, ...ALL], ...rows],
  };
}

export function classicGains(context: Context): Sheet {
  const backend = kernelOf(context);
  const row = (label: string, ours: Contender, goal: number): string[] => {
    const ns = context.figure(ours);
    return [label, short(ns), ...against(context.released(ours) / ns, goal)];
  };
  const twister = { engine: "mt19937", backend };
  const rows = [
    ["Case", "ns", "Release over it", "Goal"],
    row("single betas, MT19937", { kind: "call", call: "sample", family: "beta", ...twister }, 4),
    row("single Poissons, MT19937", { kind: "call", call: "sample", family: "poisson 4", ...twister }, 3),
    ...["normal", "gamma"].map((family: string): string[] =>
      row(`128 of ${family}, MT19937`, { kind: "fill", family, length: 128, ...twister }, 1),
    ),
    row("gammas, MT19937 on WebAssembly", { kind: "fill", family: "gamma", engine: "mt19937", backend: "wasm" }, 1),
    row("normals of 32 bits, default engine", { kind: "fill", options: { bits: 32 }, backend }, 2),
    row(
      "single draws of a user's density, default engine",
      { kind: "call", call: "sample", family: "fromPdf", backend },
      4,
    ),
    row(
      "a user's density of 8,192 layers, default engine",
      { kind: "work", name: "a user's density, 8,192 layers", backend },
      5,
    ),
  ];
  return { title: "Classic engines and narrow words: other calls", rows };
}
