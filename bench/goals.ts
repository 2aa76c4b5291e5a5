/** The project's speed and memory goals. */
import type { Contender } from "./contender.js";
import { FAMILIES } from "./families.js";
import { type Context, NATIVE_FILL, type Sheet, STDLIB, short } from "./sheet.js";

type Cost = (Contender & { kind: "cost" })["cost"];
type Call = Omit<Contender & { kind: "call" }, "kind">;

const HEADER = ["Case", "Measured", "Goal", ""];

function atLeast(label: string, ratio: number, goal: number): string[] {
  return [label, `${short(ratio)}×`, `≥ ${goal}×`, ratio >= goal ? "met" : "missed"];
}

function atMost(label: string, value: number, goal: number, unit: string = "×"): string[] {
  return [label, short(value) + unit, `≤ ${goal}${unit}`, value <= goal ? "met" : "missed"];
}

export function fillGoals({ figure, kernels, outside }: Context, quick: boolean): Sheet {
  const rows = [HEADER];
  const faster = (label: string, ours: Contender, peer: Contender | undefined, goal: number): void => {
    if (peer !== undefined) rows.push(atLeast(label, figure(peer) / figure(ours), goal));
  };
  const slower = (label: string, ours: Contender, base: Contender, goal: number): void => {
    rows.push(atMost(label, figure(ours) / figure(base), goal));
  };
  if (kernels.includes("avx512")) {
    faster("normal, AVX-512, against stdlib", NATIVE_FILL, STDLIB, 30);
    faster("… against NumPy on SFC64", NATIVE_FILL, outside.NumPy, 15);
    faster("… against Randompack", NATIVE_FILL, outside.Randompack, 3);
  }
  if (kernels.includes("avx2")) faster("normal, AVX2, against stdlib", { kind: "fill", backend: "avx2" }, STDLIB, 18);
  faster("normal, fallback, against stdlib", { kind: "fill", backend: "js" }, STDLIB, 4.5);
  slower("exponential: time over the normal's", { kind: "fill", family: "exponential" }, NATIVE_FILL, 1.15);
  slower("Float32Array: time over the normal's", { kind: "fill", float32: true }, NATIVE_FILL, 1.15);
  slower("ETF normal: time over the ziggurat's", { kind: "fill", options: { method: "etf" } }, NATIVE_FILL, 1.25);
  faster("user density, against stdlib's normal", { kind: "fill", family: "fromPdf" }, STDLIB, 10);
  faster("… on the fallback", { kind: "fill", family: "fromPdf", backend: "js" }, STDLIB, 2.5);
  if (quick) return { title: "Fills", rows };
  for (const engine of ["mt19937", "shr3"]) {
    for (const method of ["ziggurat", "etf"]) {
      faster(`${method} on ${engine}, against stdlib`, { kind: "fill", engine, options: { method } }, STDLIB, 5);
      faster("… against Boost", { kind: "fill", engine, options: { method } }, outside.Boost, 1);
    }
  }
  for (const family of ["logNormal", "gamma"])
    faster(`${family}, against NumPy`, { kind: "fill", family }, outside[`NumPy ${family}`], 4);
  faster(
    "2^24 values: two threads against one",
    { kind: "fill", length: 2 ** 24, threads: 2 },
    { kind: "fill", length: 2 ** 24 },
    1.7,
  );
  slower("time a value at 10^8 over that at 10^7", { kind: "fill", length: 1e8 }, { kind: "fill", length: 1e7 }, 1.25);
  return { title: "Fills", rows };
}

