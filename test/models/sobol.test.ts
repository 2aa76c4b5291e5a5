import * as t from "topfloor";
import { ksTest, Summary } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { catalogue, widthOf } from "../support/catalogue.js";
import { BACKENDS, expectClose, expectSameBits, fixture, LEAST_P, zOf } from "../support/index.js";

const cube = (dimensions) => t.joint({ marginals: new Array(dimensions).fill(t.uniform()) });

/** Whether each run of 2^k values, for every k, has one in each of 2^k equal intervals. */
function isStratified(rows, width, j) {
  const count = rows.length / width;
  const lastRun = new Int32Array(count);
  for (let size = 1; size <= count; size *= 2) {
    lastRun.fill(-1, 0, size);
    for (let row = 0; row < count; row++) {
      const [cell, run] = [Math.floor(rows[row * width + j] * size), Math.floor(row / size)];
      if (lastRun[cell] === run) return false;
      lastRun[cell] = run;
    }
  }
  return true;
}

test.each([
  [10_000, 256, 0],
  [40, 16_384, 0],
  [40, 4096, 2 ** 32 - 4096],
])("each of %i coordinates is stratified at every power of two, over %i rows from %i", (width, count, first) => {
  const rows = new t.Sobol(new t.Random(1), cube(width)).seek(first).fill(new Float64Array(width * count));
  expect(Array.from({ length: width }, (_, j) => isStratified(rows, width, j)).indexOf(false)).toBe(-1);
  rows[5 * width] = rows[6 * width];
  expect(isStratified(rows, width, 0)).toBe(false);
});

test("the first two coordinates fill every grid of as many boxes as points", () => {
  const rows = new t.Sobol(new t.Random(1), cube(2)).fill(new Float64Array(2048));
  for (let across = 1; across <= 1024; across *= 2) {
    const boxOf = (_, i) => Math.floor(rows[2 * i] * across) + across * Math.floor((rows[2 * i + 1] * 1024) / across);
    expect(new Set(Array.from({ length: 1024 }, boxOf)).size).toBe(1024);
  }
});

test("over replicates a row is uniform, in its first bits and below the 32nd", () => {
  const [rng, model] = [new t.Random("unbiased"), cube(2)];
  const replicates = Array.from({ length: 20_000 }, () => new t.Sobol(rng, model).fill([0, 0, 0, 0]));
  for (const read of [(u) => u[0], (u) => u[3], (u) => (u[0] + u[1]) % 1, (u) => (u[2] * 2 ** 32) % 1])
    expect(ksTest(replicates.map(read), t.uniform()).pValue).toBeGreaterThan(LEAST_P);
});

/** fixtures/generate_models.py has the same functions. Each integrates to 1. */
const INTEGRANDS = {
  product: (u) => u.reduce((product, x, j) => product * (1 + (x - 0.5) / (j + 1)), 1),
  exponential: (u, norm) => Math.exp(u.reduce((sum, x, j) => sum + x / (j + 1), 0)) / norm,
  square: (u) => (12 * u.reduce((sum, x) => sum + x - 0.5, 0) ** 2) / u.length,
};

function meanOf(name, rows, width) {
  let [sum, norm] = [0, 1];
  for (let j = 1; j <= width; j++) norm *= j * Math.expm1(1 / j);
  for (let at = 0; at < rows.length; at += width) sum += INTEGRANDS[name](rows.subarray(at, at + width), norm);
  return (sum * width) / rows.length;
}

test("the error on smooth integrands is level with SciPy's Sobol points, and random points' is not", () => {
  const ratioOf = (replicates, fill) => {
    const logs = fixture("models").sobol.map(({ name, dimensions, rows, error }) => {
      const [model, out] = [cube(dimensions), new Float64Array(rows * dimensions)];
      const squares = Array.from({ length: replicates }, () => (meanOf(name, fill(out, model), dimensions) - 1) ** 2);
      return Math.log(Math.sqrt(new Summary().add(squares).mean) / error);
    });
    return Math.exp(new Summary().add(logs).mean);
  };
  const rng = new t.Random("errors");
  expect(ratioOf(60, (out, model) => new t.Sobol(rng, model).fill(out))).toBeLessThan(1.3);
  expect(ratioOf(10, (out, model) => rng.fill(out, model))).toBeGreaterThan(5);
});

