// Quantiles: their accuracy, their agreement with cdf, and that no way of asking changes a bit.
import * as t from "topfloor";
import { cdf, Histogram, moments, pdf, quantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { catalogue, hasTheory } from "../support/catalogue.js";
import { BACKENDS, expectClose, expectSameBits, fixture, pinnedValues, runModule } from "../support/index.js";

const WIDE = fixture("theory-wide").cases.map((one) => [JSON.stringify(one.distribution), one]);

test.each(WIDE)("%s is right to 1e-10, by mpmath", (_, { distribution, points }) => {
  const d = t.distributionFromJSON(distribution);
  expect(points.length).toBeGreaterThan(3);
  for (const [x, lower, upper, density] of points) {
    expectClose(cdf(d, x), lower, 1e-10);
    expectClose(cdf(d, x, { upper: true }), upper, 1e-10);
    expectClose(pdf(d, x), density, 1e-10);
    // The chance is rounded to a float64, which moves its quantile by this much.
    const blur = (Number.EPSILON * Math.min(lower, upper)) / density;
    expectClose(quantile(d, Math.min(lower, upper), { upper: upper < lower }), x, 1e-10, blur);
  }
});

describe("at atoms and gaps", () => {
  test.each([
    [t.fromHistogram({ edges: [0, 10, 1000, 2000], counts: [90, 0, 10] }), 0.9, 10],
    [t.categorical({ weights: [9, 0, 0, 1] }), 0.9, 0],
    [t.categorical({ weights: new Array(2000).fill(1 / 2000) }), 0.75, 1499],
    [t.mixture({ components: [t.uniform(), t.uniform({ min: 5, max: 6 })], weights: [9, 1] }), 0.9, 1],
    [t.fromTable({ x: [0, 1, 1, 4, 4, 5], density: [7, 7, 0, 0, 3, 3] }), 0.7, 1],
  ])("case %# gives the start of the gap", (d, p, x) => {
    expect(quantile(d, p)).toBe(x);
    expectClose(cdf(d, x), p, 1e-14);
  });

  test("where cdf is flat in float64, the quantile is in the flat stretch, and the same for both tails", () => {
    const d = t.mixture({ components: [100, 1000].map((mean) => t.normal({ mean, sd: 10 })) });
    expect(cdf(d, quantile(d, 0.5))).toBe(0.5);
    expectClose(quantile(d, 0.25), 100, 1e-12);
    expectClose(quantile(d, 0.25, { upper: true }), 1000, 1e-12);
  });

  const rng = new t.Random("atoms");
  const weights = (n) => [...Array.from({ length: n - 1 }, () => rng.pick([0, 0, 1, 3, 0.1, rng.random()])), 0.7];
  const rising = (n) => Array.from({ length: n }, (_, i) => 3 * i + rng.random());
  const discrete = [
    () => t.categorical({ weights: weights(40) }),
    () => t.categorical({ values: rng.shuffle(rising(30)), weights: weights(30) }),
    () => t.zipf({ n: 100, exponent: rng.pick([0, 1, 2, 0.7]) }),
    () => t.poisson({ mean: 200 * rng.random() }),
    () => t.binomial({ n: rng.integer(1, 300), p: rng.random() }),
    () => t.geometric({ p: rng.random() }),
    () => t.integer({ min: -7, max: rng.integer(1, 500) }),
    () => t.bernoulli({ p: rng.random() }),
    () => t.negativeBinomial({ n: 9 * rng.random(), p: 0.05 + 0.9 * rng.random() }),
    () => t.hypergeometric({ good: 80, bad: rng.integer(1, 200), draws: 60 }),
    () => t.truncated({ distribution: t.poisson({ mean: 9 * rng.random() }), min: rng.integer(1, 30) }),
    () => t.affine({ distribution: t.binomial({ n: 30, p: 0.4 }), shift: rng.normal(), scale: rng.normal() }),
    () =>
      t.mixture({ components: [t.poisson({ mean: 2 }), t.integer({ min: 50, max: 60 })], weights: [rng.random(), 1] }),
  ];

  test.each(discrete.map((make) => [make().name, make]))("quantile undoes cdf at every atom of %s (%#)", (_, make) => {
    for (let round = 0; round < 12; round++) {
      const d = make();
      const ends = [1e-9, 1e-6].flatMap((p) => [quantile(d, p), quantile(d, p, { upper: true })]);
      for (const x of new Set([...ends, ...rng.fill(new Float64Array(600), d)])) {
        const label = `${JSON.stringify(d)} at ${x}`;
        expect(pdf(d, x), label).toBeGreaterThan(0);
        // A chance of 1 gives the end of the support.
        if (cdf(d, x) < 1) expect(quantile(d, cdf(d, x)), label).toBe(x);
        expect(quantile(d, cdf(d, x, { upper: true }), { upper: true }), label).toBe(x);
        if (cdf(d, x) < 0.999) expect(quantile(d, cdf(d, x) * (1 + 1e-12)), label).toBeGreaterThan(x);
      }
    }
  });

  test("the chance of a gap gives its start, and a little more its end", () => {
    for (let round = 0; round < 60; round++) {
      const [edges, counts] = [rising(21), [1, ...weights(19)]];
      const histogram = t.fromHistogram({ edges, counts });
      const parts = counts.map((_, i) => t.uniform({ min: edges[i], max: edges[i + 1] }));
      for (const d of [histogram, t.mixture({ components: parts, weights: counts })]) {
        for (let i = 1; i < 20; i++) {
          if (counts[i] > 0 || counts[i - 1] === 0) continue;
          expectClose(quantile(d, cdf(d, edges[i] + 1)), edges[i], 1e-12);
          expect(quantile(d, cdf(d, edges[i]) + 1e-12)).toBeGreaterThanOrEqual(edges[i + 1]);
        }
      }
    }
  });
});

test("moments keep their digits, and say when they diverge", () => {
  expectClose(moments(t.truncatedNormal({ mean: 1.7e12, sd: 1, min: 1.7e12 })).sd, 0.602810274989087, 1e-13);
  expect(moments(t.pareto({ shape: 3.5 })).kurtosis).toBe(Infinity);
  expectClose(moments(t.weibull({ shape: 0.02 })).kurtosis, 9.0548514656e58, 1e-10);
  expectClose(moments(t.fisherF({ df1: 4, df2: 1e300 })).kurtosis, 6, 1e-13);
});

test("a mixture that lists one part twice at each of 32 levels is worked out once for each level", () => {
  let d = t.normal();
  for (let level = 0; level < 32; level++) d = t.mixture({ components: [d, d] });
  expectClose(cdf(d, 1), cdf(t.normal(), 1), 1e-14);
  expectClose(pdf(d, 1), pdf(t.normal(), 1), 1e-14);
  expectClose(quantile(d, 0.9), quantile(t.normal(), 0.9), 1e-10);
  expectClose(moments(d).kurtosis, 3, 1e-14);
});

describe("arrays", () => {
  const rng = new t.Random("chances");
  const chances = Float64Array.from({ length: 2500 }, (_, i) =>
    i % 50 === 0 ? rng.pick([0, 1, 0.5, 0.25, 1e-300, 5e-324, 1 - 2 ** -53]) : rng.random() ** (i % 7 === 0 ? 12 : 1),
  );
  const twins = catalogue(t);
  const names = Object.keys(twins).filter((name) => hasTheory(twins[name]) && !/layers/.test(name));
  const others = catalogue(t);

  test.each(names)("give for %s what numbers give, whatever was asked before", (name) => {
    const [one, other] = [twins[name], others[name]];
    const p = name.startsWith("fromPdf") ? chances.subarray(0, 150) : chances;
    for (const upper of [false, true]) {
      const x = quantile(one, p, { upper });
      expect(x.some(Number.isNaN)).toBe(false);
      expectSameBits(
        x,
        p
          .toReversed()
          .map((chance) => quantile(other, chance, { upper }))
          .reverse(),
      );
      expectSameBits(
        cdf(one, x, { upper }),
        x.map((value) => cdf(other, value, { upper })),
      );
      if (upper)
        expectSameBits(
          pdf(one, [...x]),
          x.map((value) => pdf(other, value)),
        );
    }
  });

  test.each(BACKENDS)("give their pinned values on %s", (backend) => {
    const code = `import * as t from "topfloor"; import * as stats from "topfloor/stats"; import "topfloor/wasm";
      import { theoryOutputs } from "./test/support/catalogue.js";
      console.log(JSON.stringify(theoryOutputs(t, stats)));`;
    const found = JSON.parse(runModule(code, { env: { TOPFLOOR_BACKEND: backend } }));
    expect(Object.keys(found).length).toBeGreaterThan(50);
    expect(pinnedValues()).toMatchObject(found);
  });

  test("go to `out`, which may be the input, and `map` may pass its index", () => {
    const d = t.gamma({ shape: 2 });
    const expected = Array.from(chances, (p) => quantile(d, p));
    const out = chances.slice();
    expect(quantile(d, out, { out })).toBe(out);
    expectSameBits(out, expected);
    expectSameBits([...chances].map(quantile.bind(null, d)), expected);
    const shared = Float64Array.of(...chances, 0);
    expectSameBits(quantile(d, shared.subarray(0, -1), { out: shared.subarray(1) }), expected);
  });

  test.each([
    [(d, out) => quantile(d, [0.1, 1.5, 0.2], { out }), RangeError, /p\[1\] must be .*1\.5/],
    [(d, out) => quantile(d, Float64Array.of(0.1, 0.2, NaN), { out }), RangeError, /p\[2\]/],
    [(d, out) => cdf(d, [1, 2, "3"], { out }), TypeError, /x\[2\]/],
    [(d, out) => pdf(d, [1, NaN, 3], { out }), RangeError, /x\[1\]/],
    [(d, out) => cdf(d, [1, 2], { out }), RangeError, /out\.length/],
    [(d, out) => cdf(d, [1, 2, 3], { out, upper: 1 }), Error, /upper/],
    [(d, out) => cdf(d, 1, { out }), TypeError, /out/],
    [(d) => cdf(d, [1], { out: [0] }), TypeError, /out must be a Float64Array/],
  ])("are refused before `out` changes (%#)", (call, kind, message) => {
    const out = Float64Array.of(7, 8, 9);
    expect(() => call(t.normal(), out)).toThrow(kind);
    expect(() => call(t.normal(), out)).toThrow(message);
    expect([...out]).toEqual([7, 8, 9]);
  });
});

test("a Histogram merges only with its own edges, and is a distribution if it holds all its values", () => {
  const even = new Histogram({ min: 1, max: 1000, bins: 3 });
  expect(() => even.merge({ ...even.toJSON(), edges: [1, 10, 100, 1000] })).toThrow(/edges/);
  even.add([2, 3, 500, 900]);
  expect(quantile(t.fromHistogram(even), 0.5)).toBe(334);
  even.add([2000]);
  expect(() => t.fromHistogram(even)).toThrow(/outside/);
});
