// Combinations whose right values are known, at the places where a model's parts meet.
import { createRequire } from "node:module";
import * as t from "topfloor";
import * as stats from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { BACKENDS, expectClose, expectSameBits, zOf } from "../support/index.js";

const { cdf, moments, quantile } = stats;
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const cut = (distribution, min, max) => t.truncated({ distribution, min, max });

test.each(BACKENDS)("an affine of a user's density has its tails on %s", (backend) => {
  const d = t.affine({ distribution: t.fromPdf((x) => Math.exp((-x * x) / 2)) });
  const beyond = new t.Random(1, { backend }).fill(new Float64Array(2e6), d).filter((x) => Math.abs(x) > 4);
  expect(zOf(beyond.length, 2e6, 6.334e-5)).toBeLessThan(4.5);
});

describe("fillEach with the user's maker", () => {
  test("calls it once an element, and spreads a parameter of any name", () => {
    for (const name of ["x", "density", "edges", "counts", "values"]) {
      const seen = [];
      const make = (options) => t.categorical({ values: [seen.push(options[name]) + options[name]] });
      expect(new t.Random(1).fillEach([0, 0, 0], make, { [name]: [10, 20, 30] })).toEqual([11, 22, 33]);
    }
  });

  test("passes a table's lists whole", () => {
    const make = ({ shift, ...table }) => t.affine({ distribution: t.fromTable(table), shift });
    const values = new t.Random(1).fillEach([0, 0], make, { x: [0, 1], density: [1, 1], shift: [10, 20] });
    expect(values.map(Math.floor)).toEqual([10, 20]);
  });

  test.each(ENGINES)("shuts the generator meanwhile, and after an error nothing has changed, on %s", (engine) => {
    const rng = new t.Random(1, { engine });
    const [before, out] = [JSON.stringify(rng), new Float64Array(5000)];
    const sd = times(5000, (i) => (i === 4999 ? -1 : 1));
    expect(() => rng.fillEach(out, (options) => t.normal(options), { sd })).toThrow(/sd\[4999\] must/);
    for (const parameters of [{ sd }, {}])
      expect(() => rng.fillEach(out, () => t.normal({ mean: rng.normal() }), parameters)).toThrow(/must not be used/);
    expect([JSON.stringify(rng), out.some(Boolean)]).toEqual([before, false]);
  });
});

describe("quantiles at breaks", () => {
  test("a cut mixture of samples and a normal", () => {
    const components = [t.fromSamples({ values: [10, 10, 30] }), t.normal({ mean: 20, sd: 2 })];
    const d = cut(t.mixture({ components, weights: [1, 19] }), 19);
    expectClose(quantile(d, 0.237), 19.87305759588736, 1e-11);
    expect(new t.Random(1).fill(new Float64Array(10_000), d)).not.toContain(19);
  });

  test("a chance on a step gives the atom", () => {
    expect(quantile(t.mixture({ components: [0, t.logNormal({ mu: 8 })], weights: [0.9, 0.1] }), 0.9)).toBe(0);
    for (const other of [t.normal({ mean: 20 }), t.logNormal({ mu: 8 }), t.beta({ alpha: 2, beta: 5 })]) {
      const d = t.mixture({ components: [t.poisson({ mean: 20 }), other] });
      for (let k = 5; k < 40; k++) expect(quantile(d, cdf(d, k))).toBe(k);
    }
  });

  test("kinks that cancel", () => {
    const d = cut(t.fromSamples({ values: times(1001, (i) => 60 * i + (i === 205 ? 20 : 0)) }), undefined, 48_000);
    expectClose(quantile(d, 205 / 800), 12_320, 1e-11);
  });
});

