// The benchmark's sweep has a row for everything that draws or computes. Nothing is timed here.
import * as topfloor from "topfloor";
import * as compat from "topfloor/compat";
import * as d3 from "topfloor/d3";
import * as stats from "topfloor/stats";
import { expect, test } from "vitest";
import { DIRECT_NAMES } from "../../bench/direct-calls.js";
import { LEAVES, WRAPPERS } from "../../bench/sweep/crossed.js";
import { NAMED } from "../../bench/sweep/named.js";
import { GROUPS } from "../../bench/sweep/others.js";
import * as registry from "../../lib/models/registry.js";

/** Each named distribution's row times these. */
const WAYS = ["Random.sample", "Random.fill", "Random.fillEach", "quantile", "cdf", "pdf", "moments"];
const rows = Object.values(GROUPS).flatMap((make) => Object.entries(make()));

function membersOf(name, value) {
  if (typeof value === "object") return Object.keys(value).map((key) => `${name}.${key}`);
  if (!/^class\b/.test(String(value))) return [name];
  return [value, value.prototype].flatMap((holder) =>
    Object.entries(Object.getOwnPropertyDescriptors(holder))
      .filter(([key, { value }]) => typeof value === "function" && key !== "constructor")
      .map(([key]) => `${name}.${key}`),
  );
}

test("every export and method has a row", () => {
  const named = Object.keys(NAMED).flatMap((name) => [name, `Random.${name}`]);
  const timed = new Set([...WAYS, ...named, ...rows.flatMap(([name]) => name.split(/[ ,]+/))]);
  const all = Object.entries({ ...topfloor, ...stats, ...compat, ...d3 }).flatMap((entry) => membersOf(...entry));
  expect(all).toContain("Random.pickMany");
  expect(all.filter((name) => !timed.has(name))).toEqual(["backend"]);
});

test("every direct call is timed with changing parameters", () =>
  expect(DIRECT_NAMES.toSorted()).toEqual(Object.keys(NAMED).sort()));

test("every distribution of single numbers is crossed with every wrapper", () => {
  const crossed = [...Object.keys(LEAVES), ...Object.keys(WRAPPERS)];
  expect(Object.keys(registry).filter((name) => !crossed.includes(name))).toEqual([
    "dirichlet",
    "multinomial",
    "multivariateNormal",
  ]);
});

/** Whether a row's result shows that it did its work. A number must not be NaN, and an array must not hold one. */
function isSound(result) {
  if (Array.isArray(result) || ArrayBuffer.isView(result)) return result.length > 0 && result.every(isSound);
  return result !== undefined && result !== null && !Number.isNaN(result);
}

test("every row runs, and returns what it made", async () => {
  const failed = [];
  for (const [name, row] of rows) if (!isSound(await row(20, new topfloor.Random(1))())) failed.push(name);
  expect(failed).toEqual([]);
  expect([undefined, NaN, [], Float64Array.of(1, NaN)].filter(isSound)).toEqual([]);
});
