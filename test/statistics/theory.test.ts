// pdf, cdf, quantile and moments against SciPy, and the samplers against the same values.
import * as topfloor from "topfloor";
import { fromPdf, fromQuantile, mixture, normal, poisson, Random } from "topfloor";
import { cdf, ksTest, moments, pdf, quantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import * as registry from "../../lib/models/registry.js";
import { expectClose, fitToCurve, fixture, LEAST_P } from "../support/index.js";
import { ROWS } from "../support/named.js";

const CASES = fixture("theory").cases.map((one) => ({ ...one, label: `${one.name} ${Object.values(one.options)}` }));
const draws = (distribution, count = 1e6, engine = undefined) =>
  new Random("theory", { engine }).fill(new Float64Array(count), distribution);

function fitTo({ points }, values) {
  const known = new Map(points.map(([, x, below]) => [x, below]));
  return fitToCurve(values, [...known.keys()], (x) => known.get(x));
}

describe("against SciPy, out to the 1e-12 tails", () => {
  test("the cases cover every distribution of the registry but the vectors and those that are made of others", () => {
    const missing = Object.keys(registry).filter((name) => !CASES.some((one) => one.name === name));
    const vectors = ["dirichlet", "joint", "multinomial", "multivariateNormal"];
    expect(missing.sort()).toEqual([...vectors, "affine", "fromSamples", "mixture", "truncated"].sort());
  });

  test.each(CASES)("the theory of $label", ({ name, options, points, moments: known }) => {
    const distribution = topfloor[name](options);
    for (const [p, x, below, density] of points) {
      // Where several counts share one float64 of the distribution function, p does not tell them apart.
      const own = quantile(distribution, p);
      if (Number.isInteger(own) && own === x - 1) expect(cdf(distribution, own)).toBe(p);
      else expectClose(own, x, 1e-10);
      expectClose(cdf(distribution, x), below, 1e-10);
      expectClose(pdf(distribution, x), density, 1e-10);
    }
    for (const [i, own] of Object.values(moments(distribution)).entries()) {
      if (Number.isFinite(known[i])) expectClose(own, known[i], 1e-10, 1e-13);
      else expect(own).toBe(known[i] ?? NaN);
    }
  });

  test.each(CASES)("the draws of $label", (one) => {
    const distribution = topfloor[one.name](one.options);
    expect(fitTo(one, draws(distribution))).toBeGreaterThan(LEAST_P);
    expect(fitTo(one, draws(distribution, 2e5, "mt19937"))).toBeGreaterThan(LEAST_P);
  });

  test.each([
    ...ROWS.flatMap(([name, { nearMiss }]) => (nearMiss ? [[`${name} ${nearMiss[0]}`, nearMiss[1]]] : [])),
    ["fromHistogram 0,1,1.5,4,10,3,0,5,1", { counts: [3, 0, 5, 1.04] }],
    ["fromTable 0,1,2,4,0,7,7,0", { density: [0, 7, 7.3, 0] }],
  ])("the test of draws has power against %s with %o", (label, change) => {
    const one = CASES.find((other) => other.label === label);
    expect(fitTo(one, draws(topfloor[one.name]({ ...one.options, ...change })))).toBeLessThan(LEAST_P);
  });
});

describe("beyond SciPy's reach, draws and theory agree", () => {
  const CHANCES = [1e-4, 1e-3, 0.01, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.99, 0.999, 0.9999];
  test.each([
    ["triangular", { min: -8e307, mode: 1e307, max: 8e307 }],
    ["pert", { min: 0, mode: 1e-6, max: 1, lambda: 1e9 }],
    ["fisherF", { df1: 0.05, df2: 1e12 }],
    ["vonMises", { kappa: 1e15 }],
    ["vonMises", { kappa: 0 }],
    ["wald", { mean: 1, shape: 1e-12 }],
    ["wald", { mean: 1e-100, shape: 1e-88 }],
    ["negativeBinomial", { n: 1e12, p: 0.3 }],
    ["negativeBinomial", { n: 0.5, p: 1e-12 }],
    ["hypergeometric", { good: 4e8, bad: 6e8, draws: 5e8 }],
    ["hypergeometric", { good: 200, bad: 1e9, draws: 1e7 }],
    ["zipf", { n: 1e12, exponent: 0 }],
    ["zipf", { n: 1e12, exponent: 0.999999999 }],
    ["zipf", { n: 1e12, exponent: 1 }],
    ["zipf", { n: 1e12, exponent: 1.1 }],
    ["logNormal", { mean: 10, sd: 30 }],
  ])("%s %o", (name, options) => {
    const distribution = topfloor[name](options);
    const edges = CHANCES.map((p) => quantile(distribution, p));
    expect(fitToCurve(draws(distribution, 5e5), edges, (x) => cdf(distribution, x))).toBeGreaterThan(LEAST_P);
  });
});

test("zipf's sums are the closed forms", () => {
  expectClose(
    pdf(topfloor.zipf({ n: 1e12, exponent: 1 }), 1),
    1 / (Math.log(1e12) + 0.5772156649015329 + 5e-13),
    1e-13,
  );
  expectClose(pdf(topfloor.zipf({ n: 1e12, exponent: 2 }), 1), 1 / (Math.PI ** 2 / 6 - 1e-12), 1e-13);
});

test("a log-normal given by its mean and sd has them, and takes no mu beside them", () => {
  const { mean, sd } = moments(topfloor.logNormal({ mean: 10, sd: 3 }));
  expectClose(mean, 10, 1e-14);
  expectClose(sd, 3, 1e-14);
  expect(() => topfloor.logNormal({ mean: 10, sigma: 1 })).toThrow(TypeError);
});

test("a mixture is the weighted sum of its parts", () => {
  const parts = [normal({ mean: -3 }), topfloor.exponential({ rate: 2 }), normal({ mean: 1e9 })];
  const both = mixture({ components: parts, weights: [1, 3, 0] });
  const truth = (x) => 0.25 * cdf(parts[0], x) + (x > 0 ? -0.75 * Math.expm1(-2 * x) : 0);
  for (const x of [-9, -3, 0.01, 2]) {
    expectClose(cdf(both, x), truth(x), 1e-13);
    expectClose(pdf(both, x), 0.25 * pdf(parts[0], x) + 0.75 * pdf(parts[1], x), 1e-13);
    expectClose(quantile(both, truth(x)), x, 1e-10);
  }
  expectClose(moments(both).mean, -0.375, 1e-14);
  expectClose(moments(both).sd ** 2, 0.25 * 10 + 0.75 * 0.5 - 0.375 ** 2, 1e-14);
  expect(ksTest(draws(both, 3e5), truth).pValue).toBeGreaterThan(LEAST_P);
  expect(ksTest(draws(mixture({ components: parts, weights: [1, 3.2, 0] }), 3e5), truth).pValue).toBeLessThan(LEAST_P);
});

test("fromPdf is right to 1e-6, out to the 1e-6 tails", () => {
  for (const [own, known] of [
    [fromPdf((x) => Math.exp(-((x - 3) ** 2) / 8)), normal({ mean: 3, sd: 2 })],
    [fromPdf((x) => Math.exp(-x) / Math.sqrt(x), { support: [0, Infinity] }), topfloor.gamma({ shape: 0.5 })],
    [fromPdf((x) => (1 + (x * x) / 9) ** -5), topfloor.studentT({ df: 9 })],
  ]) {
    for (const p of [1e-6, 0.01, 0.4, 0.9, 1 - 1e-6]) {
      const x = quantile(known, p);
      expectClose(cdf(own, x), p, 1e-6);
      expectClose(pdf(own, x), pdf(known, x), 1e-6);
      expectClose(quantile(own, p), x, 1e-6);
    }
    for (const [key, value] of Object.entries(moments(known))) expectClose(moments(own)[key], value, 1e-6, 1e-6);
  }
});

test("the ends, and what lies between counts", () => {
  const counts = poisson({ mean: 2 });
  expect([quantile(counts, 0), quantile(counts, 1), quantile(normal(), 0)]).toEqual([0, Infinity, -Infinity]);
  expect([pdf(counts, 1.5), pdf(counts, -1), cdf(counts, 1.5), cdf(counts, Infinity)]).toEqual([
    0,
    0,
    cdf(counts, 1),
    1,
  ]);
  for (let k = 0; k < 12; k++) expect(quantile(counts, cdf(counts, k))).toBe(k);
});

test("ksTest takes a continuous distribution", () => {
  const values = draws(normal(), 1000);
  expectClose(ksTest(values, normal()).pValue, ksTest(values, (x) => cdf(normal(), x)).pValue, 1e-12);
  expect(() => ksTest(values, poisson({ mean: 1 }))).toThrow(/chiSquareTest/);
});

test.each([
  [() => pdf(normal(), NaN), /pdf: x must be .*got NaN/],
  [() => quantile(normal(), 1.1), /quantile: p must be .*got 1.1/],
  [() => cdf({ name: "normal" }, 0), /must be a distribution/],
  [() => moments(fromQuantile((p) => p)), /whose form is known/],
  [() => moments(topfloor.dirichlet({ alpha: [1, 1] })), /dirichlet/],
])("bad input is refused (%#)", (ask, message) => expect(ask).toThrow(message));