describe("moments of a cut", () => {
  const pareto = (shape) => cut(t.pareto({ shape }), 10);
  test.each([
    ["a Cauchy from 0", cut(t.cauchy(), 0), { mean: Infinity, sd: Infinity }, 0],
    ["a Cauchy up to 0", cut(t.cauchy(), undefined, 0), { mean: -Infinity }, 0],
    ["a Cauchy to 1e100", cut(t.cauchy(), 0, 1e100), { mean: (200 * Math.LN10) / Math.PI }, 1e-10],
    ["a gamma with a pole", cut(t.gamma({ shape: 0.02 }), undefined, 1), { mean: 0.01252594371 }, 1e-9],
    ["a Pareto of shape 1.001", pareto(1.001), { mean: 10_010, sd: Infinity }, 1e-10],
    ["a Pareto of shape 1.1", pareto(1.1), { mean: 110, sd: Infinity }, 1e-10],
    ["a Pareto of shape 2.1", pareto(2.1), { sd: (10 / 1.1) * Math.sqrt(21), skewness: Infinity }, 1e-10],
    ["a Pareto of shape 4.01", pareto(4.01), moments(t.pareto({ shape: 4.01, scale: 10 })), 1e-10],
    ["samples", cut(t.fromSamples({ values: [3, 4, 4, 6, 18] }), 4.5), { mean: 255 / 28 }, 1e-14],
    ["200 integers", cut(t.integer({ max: 1000 }), 0, 199), { sd: Math.sqrt(39_999 / 12) }, 1e-12],
    ["1e15 integers", cut(t.integer({ max: 9e15 }), 1, 1e15), { sd: 1e15 / Math.sqrt(12), kurtosis: 1.8 }, 1e-10],
    ["a wide geometric", cut(t.geometric({ p: 1e-6 }), 501), { mean: 1e6 + 500, sd: Math.sqrt(1e12 - 1e6) }, 1e-10],
    ["a wide Poisson", cut(t.poisson({ mean: 1e9 }), 1), { mean: 1e9, sd: Math.sqrt(1e9), kurtosis: 3 + 1e-9 }, 1e-10],
  ])("%s", (_, d, wanted, relative) => {
    for (const [name, truth] of Object.entries(wanted)) {
      if (Number.isFinite(truth)) expectClose(moments(d)[name], truth, relative);
      else expect(moments(d)[name]).toBe(truth);
    }
  });
});

describe("bounds", () => {
  test("each column of a vector keeps to its own in float32", () => {
    const points = new t.Sobol(new t.Random(7), t.joint({ marginals: new Array(64).fill(t.uniform()) }));
    expect(points.seek(Math.floor(3_151_621 / 64)).fill(new Float32Array(64))[3_151_621 % 64]).toBe(1 - 2 ** -24);
    const narrow = t.joint({ marginals: [t.uniform({ min: 0.7, max: 0.7000001 }), t.normal(), 0.1] });
    const rows = new t.Random(1).fill(new Float32Array(3000), narrow);
    expect(rows.filter((x, i) => i % 3 === 0 && !(x >= 0.7 && x < 0.7000001))).toHaveLength(0);
    expect(rows[2]).toBe(Math.fround(0.1));
  });

  test("an end that is never drawn is not drawn through quantiles", () => {
    const few = t.uniform({ min: 2 ** 52, max: 2 ** 52 + 4 });
    const out = () => new Float64Array(1000);
    expect(Math.max(...new t.Sobol(new t.Random(1), few).fill(out()))).toBe(2 ** 52 + 3);
    expect(Math.max(...new t.Random(1).fill(out(), cut(few, 2 ** 52 + 1)))).toBe(2 ** 52 + 3);
  });

  test("a cut's ends are its own, however its part is scaled", () => {
    const d = cut(t.affine({ distribution: t.studentT({ df: 4 }), scale: 0.3 }), -3, 7);
    for (const one of [d, t.mixture({ components: [d, 0] })])
      expect([quantile(one, 1), quantile(one, 1e-300, { upper: true }), cdf(one, 7, { upper: true })]).toEqual([
        7, 7, 0,
      ]);
  });

  test.each(BACKENDS)("a log-normal without spread gives its one value on %s", (backend) => {
    const [rng, each] = [new t.Random(1, { backend }), new Array(600).fill(100)];
    for (const options of [
      { low: 100, high: 100 },
      { mean: 100, sd: 0 },
    ]) {
      expect(rng.fill(new Array(600).fill(0), t.logNormal(options))).toEqual(each);
      expect(rng.fillEach(new Array(600), t.logNormal, { ...options, [Object.keys(options)[0]]: each })).toEqual(each);
      expect(quantile(t.logNormal(options), 0.3)).toBe(100);
    }
  });
});

describe("what a file may cost", () => {
  const tied = (...marginals) => ({ name: "joint", marginals });
  const draws = (json) => new t.Random(1).fill(new Float64Array(10_000), t.distributionFromJSON(json));

  test("deep affines, many constants and extreme shapes are taken", () => {
    let deep = { name: "mixture", components: [0, { name: "logNormal" }] };
    for (let k = 0; k < 20; k++) deep = { name: "affine", distribution: deep, shift: 1, scale: -1 };
    expect(
      zOf(draws(tied({ name: "mixture", components: [5, deep] })).filter((x) => x === 0).length, 1e4, 0.25),
    ).toBeLessThan(4.5);
    const distribution = { name: "mixture", components: times(1500, (i) => i / 4) };
    expect(draws({ name: "truncated", distribution, min: 3 }).every((x) => x >= 3 && x % 0.25 === 0)).toBe(true);
    expect(draws(tied({ name: "studentT", df: 1e-9 })).filter(Number.isFinite).length).toBeLessThan(2);
  });

  test("too much work is refused, with the reason, and later work has no limit", () => {
    const components = times(50, (i) => ({ name: "binomial", n: 9e15 - i, p: 0.3 }));
    expect(() => draws(tied({ name: "mixture", components }))).toThrow(/10000 values within .* every component/);
    expect(() => draws({ name: "normal", method: "clt", terms: 1e6 })).toThrow("json.terms must be at most 20000");
    expect(cdf(t.gamma({ shape: 1 }), Math.LN2)).toBeCloseTo(0.5, 14);
  });
});

