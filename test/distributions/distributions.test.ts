import * as topfloor from "topfloor";
import {
  beta,
  binomial,
  categorical,
  exponential,
  fromQuantile,
  geometric,
  integer,
  multivariateNormal,
  normal,
  poisson,
  Random,
  rejection,
  truncatedNormal,
  uniform,
} from "topfloor";
import { cdf, chiSquareTest, ksTest, moments as momentsOf, pdf, Summary } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { expectClose, fitOf, fixture, LEAST_P, zOf } from "../support/index.js";

const CASES = fixture("quantiles").cases.map((one) => ({ ...one, label: `${one.name} ${Object.values(one.options)}` }));
const draws = (distribution, count = 1e6, engine = undefined) =>
  new Random("distributions", { engine }).fill(new Float64Array(count), distribution);
const fitTo = ({ points }, values) =>
  fitOf(
    values,
    points.map(([x]) => x),
    points.map(([, p]) => p),
  );
const caseOf = (label) => CASES.find((one) => one.label === label);

describe("against SciPy's quantiles", () => {
  test.each(CASES)("$label", (one) => {
    const distribution = topfloor[one.name](one.options);
    const values = draws(distribution);
    expect(values.every(Number.isFinite)).toBe(true);
    // A case with one likely value has no inner quantile; its mean is checked instead.
    if (one.points.length > 0) expect(fitTo(one, values)).toBeGreaterThan(LEAST_P);
    else expect(Math.abs(new Summary().add(values).mean - one.moments[0]) * 1000).toBeLessThan(4.4 * one.moments[1]);
    if (one.points.length > 0) expect(fitTo(one, draws(distribution, 2e5, "mt19937"))).toBeGreaterThan(LEAST_P);
  });

  test.each([
    ["gamma 2.5,3", { shape: 2.52 }],
    ["poisson 1000.5", { mean: 1001 }],
    ["studentT 5", { df: 5.3 }],
    ["truncatedNormal 0,1,38,Infinity", { mean: 0.5 }],
  ])("the test has power against %s with %o", (label, change) => {
    const one = caseOf(label);
    expect(fitTo(one, draws(topfloor[one.name]({ ...one.options, ...change })))).toBeLessThan(LEAST_P);
  });

  test.each(CASES)("the theory of $label", ({ name, options, points, moments }) => {
    const distribution = topfloor[name](options);
    const own = Object.values(momentsOf(distribution));
    const huge = Object.values(options).some((value) => value >= 1e9) || options.p < 1e-9;
    for (const [x, p, density] of points) {
      expectClose(cdf(distribution, x), p, 1e-6, huge ? 1e-5 : 0);
      if (!huge) expectClose(pdf(distribution, x), density, 1e-6);
    }
    for (let i = 0; i < 4; i++) {
      if (!Number.isFinite(moments[i])) expect(Number.isFinite(own[i])).toBe(false);
      else expectClose(own[i], moments[i], i < 2 ? 1e-6 : 1e-3, 1e-9);
    }
  });
});

test.each([
  poisson({ mean: 128 }),
  poisson({ mean: 127 }),
  binomial({ n: 256, p: 0.5 }),
  binomial({ n: 3000, p: 0.95 }),
])("every count of a $name has its probability", (distribution) => {
  const below = (k) => cdf(distribution, k);
  const edges = Array.from({ length: 3000 }, (_, k) => k).filter((k) => below(k) > 1e-5 && below(k) < 1 - 1e-5);
  expect(fitOf(draws(distribution, 1e7), edges, edges.map(below))).toBeGreaterThan(LEAST_P);
});

