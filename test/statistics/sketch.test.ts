// QuantileSketch against sampleQuantile, and the figures that results print.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import * as t from "topfloor";
import { QuantileSketch, Summary, sampleQuantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";

const SHARES = [0, 1e-4, ...Array.from({ length: 199 }, (_, i) => (i + 1) / 200), 0.9999, 1];
const drawn = (distribution, length = 50_000) => new t.Random("sketch").fill(new Float64Array(length), distribution);
const sketchOf = (values) => new QuantileSketch().add(values);
/** Magnitudes from `least` up, spread evenly over a factor of 10^18. */
const spanning = (least) => drawn(t.uniform()).map((u, i) => least * 1e18 ** (i < 2 ? i : u));

describe("accuracy", () => {
  test.each([
    ["counts", drawn(t.poisson({ mean: 300 }))],
    ["integers of both signs", drawn(t.integer({ min: -900, max: 900 }))],
    ["a few values", [0.1, -7, 1e300, 0, 5e-324, 0.1, Infinity, -Infinity, Infinity]],
    ["one value", [4]],
  ])("it is exact for %s", (_, values) =>
    expect(sketchOf(values).quantile(SHARES)).toEqual([...sampleQuantile(values, SHARES)]),
  );

  // Evenly spaced values suit the interpolation. The worst case has nearly all of a bucket's values at one end.
  const lopsided = [1e-9, 1e9, 1, 1 + 0.99 / 128, ...Array(5000).fill(1)];

  test.each([
    ["a heavy tail", drawn(t.pareto({ shape: 0.5 }))],
    ["a span of 10^18", spanning(3e-7)],
    ["negative values", spanning(-1e280)],
    ["subnormal values", spanning(1e-320)],
    ["a lopsided bucket", lopsided],
  ])("it is within 1%% for %s, and exact at the ends", (_, values) => {
    const [sketch, exact] = [sketchOf(values), sampleQuantile(values, SHARES)];
    const errors = sketch.quantile(SHARES).map((x, i) => Math.abs(x / exact[i] - 1));
    expect(Math.max(...errors)).toBeLessThan(1 / 128);
    expect([sketch.count, sketch.min, sketch.max]).toEqual([values.length, exact[0], exact.at(-1)]);
  });

  test("the worst case is close to that bound", () => expect(sketchOf(lopsided).quantile(0.99)).toBeGreaterThan(1.007));
});

test("its state depends only on the values, whatever their order and sharding", () => {
  for (let seed = 0; seed < 60; seed++) {
    const rng = new t.Random(seed);
    const [centre, width] = [rng.uniform(-730, 500), rng.pick([1e-9, 0.01, 1, 30, 700])];
    const value = () =>
      rng.random() < 0.03
        ? rng.pick(seed % 3 ? [0, -0, 1e-310] : [0, Infinity, -Infinity])
        : rng.pick([-1, 1]) * t.math.exp(rng.normal(centre, width));
    const values = Array.from({ length: rng.pick([3, 100, 3000]) }, value);
    const expected = JSON.stringify(sketchOf(Float64Array.from([0, ...values]).subarray(1)));
    const shards = Array.from({ length: rng.integer(1, 6) }, () => new QuantileSketch());
    const order = seed % 2 ? rng.shuffle(values) : values.sort((a, b) => Math.abs(a) - Math.abs(b) || 0);
    for (const [i, x] of order.entries()) shards[Math.floor((i * shards.length) / order.length)].add(x);
    const merged = rng.shuffle(shards).reduce((all, one) => all.merge(QuantileSketch.fromJSON(JSON.stringify(one))));
    expect(JSON.stringify(merged), `seed ${seed}`).toBe(expected);
    expect(merged.count).toBe(values.length);
  }
});

test("it merges with itself, and with a sketch of the other module format", () => {
  const other = createRequire(import.meta.url)("../../dist/cjs/stats.js");
  const sketch = sketchOf([1, 2]).merge(new other.QuantileSketch().add(3));
  expect(sketch.merge(sketch).toJSON()).toEqual(sketchOf([1, 1, 2, 2, 3, 3]).toJSON());
});

test("it holds under 500 KB, and a short run's JSON is short", () => {
  const values = drawn(t.cauchy());
  const before = process.memoryUsage().arrayBuffers;
  const sketches = Array.from({ length: 20 }, () => sketchOf(values));
  expect((process.memoryUsage().arrayBuffers - before) / sketches.length).toBeLessThan(500_000);
  expect(JSON.stringify(sketchOf([2, -Infinity, 2, 0.5]))).toBe(
    '{"version":1,"buckets":[[1,"-Infinity"],[1,0.5],[2,2]]}',
  );
});

test("the fullest sketch opens from its text", () => {
  const values = drawn(t.uniform({ min: 1, max: 2 }), 400_000).map((x, i) => (i % 2 ? x : -x));
  const sketch = sketchOf(values).add([0, Infinity, -Infinity]);
  expect(sketch.toJSON().buckets).toHaveLength(2 * 8192 + 3);
  expect(QuantileSketch.fromJSON(JSON.stringify(sketch)).quantile(SHARES)).toEqual(sketch.quantile(SHARES));
});

test("format 1 is pinned", () => {
  const { values, saved, shares, quantiles } = JSON.parse(readFileSync("test/fixtures/sketch-format-1.json", "utf8"));
  expect(sketchOf(values.map(Number)).toJSON()).toEqual(saved);
  expect(QuantileSketch.fromJSON(saved).quantile(shares)).toEqual(quantiles);
});

test.each([
  [(s) => s.add(NaN), RangeError, /value must be a number, got NaN/],
  [(s) => s.add(Float64Array.of(5, NaN)), RangeError, /values\[1\] must be/],
  [(s) => s.add(new Float64Array(999).fill(3).fill(-NaN, 998)), RangeError, /values\[998\] must be/],
  [(s) => s.add([5, "6"]), TypeError, /values\[1\] must be/],
  [(s) => s.add("5"), TypeError, /value must be/],
  [(s) => s.merge(s.toJSON()), TypeError, /other must be a QuantileSketch/],
  [(s) => s.quantile(95), RangeError, /p must be a number from 0 to 1, got 95/],
  [(s) => s.quantile([0.5, -1]), RangeError, /p\[1\] must be/],
  [() => new QuantileSketch().quantile(0.5), RangeError, /count must be at least 1/],
  [() => new QuantileSketch([1, 2]), TypeError, /call add/],
])("bad input throws, and changes nothing (%#)", (call, type, message) => {
  const sketch = sketchOf([1, 2]);
  expect(() => call(sketch)).toThrow(type);
  expect(() => call(sketch)).toThrow(message);
  expect([sketch.count, sketch.toJSON()]).toEqual([2, sketchOf([1, 2]).toJSON()]);
});

test.each([
  ['{"version":2,"buckets":[]}', "version must be"],
  ['{"version":1}', "buckets must be an array"],
  ['{"version":1,"buckets":[],"count":0}', 'unknown option "count"'],
  ['{"version":1,"buckets":[[1,1],[1]]}', "buckets[1] must be"],
  ['{"version":1,"buckets":[[1.5,1]]}', "buckets[0][0] must be"],
  ['{"version":1,"buckets":[[1,null]]}', "buckets[0][1] must be"],
  ['{"version":1,"buckets":[[1,1,1.0000001]]}', "buckets[0][0] must be an integer from 2"],
  ['{"version":1,"buckets":[[2,2,1]]}', "buckets[0][2] must be at least"],
  ['{"version":1,"buckets":[[2,1,2]]}', "buckets[0][2] must be in the same bucket"],
  ['{"version":1,"buckets":[[2,-1,1]]}', "buckets[0][2] must be in the same bucket"],
  ['{"version":1,"buckets":[[1,2],[1,1]]}', "buckets[1][1] must be in a bucket above"],
  ['{"version":1,"buckets":[[1,1],[1,1.0000001]]}', "buckets[1][1] must be in a bucket above"],
])("damaged JSON names its field: %s", (text, words) => expect(() => QuantileSketch.fromJSON(text)).toThrow(words));

test("results print their figures", () => {
  const print = (value) => inspect(value, { breakLength: Infinity, compact: true });
  const figures = { count: 3, mean: 2, sd: 1, variance: 1, skewness: 0, kurtosis: 1.5, min: 1, max: 3 };
  expect(new Summary([1, 2, 3]).describe()).toEqual(figures);
  expect(print(new Summary(Int8Array.of(1, 2, 3)))).toBe(`Summary ${print(figures)}`);
  expect(() => new Summary({ values: [1] })).toThrow(/values must be an array/);
  expect(print(new t.WeightTree([1, 2]))).toBe("WeightTree { length: 2, total: 3, weights: Float64Array(2) [ 1, 2 ] }");
  expect(print(new t.Sobol(new t.Random(1), t.normal()).seek(7))).toBe(
    "Sobol { distribution: normal({ mean: 0, sd: 1 }), dimensions: 1, position: 7 }",
  );
  expect(print(sketchOf([0, 100]))).toBe(
    "QuantileSketch { count: 2, min: 0, p5: 5, median: 50, p95: 95, p99: 99, max: 100 }",
  );
  expect(print(new QuantileSketch())).toBe("QuantileSketch { count: 0 }");
});
