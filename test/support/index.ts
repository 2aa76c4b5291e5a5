import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as compat from "topfloor/compat";
import { chiSquareTest } from "topfloor/stats";
import { afterAll, expect } from "vitest";
import { openAddon } from "../../lib/host/node.js";
import { lastAtOrBelow } from "../../lib/math/search.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Every export of topfloor/compat that takes a seed. */
export const PRESET_MAKERS = Object.fromEntries(Object.entries(compat).filter(([name]) => name !== "StrictRandom"));
export const CLI = join(ROOT, "dist/esm/cli.js");

/** Throws if the addon did not build, so that the suite fails rather than skips. */
export const KERNELS = openAddon().kernels;
/** Every backend that runs the C++ core. */
export const CORES = [...KERNELS, "wasm"];
export const BACKENDS = ["js", ...CORES];

/** A true sampler fails one test in 100,000. Seeds are fixed, so a failure is never to be retried away. */
export const LEAST_P = 1e-5;

export function fixture(name) {
  return JSON.parse(readFileSync(join(ROOT, "test/fixtures", `${name}.json`), "utf8"), (_, value) =>
    value === "Infinity" ? Infinity : value,
  );
}

/** Each release adds a file of pinned values, and no line of one is ever edited. A later file corrects a wrong value. */
export function pinnedValues() {
  const { length } = readdirSync(join(ROOT, "test/fixtures")).filter((name) => /^pinned-\d+\.json$/.test(name));
  return Object.assign(fixture("pinned"), ...Array.from({ length }, (_, i) => fixture(`pinned-${i + 2}`)));
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "topfloor-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function run(command, args, { env, ...options } = {}) {
  return spawnSync(command, args, {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
    ...options,
  });
}

/** The standard output of a command that must succeed. */
export function output(command, args, options) {
  const { status, stdout, stderr, error } = run(command, args, options);
  expect(status, `${command} ${args.join(" ").slice(0, 300)}\n${error ?? ""}${stderr}${stdout}`).toBe(0);
  return stdout;
}

export function runModule(code, options, flags = []) {
  return output(process.execPath, [...flags, "--input-type=module", "-e", code], options);
}

export function expectSameBits(actual, expected, label = "") {
  expect(actual.length, label).toBe(expected.length);
  for (let i = 0; i < actual.length; i++)
    if (!Object.is(actual[i], expected[i])) expect(actual[i], `${label} at ${i}`).toBe(expected[i]);
}

export function expectClose(actual, expected, relative, absolute = 0) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected) + absolute,
  );
}

/** Counts in the bins (-∞, e0], (e0, e1], ..., (eLast, ∞). A NaN fails. */
export function binned(values, edges, counts = new Float64Array(edges.length + 1)) {
  const below = lastAtOrBelow;
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    if (Number.isNaN(x)) throw new Error(`NaN at ${i}`);
    const bin = below(edges, x);
    counts[x > edges[bin] ? bin + 1 : bin]++;
  }
  return counts;
}

export function sharesOf(cumulative) {
  return [...cumulative, 1].map((p, i) => p - (cumulative[i - 1] ?? 0));
}

/** The chi-square p-value of values against the distribution function at some edges. */
export function fitOf(values, edges, cumulative) {
  return chiSquareTest(binned(values, edges), sharesOf(cumulative)).pValue;
}

/** The same against a function, at those of the edges that leave every bin 20 expected values. */
export function fitToCurve(values, edges, cdf) {
  const kept = [];
  for (const edge of edges.toSorted((a, b) => a - b)) {
    const before = kept.length > 0 ? cdf(kept.at(-1)) : 0;
    if (Math.min(cdf(edge) - before, 1 - cdf(edge)) * values.length >= 20) kept.push(edge);
  }
  return fitOf(values, kept, kept.map(cdf));
}

/** A count's distance from its expectation, in standard deviations. */
export function zOf(count, total, share) {
  return Math.abs(count - total * share) / Math.sqrt(total * share * (1 - share));
}