describe("extremes", () => {
  test.each([
    [beta({ alpha: 0.001, beta: 0.001 }), 0.5, 0.4995],
    [beta({ alpha: 1e-300, beta: 3e-300 }), 0.25, Math.sqrt(0.1875)],
    [poisson({ mean: 1e15 }), 1e15, Math.sqrt(1e15)],
    [binomial({ n: 2 ** 53 - 1, p: 0.5 }), 2 ** 52, 2 ** 25.5],
    [binomial({ n: 2 ** 53 - 1, p: 2 ** -51 }), 4, 2],
    [geometric({ p: 1e-14 }), 1e14, 1e14],
    [truncatedNormal({ mean: -1e100, min: 0 }), 1e-100, 1e-100],
    [truncatedNormal({ sd: 1e300, min: 0, max: 1 }), 0.5, Math.sqrt(1 / 12)],
  ])("%# has the mean and sd of its closed form", (distribution, mean, sd) => {
    const summary = new Summary().add(draws(distribution));
    expect(Math.abs(summary.mean - mean) / sd).toBeLessThan(0.0044);
    expectClose(summary.sd, sd, 0.0063);
  });

  test.each([
    ["normal", { mean: 3, sd: 0 }, 3],
    ["uniform", { min: 2, max: 2 }, 2],
    ["poisson", { mean: 0 }, 0],
    ["binomial", { n: 9, p: 1 }, 9],
    ["binomial", { n: 9, p: 0 }, 0],
    ["binomial", { n: 0, p: 0.5 }, 0],
    ["bernoulli", { p: 1 }, 1],
    ["bernoulli", { p: 0 }, 0],
    ["geometric", { p: 1 }, 1],
    ["integer", { min: -5, max: -4 }, -5],
    ["categorical", { weights: [0, 1e-320, 0] }, 1],
  ])("%s with %o is always %d", (name, options, value) => {
    expect([...new Set(draws(topfloor[name](options), 5000))]).toEqual([value]);
  });

  test("a gamma underflows only where its scaled value does", () => {
    const values = draws(topfloor.gamma({ shape: 0.001, scale: 1e100 }));
    // P(X < x) is (x / scale)^shape / Γ(1 + shape) near 0, and what lies below 2^-1075 rounds to 0.
    const below = (logX) => Math.exp(0.001 * (logX - Math.log(1e100))) / 0.9994237724845955;
    expect(zOf(values.filter((x) => x === 0).length, 1e6, below(-1075 * Math.LN2))).toBeLessThan(4.4);
    expect(zOf(values.filter((x) => x < 1e-250).length, 1e6, below(Math.log(1e-250)))).toBeLessThan(4.4);
  });

  test("a truncated normal of one value gives it, and a flat one is uniform", () => {
    expect([...draws(truncatedNormal({ mean: 2, sd: 0, min: 0, max: 5 }), 2)]).toEqual([2, 2]);
    expect([...draws(truncatedNormal({ min: 7, max: 7 }), 2)]).toEqual([7, 7]);
    const flat = draws(truncatedNormal({ sd: 1e300, min: 0, max: 1e-30 }), 1e5);
    expect(ksTest(flat, (x) => x * 1e30).pValue).toBeGreaterThan(LEAST_P);
  });

  test("no parameters in range give a NaN", () => {
    const sizes = [1e-300, 1e-5, 1, 1e15, 1e300, 1.7e308];
    const families = {
      gamma: ["shape", "scale"],
      beta: ["alpha", "beta"],
      weibull: ["shape", "scale"],
      pareto: ["shape", "scale"],
      logNormal: ["mu", "sigma"],
      cauchy: ["location", "scale"],
      gumbel: ["location", "scale"],
      studentT: ["df"],
      chiSquared: ["df"],
      normal: ["mean", "sd"],
    };
    for (const [name, keys] of Object.entries(families)) {
      for (const pair of sizes.flatMap((a) => sizes.map((b) => [a, b]))) {
        const distribution = topfloor[name](Object.fromEntries(keys.map((key, i) => [key, pair[i]])));
        expect(draws(distribution, 2000).some(Number.isNaN), `${name} ${pair}`).toBe(false);
      }
    }
  });

  test("a huge range of integers has no bias, in its top or its last bit", () => {
    const values = draws(integer({ max: 3 * 2 ** 51 }));
    expect(zOf(values.filter((k) => k < 2 ** 51).length, 1e6, 1 / 3)).toBeLessThan(4.4);
    expect(zOf(values.filter((k) => k % 2 === 1).length, 1e6, 1 / 2)).toBeLessThan(4.4);
  });
});

