// Covariances as programs compute them, and the other two vector distributions.
import { beta, binomial, dirichlet, distributionFromJSON, multinomial, multivariateNormal, Random } from "topfloor";
import { cdf, ksTest, quantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { BACKENDS, expectSameBits, fitToCurve, fixture, LEAST_P, zOf } from "../support/index.js";

const range = (length) => Array.from({ length }, (_, i) => i);
const square = (size, entry) => range(size).map((i) => range(size).map((j) => entry(i, j)));

function columnsOf(distribution, width, rows) {
  const values = new Random("vectors").fill(new Float64Array(width * rows), distribution);
  return range(width).map((j) => Float64Array.from({ length: rows }, (_, row) => values[row * width + j]));
}

/** Every entry of the sample's covariance is within five standard errors. `slack` is what mending may add to one. */
function expectCovariance(covariance, slack = 0) {
  const rows = 20_000;
  const columns = columnsOf(multivariateNormal({ covariance }), covariance.length, rows);
  const variance = (i) => Math.max(covariance[i][i], 0) + slack;
  for (const [i, a] of columns.entries()) {
    for (const [j, b] of columns.entries()) {
      let sum = 0;
      for (let row = 0; row < rows; row++) sum += a[row] * b[row];
      expect(Math.abs(sum / rows - covariance[i][j])).toBeLessThanOrEqual(
        5 * Math.sqrt((2 * variance(i) * variance(j)) / rows) + slack,
      );
    }
  }
}

const kernel = (size, scale) => square(size, (i, j) => Math.exp(-(((i - j) / scale) ** 2) / 2));

/** A Gaussian process after exact observations, conditioned one at a time. */
function posterior(size, scale, observed) {
  return observed.reduce(
    (prior, k) => square(size, (i, j) => prior[i][j] - (prior[i][k] / prior[k][k]) * prior[k][j]),
    kernel(size, scale),
  );
}

describe("covariances", () => {
  test.each([
    [
      "a variance just below 0",
      [
        [-1.4e-17, -6.9e-18],
        [-6.9e-18, 0.975],
      ],
      1e-14,
    ],
    [
      "from float32",
      [
        [1, 0.30000001192092896],
        [0.2999999821186066, 1],
      ],
      0,
    ],
    ["a singular kernel rounded to 8 decimals", kernel(25, 6).map((row) => row.map((x) => Number(x.toFixed(8)))), 0],
    ["a singular kernel in float32", kernel(25, 9).map((row) => row.map(Math.fround)), 0],
    [
      "an eigenvalue of -1e-5",
      [
        [1, 1.00001],
        [1.00001, 1],
      ],
      0,
    ],
    [
      "very different units",
      [
        [1e-20, 0.5],
        [0.5, 1e20],
      ],
      0,
    ],
    [
      "very different units, rounded",
      [
        [1e-20, 1.0000001],
        [1.0000002, 1e20],
      ],
      0,
    ],
    ...[2, 3, 5].map((scale) => [`a posterior of scale ${scale}`, posterior(24, scale, [2, 9, 13, 20]), 1e-12]),
  ])("%s is sampled", (_, covariance, slack) => expectCovariance(covariance, slack));

  test.each(fixture("posterior-covariances").cases)(
    "a posterior from NumPy, observed at $observedAt, keeps its released draws",
    ({ covariance, firstDraw }) => {
      const made = multivariateNormal({ covariance });
      for (const one of [made, distributionFromJSON(JSON.stringify(made))])
        expect(new Random(1).sample(one)).toEqual(firstDraw);
    },
  );

  test("a variable that is only noise, and covaries with nothing, does not spoil such a posterior", () => {
    const [{ covariance }] = fixture("posterior-covariances").cases;
    const wider = [...covariance.map((row) => [...row, 0]), [...covariance.map(() => 0), -1e-17]];
    expect(new Random(1).sample(multivariateNormal({ covariance: wider })).at(-1)).toBeCloseTo(0, 5);
  });

  test("rounding adds little to a singular covariance", () => {
    const [a, b] = columnsOf(multivariateNormal({ covariance: [1, 1 + 1e-8, 1 + 1e-8, 1] }), 2, 1000);
    expect(Math.max(...a.map((x, i) => Math.abs(x - b[i])))).toBeLessThan(2e-3);
  });

  test.each([
    [
      [
        [1, 2],
        [2, 1],
      ],
      /eigenvalue of -1;/,
    ],
    [
      [
        [1e9, 0, 0],
        [0, 1, 1.5],
        [0, 1.5, 1],
      ],
      /eigenvalue of -0.5;/,
    ],
    [
      [
        [1, 1.001],
        [1.001, 1],
      ],
      /eigenvalue of -0.001;/,
    ],
    [
      [
        [1, 0],
        [0, -1e-9],
      ],
      /eigenvalue of -1e-9;/,
    ],
    [
      [
        [1, 0.5],
        [0.501, 1],
      ],
      /symmetric to covariance\[0\]\[1\] \(0.5\) within 0.000020, not 0.0010/,
    ],
  ])("%j is refused, and by how much", (covariance, message) =>
    expect(() => multivariateNormal({ covariance })).toThrow(message),
  );

  test.each([1, 5, 6, 7, 37, 130])("a flat covariance of size %i gives the same rows, on every backend", (size) => {
    const covariance = square(size, (i, j) => 0.9 ** Math.abs(i - j) * (1 + i) * (1 + j));
    const [rng, nested] = [new Random(1, { backend: "js" }), multivariateNormal({ covariance, mean: range(size) })];
    const expected = range(203).flatMap(() => rng.sample(nested));
    const flat = multivariateNormal({ covariance: Float64Array.from(covariance.flat()), mean: range(size) });
    for (const backend of BACKENDS)
      expectSameBits(new Random(1, { backend }).fill(new Float64Array(203 * size), flat), expected);
  });
});

function fitOfCounts(values, truth) {
  return fitToCurve(
    values,
    range(99).map((i) => quantile(truth, (i + 1) / 100)),
    (k) => cdf(truth, k),
  );
}

describe("multinomial", () => {
  test.each([
    [10, [1, 2, 3]],
    [49, [1, 1, 1]],
    [500, [5, 0, 1, 90, 4]],
    [1e12, [1e-10, 3, 1]],
    [1000, [1e308, 1e308, 1e307]],
  ])("%d trials with weights %j have binomial margins and sums", (n, weights) => {
    const columns = columnsOf(multinomial({ n, weights }), weights.length, 200_000);
    const shares = weights.map((weight) => weight / 4 / weights.reduce((sum, other) => sum + other / 4, 0));
    expect(columns[0].every((_, row) => columns.reduce((sum, column) => sum + column[row], 0) === n)).toBe(true);
    for (const [j, p] of shares.entries()) {
      if (p === 0) expect(columns[j].some(Boolean)).toBe(false);
      else expect(fitOfCounts(columns[j], binomial({ n, p }))).toBeGreaterThan(LEAST_P);
    }
    const pairs = columns[0].map((k, row) => k + columns[2][row]);
    expect(fitOfCounts(pairs, binomial({ n, p: shares[0] + shares[2] }))).toBeGreaterThan(LEAST_P);
  });

  test.each([
    [[1, 1e-15], 1],
    [[1e-15, 1], 0],
    [[1, 1, 2e-15], 2],
  ])("a rare category among %j keeps its digits in 1e15 trials", (weights, rare) => {
    const counts = columnsOf(multinomial({ n: 1e15, weights }), weights.length, 200_000)[rare];
    expect(fitOfCounts(counts, binomial({ n: 1e15, p: 1e-15 }))).toBeGreaterThan(LEAST_P);
  });

  test("the test has power against a weight that is 1% off", () => {
    expect(
      fitOfCounts(
        columnsOf(multinomial({ n: 49, weights: [1, 1.01, 1] }), 3, 200_000)[1],
        binomial({ n: 49, p: 1 / 3 }),
      ),
    ).toBeLessThan(LEAST_P);
  });
});

describe("dirichlet", () => {
  test.each([[[1, 2, 3]], [[0.4, 0.5, 0.9]], [[0.05, 5, 1e6]]])("%j has beta margins", (alpha) => {
    const columns = columnsOf(dirichlet({ alpha }), 3, 100_000);
    const total = alpha.reduce((a, b) => a + b);
    for (const [j, a] of alpha.entries())
      expect(ksTest(columns[j], beta({ alpha: a, beta: total - a })).pValue).toBeGreaterThan(LEAST_P);
    expect(ksTest(columns[0], beta({ alpha: 1.05 * alpha[0], beta: total - alpha[0] })).pValue).toBeLessThan(LEAST_P);
  });

  test.each([1e-5, 1e-300])("alphas of %d give one share nearly everything, and no NaN", (unit) => {
    const [a, b] = columnsOf(dirichlet({ alpha: [unit, 3 * unit] }), 2, 100_000);
    expect(a.every((x, row) => Math.abs(x + b[row] - 1) < 1e-15)).toBe(true);
    expect(zOf(a.filter((x) => x > 0.5).length, 100_000, 0.25)).toBeLessThan(4.4);
  });

  test("an alpha of zero gives a share of zero, and leaves the others their margins", () => {
    const columns = columnsOf(dirichlet({ alpha: [5, 9, 0, 8] }), 4, 100_000);
    expect(columns[2].some(Boolean)).toBe(false);
    expect(ksTest(columns[3], beta({ alpha: 8, beta: 14 })).pValue).toBeGreaterThan(LEAST_P);
    expect(() => dirichlet({ alpha: [0, 0] })).toThrow(/alpha must be/);
  });

  test("huge alphas give their ratios", () => {
    for (const share of new Random(1).sample(dirichlet({ alpha: [1.5e308, 1.5e308] })))
      expect(share).toBeCloseTo(0.5, 12);
  });
});
