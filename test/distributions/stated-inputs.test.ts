// Inputs as people state them, against closed forms that use none of the library's theory.
import * as t from "topfloor";
import { cdf, moments, quantile, sampleQuantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { expectClose, fitToCurve, LEAST_P, zOf } from "../support/index.js";

const draws = (d, count = 4e5) => new t.Random("inputs").fill(new Float64Array(count), d);
const grid = (from, to) => Array.from({ length: 41 }, (_, i) => from + ((to - from) * i) / 40);
const poissonUpTo = (mean, k) => {
  let sum = 0;
  for (let i = 0, term = Math.exp(-mean); i <= k; term *= mean / ++i) sum += term;
  return sum;
};
const decay = t.exponential();

/** Each makes its distribution with one number changed by a factor, and has the true cdf and places to check it. */
const CASES = {
  "a gamma beyond 200": [
    (k) => t.truncated({ distribution: t.gamma({ shape: 2, scale: k }), min: 200 }),
    (x) => 1 - ((1 + x) / 201) * Math.exp(200 - x),
    grid(200.01, 208),
  ],
  "a Cauchy between bounds": [
    (k) => t.truncated({ distribution: t.cauchy({ scale: k }), min: -1, max: 30 }),
    (x) => (Math.atan(x) + Math.PI / 4) / (Math.atan(30) + Math.PI / 4),
    grid(-0.9, 29),
  ],
  "a Poisson from 1 up": [
    (k) => t.truncated({ distribution: t.poisson({ mean: 2 * k }), min: 1 }),
    (x) => (poissonUpTo(2, x) - Math.exp(-2)) / -Math.expm1(-2),
    [1, 2, 3, 4, 5, 6, 7, 8],
  ],
  "a geometric from 900 up": [
    (k) => t.truncated({ distribution: t.geometric({ p: 0.5 * k }), min: 899.5 }),
    (x) => 1 - 0.5 ** (x - 899),
    [900, 901, 902, 903, 905, 909],
  ],
  "a mirrored exponential": [
    (k) => t.affine({ distribution: decay, shift: 3, scale: -2 * k }),
    (x) => Math.exp((x - 3) / 2),
    grid(-15, 2.9),
  ],
  "samples with ties": [
    (k) => t.fromSamples({ values: [3, 0, 1, 1, 7 * k] }),
    (x) => (x < 1 ? x : x < 3 ? 2 + (x - 1) / 2 : 3 + (x - 3) / 4) / 4,
    [...grid(0.1, 6.9), 1],
  ],
  "values with weights": [
    (k) => t.categorical({ values: [2.5, -1, 40, 2.5], weights: [1, 2 * k, 4, 1] }),
    (x) => (x < 2.5 ? 0.25 : 0.5),
    [-1, 2.5],
  ],
  "a cut of a mixture of both": [
    (k) => {
      const components = [t.affine({ distribution: decay, scale: -k }), t.fromSamples({ values: [4, 0] })];
      return t.truncated({ distribution: t.mixture({ components }), min: -1, max: 2 });
    },
    (x) => (Math.exp(Math.min(x, 0)) - Math.exp(-1) + Math.max(x, 0) / 4) / (1.5 - Math.exp(-1)),
    grid(-0.95, 1.95),
  ],
};

describe.each(Object.entries(CASES))("%s", (_, [make, truth, places]) => {
  test("has its closed form", () => {
    for (const x of places) expectClose(cdf(make(1), x), truth(x), 1e-10);
  });

  test("is drawn by it, and the test has power against a number that is 4% off", () => {
    expect(fitToCurve(draws(make(1)), places, truth)).toBeGreaterThan(LEAST_P);
    expect(fitToCurve(draws(make(1.04)), places, truth)).toBeLessThan(LEAST_P);
  });
});

test("moments follow the cut and the stretch", () => {
  expectClose(moments(t.truncated({ distribution: t.poisson({ mean: 2 }), min: 1 })).mean, -2 / Math.expm1(-2), 1e-10);
  const far = moments(t.affine({ distribution: t.truncated({ distribution: decay, min: 500 }), shift: 1, scale: -2 }));
  for (const [key, value] of Object.entries({ mean: -1001, sd: 2, skewness: -2, kurtosis: 9 }))
    expectClose(far[key], value, 1e-9);
});

test("the quantiles of fromSamples are those of its values", () => {
  const values = draws(t.poisson({ mean: 30 }), 101);
  const p = grid(0, 1);
  const [found, expected] = [quantile(t.fromSamples({ values }), p), sampleQuantile(values, p)];
  for (const i of p.keys()) expectClose(found[i], expected[i], 1e-14);
});

test.each([
  ["normal", { low: -3, high: 8 }, 0.05],
  ["logNormal", { low: 2, high: 90, chance: 0.5 }, 0.25],
])("a %s of %o leaves %d below low and as much above high", (name, options, share) => {
  const [d, { low, high }] = [t[name](options), options];
  expectClose(cdf(d, low), share, 1e-13);
  expectClose(cdf(d, high, { upper: true }), share, 1e-13);
  const distance = (one) => {
    const values = draws(one);
    const counts = [(x) => x < low, (x) => x > high].map((isOut) => values.filter(isOut).length);
    return Math.max(...counts.map((count) => zOf(count, values.length, share)));
  };
  expect(distance(d)).toBeLessThan(4.4);
  expect(distance(t[name]({ ...options, chance: 1.01 - 2 * share }))).toBeGreaterThan(4.4);
});

test.each([
  ["normal", { median: -3, high: 8 }, 0.05],
  ["normal", { median: 3, high: 8, percentile: 75, method: "etf" }, 0.25],
  ["logNormal", { median: 40, high: 900, percentile: 99 }, 0.01],
])("a %s of %o has that median, and leaves %d above high", (name, options, share) => {
  const [d, { median, high }] = [t[name](options), options];
  expectClose(quantile(d, 0.5), median, 1e-13);
  expectClose(cdf(d, high, { upper: true }), share, 1e-13);
  const values = draws(d);
  const distance = (x, above) => zOf(values.filter((value) => value > x).length, values.length, above);
  expect(Math.max(distance(median, 0.5), distance(high, share))).toBeLessThan(4.4);
  expect(distance(high, 1.3 * share)).toBeGreaterThan(4.4);
  expect(new t.Random(1).sample(t[name]({ median: 0.1, high: 0.1 }))).toBe(0.1);
});

test("standard deviations and correlations give the multivariate normal of their covariance", () => {
  const [sd, correlation] = [
    [2e-9, 5, 0],
    [1, -0.6, 0.1, -0.6, 1, 0.2, 0.1, 0.2, 1],
  ];
  const d = t.multivariateNormal({ mean: [0, 10, 7], sd, correlation });
  const values = new t.Random(1).fill(new Float64Array(300_000), d);
  const meanOf = (f) =>
    values.reduce((sum, _, i) => (i % 3 ? sum : sum + f(values[i] / 2e-9, (values[i + 1] - 10) / 5)), 0) / 1e5;
  const found = [(a) => a * a, (_, b) => b * b, (a, b) => a * b].map(meanOf);
  for (const [i, expected] of [1, 1, -0.6].entries()) expect(Math.abs(found[i] - expected)).toBeLessThan(0.02);
  expect(values.every((x, i) => i % 3 < 2 || x === 7)).toBe(true);
  expect(JSON.stringify(t.multivariateNormal({ sd: [1, 2] }))).toBe(
    '{"name":"multivariateNormal","mean":[0,0],"sd":[1,2]}',
  );
});

test.each([
  ["normal", "stdDev", "sd"],
  ["normal", "sigma", "sd"],
  ["normal", "mu", "mean"],
  ["normal", "loc", "mean"],
  ["cauchy", "loc", "location"],
  ["exponential", "lambda", "rate"],
  ["poisson", "lambda", "mean"],
  ["multivariateNormal", "mu", "mean"],
])("%s takes %s for a mistake for %s", (name, given, meant) => {
  expect(() => t[name]({ [given]: 1 })).toThrow(`; did you mean "${meant}"?`);
  expect(() => t.distributionFromJSON({ name, [given]: 1 })).toThrow(`; did you mean "${meant}"?`);
  expect(() => t[name]({ constructor: 1 })).toThrow(/the options are [\w, ]+$/);
});

test.each([
  [() => t.normal({ median: 2, high: 1 }), RangeError, /high must be at least median/],
  [() => t.normal({ median: 1, high: 2, percentile: 0.99 }), RangeError, /percentile must be a number above 50/],
  [() => t.normal({ median: 1, high: 2, chance: 0.9 }), TypeError, /chance must be left out/],
  [() => t.logNormal({ median: 1, sigma: 2 }), TypeError, /sigma must be left out/],
  [() => t.logNormal({ median: 1 }), TypeError, /high must be/],
  [() => t.multivariateNormal({ sd: [1], covariance: [1] }), TypeError, /covariance must be left out/],
  [() => t.multivariateNormal({ sd: [1, -1] }), RangeError, /sd\[1\] must be/],
  [() => t.multivariateNormal({ sd: [1, 1, 1], correlation: -0.9 }), RangeError, /correlation must be/],
  [() => t.multivariateNormal({ sd: [1, 1], mean: [1] }), RangeError, /mean must be of sd's length, 2/],
  [() => t.truncated({ distribution: decay, max: -1 }), RangeError, /must hold some of the exponential's mass/],
  [() => t.truncated({ distribution: decay, min: 2, max: 2 }), RangeError, /must hold some/],
  [() => t.truncated({ distribution: decay, min: 800 }), RangeError, /at least 1e-308/],
  [() => t.truncated({ distribution: t.poisson({ mean: 2 }), min: 1.2, max: 1.8 }), RangeError, /must hold some/],
  [() => t.truncated({ distribution: decay, min: 2, max: 1 }), RangeError, /max must be at least min/],
  [() => t.truncated({ distribution: t.fromQuantile(Math.sqrt) }), TypeError, /has no quantile/],
  [() => t.affine({ distribution: t.dirichlet({ alpha: [1, 1] }) }), TypeError, /single numbers/],
  [() => t.affine({ distribution: decay, scale: NaN }), RangeError, /scale must be .*got NaN/],
  [() => t.fromSamples({ values: [1, NaN] }), RangeError, /values\[1\]/],
  [() => t.fromSamples({ values: [] }), RangeError, /values must be/],
  [() => t.categorical({ values: [1, 2], weights: [1] }), RangeError, /weights must be of the values' length/],
  [() => t.normal({ low: 2, high: 1 }), RangeError, /high must be at least low/],
  [() => t.normal({ low: 1, high: 2, sd: 1 }), TypeError, /sd must be left out/],
  [() => t.logNormal({ low: 0, high: 2 }), RangeError, /low must be/],
  [() => t.normal({ low: 1, high: 2, chance: 90 }), RangeError, /chance must be .*got 90/],
])("bad input is refused (%#)", (make, type, message) => {
  expect(make).toThrow(type);
  expect(make).toThrow(message);
});