export function callGoals({ figure }: Context, quick: boolean): Sheet {
  const rows = [["Case", "Goal", "Stored", ...(quick ? [] : ["Stored, crowded", "Summed"])]];
  const add = (label: string, call: Call, peer: string, goal: number): void => {
    const cells = (quick ? [{}] : [{}, { crowded: true }, { summed: true }]).map((how: Partial<Call>): string => {
      const ratio = figure({ kind: "peer", peer, summed: how.summed }) / figure({ kind: "call", ...call, ...how });
      return `${short(ratio)}×${ratio >= goal ? "" : " missed"}`;
    });
    rows.push([`${label}, against ${peer}`, `≥ ${goal}×`, ...cells]);
  };
  add("rng.normal()", { call: "normal" }, "Math.random", 2);
  add("randn()", { call: "randn" }, "Math.random", 2);
  add("rand()", { call: "rand" }, "Math.random", 1.2);
  add("rng.normal(), fallback", { call: "normal", backend: "js" }, "stdlib", 3);
  add("alternating calls", { call: "alternate" }, "Math.random", 1);
  add("alternating calls, fallback", { call: "alternate", backend: "js" }, "stdlib", 2);
  add("topfloor/d3's randomNormal", { call: "d3" }, "d3-random", 5);
  return { title: "Single calls", rows };
}

export function familyGoals({ figure }: Context): Sheet {
  const rows = [["Distribution", "Faster peer, ns", "sample, ns", "Goal ≥ 1×", "fill, ns", "Goal ≥ 3×"]];
  for (const [family, { stdlib, d3 }] of Object.entries(FAMILIES)) {
    const peers = [...(stdlib ? ["stdlib"] : []), ...(d3 ? ["d3-random"] : [])];
    const best = Math.min(...peers.map((peer: string): number => figure({ kind: "peer", peer, family })));
    const cells = (ns: number, goal: number): string[] => [
      short(ns),
      peers.length === 0 ? "" : `${short(best / ns)}×${best / ns >= goal ? "" : " missed"}`,
    ];
    rows.push([
      family,
      peers.length === 0 ? "none" : short(best),
      ...cells(figure({ kind: "call", call: "sample", family }), 1),
      ...cells(figure({ kind: "fill", family }), 3),
    ]);
  }
  return { title: "Distributions, against the faster of stdlib and d3-random", rows };
}

export function costGoals({ figure }: Context, quick: boolean): Sheet {
  const of = (cost: Cost, backend?: string): number => figure({ kind: "cost", cost, backend });
  const limit = (cost: Cost, goal: number, backend?: string): string[] => {
    const [label, unit] = cost.split(/,(?= \w+$)/);
    return atMost(label + (backend === undefined ? "" : ", fallback"), of(cost, backend), goal, unit);
  };
  const rows = [
    HEADER,
    limit("import and first draw, ms", 15),
    atMost(
      "new generator and first draw: time over seedrandom's",
      of("new generator and first draw, ns") / of("seedrandom(seed)(), ns"),
      0.5,
    ),
  ];
  if (quick) return { title: "Other costs", rows };
  rows.push(
    limit("require and first draw, ms", 15),
    limit("import of topfloor and 1,000 normals, ms", 30),
    limit("import of topfloor/randn and 1,000 normals, ms", 15),
    ["import of d3-random and 1,000 normals", `${short(of("import of d3-random and 1,000 normals, ms"))} ms`, "", ""],
    limit("fromPdf set-up, ms", 10),
    limit("set-up of a 500-dimensional normal, ms", 100),
    limit("set-up of a histogram of a million bins, ms", 1000),
  );
  for (const backend of [undefined, "js"])
    rows.push(
      limit("longest delay in a 1 GB fillAsync, ms", 10, backend),
      limit("the same with a user density, ms", 10, backend),
    );
  rows.push(
    limit("longest delay with 2,000 fills of 10,000 pending, ms", 10),
    atMost(
      "20,000 async fills: time with one signal over that without",
      of("20,000 async fills with one signal, ms") / of("20,000 async fills, ms"),
      1.5,
    ),
    limit("process with 100,000 agents after 1,000 ticks, MB", 200),
    limit("process with 100,000 live generators, MB", 250),
    limit("process that makes a million generators, MB", 250),
  );
  return { title: "Other costs", rows };
}
