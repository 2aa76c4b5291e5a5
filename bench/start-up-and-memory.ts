/** Measurements other than the time a value takes. Each name ends in its unit. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import seedrandom from "seedrandom";
import { type Distribution, fromHistogram, fromPdf, normal, Random } from "topfloor";
import { time } from "../lib/cli/bench/timing.js";
import { setUpOf500 } from "./arrays.js";

const gumbelDensity = (x: number): number => Math.exp(-x - Math.exp(-x));

const FIRST_DRAWS: Readonly<Record<string, string>> = {
  "draw.cjs": 'require("topfloor").randn();',
  "draw-1000.mjs": 'import { randn } from "topfloor"; for (let i = 0; i < 1000; i++) randn();',
  "draw-randn.mjs": 'import { randn } from "topfloor/randn"; for (let i = 0; i < 1000; i++) randn();',
  "draw-d3.mjs":
    'import { randomNormal } from "d3-random"; for (let i = 0, draw = randomNormal(); i < 1000; i++) draw();',
  "draw.mjs": 'import { randn } from "topfloor"; randn();',
};

/** Over an empty program of the same kind, by alternating runs. */
function startUp(file: string): number {
  const wall = (name: string): number => {
    const path = fileURLToPath(new URL(name, import.meta.url));
    writeFileSync(path, FIRST_DRAWS[name] ?? "");
    const start = performance.now();
    const { status } = spawnSync(process.execPath, [path]);
    return status === 0 ? performance.now() - start : NaN;
  };
  let [drawing, empty] = [Infinity, Infinity];
  for (let round = 0; round < 9; round++) {
    drawing = Math.min(drawing, wall(file));
    empty = Math.min(empty, wall(file.replace("draw", "empty")));
  }
  return drawing - empty;
}

function perGenerator(firstDraw: (seed: number) => number): number {
  let seed = 0;
  return time(100, (): number => {
    let sum = 0;
    for (let i = 0; i < 100; i++) sum += firstDraw(seed++);
    return sum;
  });
}

/** `start` begins the fills. */
async function longestDelay(start: () => Promise<unknown>): Promise<number> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  await setTimeout(20);
  const pending = start();
  delays.enable();
  await pending;
  return delays.max / 1e6;
}

function oneGigabyte(rng: Random, distribution: Distribution): Promise<number> {
  const out = new Float64Array(2 ** 27);
  return longestDelay((): Promise<unknown> => rng.fillAsync(out, distribution));
}

function manyFills(rng: Random, count: number, length: number, signal?: AbortSignal): Promise<unknown> {
  const fill = (_: unknown, i: number): Promise<unknown> =>
    rng.stream(i).fillAsync(new Float64Array(length), normal(), { signal });
  return Promise.all(Array.from({ length: count }, fill));
}

async function timeOfMany(rng: Random, signal?: AbortSignal): Promise<number> {
  const start = performance.now();
  await manyFills(rng, 20_000, 100, signal);
  return performance.now() - start;
}

function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1000;
}

export const COSTS = {
  "import and first draw, ms": (): number => startUp("draw.mjs"),
  "import of topfloor and 1,000 normals, ms": (): number => startUp("draw-1000.mjs"),
  "import of topfloor/randn and 1,000 normals, ms": (): number => startUp("draw-randn.mjs"),
  "import of d3-random and 1,000 normals, ms": (): number => startUp("draw-d3.mjs"),
  "require and first draw, ms": (): number => startUp("draw.cjs"),
  "new generator and first draw, ns": (): number => perGenerator((seed: number): number => new Random(seed).normal()),
  "seedrandom(seed)(), ns": (): number => perGenerator((seed: number): number => seedrandom(String(seed))()),
  "fromPdf set-up, ms": (): number => {
    for (let i = 0; i < 30; i++) fromPdf(gumbelDensity);
    return time(1e6, (): number => fromPdf(gumbelDensity).name.length);
  },
  "set-up of a 500-dimensional normal, ms": (): number => time(1e6, setUpOf500()),
  "set-up of a histogram of a million bins, ms": (): number => {
    const edges = Float64Array.from({ length: 1e6 + 1 }, (_: unknown, i: number): number => i);
    return time(1e6, (): number => fromHistogram({ edges, counts: edges.subarray(1) }).name.length);
  },
  "process with 100,000 agents after 1,000 ticks, MB": async (rng: Random): Promise<number> => {
    (await import("./simulations.js")).agents((id: number): Random => rng.stream(id), 1000)();
    return peakMegabytes();
  },
  "longest delay in a 1 GB fillAsync, ms": (rng: Random): Promise<number> => oneGigabyte(rng, normal()),
  "the same with a user density, ms": (rng: Random): Promise<number> => oneGigabyte(rng, fromPdf(gumbelDensity)),
  "longest delay with 2,000 fills of 10,000 pending, ms": (rng: Random): Promise<number> =>
    longestDelay((): Promise<unknown> => manyFills(rng, 2000, 10_000)),
  "20,000 async fills, ms": (rng: Random): Promise<number> => timeOfMany(rng),
  "20,000 async fills with one signal, ms": (rng: Random): Promise<number> =>
    timeOfMany(rng, new AbortController().signal),
  "process with 100,000 live generators, MB": (): number => {
    const live = Array.from({ length: 1e5 }, (_: unknown, seed: number): Random => new Random(seed));
    for (let i = 0; i < 10; i++) for (const rng of live) rng.normal();
    return peakMegabytes();
  },
  "process that makes a million generators, MB": (): number => {
    for (let seed = 0; seed < 1e6; seed++) new Random(seed).normal();
    return peakMegabytes();
  },
} as const;