test("categorical follows its weights, which it copies", () => {
  const weights = [1e308, 0, 3e307, 1e305, 1.5e308];
  const distribution = categorical({ weights });
  const shares = weights.filter(Boolean).map((weight) => weight / 1e308);
  weights.fill(1);
  const counts = [0, 0, 0, 0, 0];
  for (const k of draws(distribution)) counts[k]++;
  expect(counts.splice(1, 1)).toEqual([0]);
  expect(chiSquareTest(counts, shares).pValue).toBeGreaterThan(LEAST_P);
});

describe("multivariateNormal", () => {
  test.each([
    [
      "full rank",
      [
        [4, 1, -1],
        [1, 2, 0.5],
        [-1, 0.5, 1],
      ],
    ],
    [
      "rank 2",
      [
        [1, 1, 2],
        [1, 2, 3],
        [2, 3, 5],
      ],
    ],
    [
      "unlike scales, and a constant",
      [
        [1e12, 0.5, 0],
        [0.5, 1e-12, 0],
        [0, 0, 0],
      ],
    ],
  ])("has its mean and covariance: %s", (_, covariance) => {
    const mean = [1, 0, -2];
    const values = draws(multivariateNormal({ mean, covariance }), 750_000);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let row = 0; row < values.length; row += 3)
          sum += (values[row + i] - mean[i]) * (values[row + j] - mean[j]);
        expectClose(
          sum / 250_000,
          covariance[i][j],
          0,
          (4.4 * Math.sqrt(2 * covariance[i][i] * covariance[j][j])) / 500,
        );
      }
    }
  });

  test("keeps a singular matrix's constraint, and takes a position a value", () => {
    const rng = new Random(1);
    const [a, b, c] = rng.sample(
      multivariateNormal({
        covariance: [
          [1, 1, 2],
          [1, 2, 3],
          [2, 3, 5],
        ],
      }),
    );
    expectClose(a + b, c, 1e-14);
    expect(rng.position).toBe(3);
  });
});

test("shuffle makes all orders equally likely, in n - 1 positions", () => {
  const rng = new Random("shuffle");
  const counts = {};
  for (let i = 0; i < 120_000; i++) {
    const order = rng.shuffle(i % 2 ? [0, 1, 2, 3] : Uint8Array.of(0, 1, 2, 3)).join();
    counts[order] = (counts[order] ?? 0) + 1;
  }
  expect(chiSquareTest(Object.values(counts), new Array(24).fill(1)).pValue).toBeGreaterThan(LEAST_P);
  expect(rng.position).toBe(360_000);
});

describe("a user's own method", () => {
  const parabola = { pdf: (x) => x * x, proposal: uniform(), proposalPdf: () => 1, bound: 1 };

  test("rejection and fromQuantile match their closed forms", () => {
    expect(ksTest(draws(rejection(parabola), 2e5), (x) => x ** 3).pValue).toBeGreaterThan(LEAST_P);
    expect(ksTest(draws(fromQuantile(Math.cbrt), 2e5), (x) => x ** 3).pValue).toBeGreaterThan(LEAST_P);
    const halfNormal = rejection({
      pdf: (x) => Math.exp((-x * x) / 2),
      proposal: exponential(),
      proposalPdf: (x) => Math.exp(-x),
      bound: 1.65,
    });
    expect(ksTest(draws(halfNormal, 2e5), (x) => 2 * cdf(normal(), x) - 1).pValue).toBeGreaterThan(LEAST_P);
  });

  test("a broken bound, a hopeless one and a NaN are errors", () => {
    expect(() => draws(rejection({ ...parabola, bound: 0.5 }))).toThrow(/bound must be at least pdf \/ proposalPdf/);
    expect(() => draws(rejection({ ...parabola, pdf: () => 0 }))).toThrow(/none of 1000000 candidates/);
    expect(() => draws(fromQuantile(() => NaN))).toThrow(/quantile\(0\.\d+\) must be a finite number, got NaN/);
  });
});