test("95% intervals from 16 replicates cover at that rate, and ones that are a fifth narrower do not", () => {
  const [rng, model, out] = [new t.Random("intervals"), cube(4), new Float64Array(4 * 64)];
  const scores = Array.from({ length: 1500 }, () => {
    const means = Array.from({ length: 16 }, () => meanOf("exponential", new t.Sobol(rng, model).fill(out), 4));
    const { mean, sd } = new Summary().add(means);
    return Math.abs(mean - 1) / (sd / 4);
  });
  // Student's t with 15 degrees of freedom passes this with a chance of 5%.
  const distance = (factor) => zOf(scores.filter((score) => score < factor * 2.1314).length, scores.length, 0.95);
  expect(distance(1)).toBeLessThan(4.4);
  expect(distance(0.8)).toBeGreaterThan(4.4);
});

test("a multivariate normal has its mean and covariance", () => {
  const model = t.multivariateNormal({ mean: [1, -2], covariance: [4, -3, -3, 9] });
  const rows = new t.Sobol(new t.Random(1), model).fill(new Float64Array(2 ** 17));
  const meanOver = (f) =>
    new Summary().add(Array.from({ length: 2 ** 16 }, (_, i) => f(rows[2 * i], rows[2 * i + 1]))).mean;
  expectClose(
    meanOver((x, y) => x + y),
    -1,
    1e-3,
  );
  expectClose(
    meanOver((x, y) => (x - 1) * (y + 2)),
    -3,
    1e-3,
  );
  expectClose(
    meanOver((_, y) => (y + 2) ** 2),
    9,
    1e-3,
  );
});

const ALL = catalogue(t);

describe.each(["gamma", "poisson", "truncated mixture", "joint", "joint, t", "multivariateNormal singular"])(
  "%s",
  (name) => {
    const [model, width] = [ALL[name], widthOf(ALL[name])];
    const make = (backend) => new t.Sobol(new t.Random(1, { backend }), model);
    const expected = make("js").fill(new Float64Array(3000 * width));

    test.each(BACKENDS)("has the same rows in chunks, after a seek and in any array on %s", (backend) => {
      const points = make(backend);
      const chunks = [1, 0, 2, 17, 1980, 1000].flatMap((rows) => points.fill(new Array(rows * width)));
      expectSameBits(chunks, expected);
      expect(points.position).toBe(3000);
      expectSameBits(points.seek(1023n).fill(new Float64Array(1977 * width)), expected.subarray(1023 * width));
      const rounded = points.seek(0).fill(new Float32Array(3000 * width));
      expectClose(rounded.at(-1), expected.at(-1), 1e-7);
    });

    test("has the same rows on threads", () => {
      const length = width * Math.ceil(300_001 / width);
      const [alone, split] = [1, 3].map((threads) => make().seek(77).fill(new Float64Array(length), { threads }));
      expectSameBits(split, alone);
    });
  },
);

test("its scramble is the generator's next four uint32", () => {
  const [rng, twin] = [new t.Random(1, { engine: "mt19937" }), new t.Random(1, { engine: "mt19937" })];
  new t.Sobol(rng, t.normal());
  for (let i = 0; i < 4; i++) twin.uint32();
  expect(rng.toJSON()).toEqual(twin.toJSON());
});

test.each([
  [t.fromQuantile(Math.sqrt), /has no quantile/],
  [t.dirichlet({ alpha: [1, 1] }), /each have a quantile.*got "dirichlet"/],
  [cube(10_001), /dimensions must be at most 10000, got 10001/],
])("what it cannot draw is refused with the reason, and takes no scramble (%#)", (model, message) => {
  const rng = new t.Random(1);
  expect(() => new t.Sobol(rng, model)).toThrow(message);
  expect(rng.position).toBe(0);
});

test.each([
  [(points) => points.fill(new Float64Array(6)), /position must stay at most 2\^32/],
  [(points) => points.fill(new Float64Array(3)), /out/],
  [(points) => points.fill(new Int32Array(2)), /out must be/],
  [(points) => points.seek(-1), /row must be .*got -1/],
])("a bad call leaves it where it was (%#)", (call, message) => {
  const points = new t.Sobol(new t.Random(1), cube(2)).seek(2 ** 32 - 2);
  expect(() => call(points)).toThrow(message);
  expect(points.position).toBe(2 ** 32 - 2);
});

test.each([
  [256, 0.5, 13],
  [1024, 0.5, 0],
  [4096, 0.1, 0],
])(
  "among 100 variables at %i rows, the pairs that correlate beyond %d number %i, as the manual says",
  (count, limit, pairs) => {
    const rows = new t.Sobol(new t.Random(1), cube(100)).fill(new Float64Array(100 * count));
    let found = 0;
    for (let a = 0; a < 100; a++)
      for (let b = 0; b < a; b++) {
        let sum = 0;
        for (let at = 0; at < rows.length; at += 100) sum += (rows[at + a] - 0.5) * (rows[at + b] - 0.5);
        found += +(Math.abs((12 * sum) / count) > limit);
      }
    expect(found).toBe(pairs);
  },
);