test.each(ENGINES)("a rate of 0 waits for ever, and takes its draw, on %s", (engine) => {
  const rate = times(600, (i) => [0, 2, -0][i % 3]);
  const single = new t.Random(1, { engine });
  const expected = rate.map((one) => single.exponential(one));
  const usual = new t.Random(1, { engine }).fill(new Array(600), t.exponential({ rate: 2 }));
  expect(expected).toEqual(usual.map((x, i) => (i % 3 === 1 ? x : Infinity)));
  for (const backend of BACKENDS) {
    const fresh = () => new t.Random(1, { engine, backend });
    expectSameBits(fresh().fillEach(new Float64Array(600), t.exponential, { rate }), expected);
    for (const method of [undefined, "marsaglia", "inversion"])
      expect(new Set(fresh().fill(new Float32Array(600), t.exponential({ rate: 0, method })))).toEqual(
        new Set([Infinity]),
      );
  }
  expect(() => single.fillEach([0, 0, 0], t.exponential, { rate: [0, 1e-310, 1] })).toThrow("rate[1] must");
});

test("a rate of 0 has a theory, in a mixture too", () => {
  const never = t.exponential({ rate: 0 });
  expect([quantile(never, 0.5), cdf(never, 1e308), moments(never).mean]).toEqual([Infinity, 0, Infinity]);
  const some = t.mixture({ components: [never, t.exponential()] });
  expectClose(quantile(some, 0.25), Math.LN2, 1e-11);
  expect(quantile(some, 0.75)).toBe(Infinity);
});

test("merge takes a summary or a histogram of the package's other copy", () => {
  const other = createRequire(import.meta.url)("../../dist/cjs/stats.js");
  expect(other.Summary).not.toBe(stats.Summary);
  const merged = (from) => new stats.Summary().add([1, 2]).merge(new from.Summary().add([4, 8, 9]));
  expect(merged(other).toJSON()).toEqual(merged(stats).toJSON());
  const bins = { min: 0, max: 2, bins: 2 };
  expect([...new stats.Histogram(bins).add(0).merge(new other.Histogram(bins).add(1)).counts]).toEqual([1, 1]);
});

test("a detached array is refused by name wherever an array is taken", () => {
  const gone = new Float64Array(2);
  structuredClone(gone, { transfer: [gone.buffer] });
  const [rng, d] = [new t.Random(1), t.normal()];
  for (const call of [
    ...[quantile, cdf, stats.pdf].flatMap((ask) => [() => ask(d, gone), () => ask(d, [], { out: gone })]),
    () => stats.sampleQuantile(gone, 0.5),
    () => stats.sampleQuantile([1], gone),
    () => new stats.Summary().add(gone),
    () => new stats.Histogram({ min: 0, max: 1, bins: 1 }).add(gone),
    () => stats.ksTest(gone, d),
    () => stats.chiSquareTest(gone, gone),
    () => stats.collisionTest(gone, 64),
    () => new t.WeightTree(gone),
    () => t.categorical({ weights: gone }),
    () => t.multivariateNormal({ covariance: gone }),
    () => rng.fill(gone, d),
    () => rng.fillEach([0, 0], t.normal, { sd: gone }),
    () => rng.shuffle(gone),
    () => rng.pick(gone),
    () => rng.pickMany(gone, 0),
    () => rng.pick(2, { weights: gone }),
  ])
    expect(call, String(call)).toThrow(/^[\w.]+: .* must .*, got a Float64Array that is detached/);
});

test("a WeightTree reads its JSON text", () => {
  expect(new t.WeightTree(`\ufeff${JSON.stringify(new t.WeightTree([1, 0, 2.5]))}`).toJSON()).toEqual([1, 0, 2.5]);
});

test("a refused cut of a normal points to truncatedNormal", () => {
  expect(() => cut(t.normal(), 100, 115)).toThrow(/truncatedNormal takes/);
});
