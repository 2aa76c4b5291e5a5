// Copulas against their closed forms, from random draws and from Sobol points.
import * as t from "topfloor";
import { quantile } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { backendFor } from "../../lib/backend/select.js";
import { lawOf } from "../../lib/distributions/distribution.js";
import { expectClose, expectSameBits, fitToCurve, LEAST_P, zOf } from "../support/index.js";

const ROWS = 400_000;
const SOURCES = {
  "the default engine": (out, d) => new t.Random("joint").fill(out, d),
  mt19937: (out, d) => new t.Random("joint", { engine: "mt19937" }).fill(out, d),
  "Sobol points": (out, d) => new t.Sobol(new t.Random("joint"), d).fill(out),
};
const pairOf = (rho, df, marginal = t.uniform()) =>
  t.joint({ marginals: [marginal, marginal], correlation: [1, rho, rho, 1], df });

describe.each(Object.entries(SOURCES))("from %s", (_, fill) => {
  const columnsOf = (d, count = ROWS) => {
    const width = d.marginals.length;
    const rows = fill(new Float64Array(count * width), d);
    return d.marginals.map((_, j) => new Float64Array(count).map((_, row) => rows[row * width + j]));
  };

  test.each([undefined, 3])("each variable has its marginal, with df %o", (df) => {
    const marginals = [t.gamma({ shape: 2 }), t.cauchy(), t.geometric({ p: 0.3 })];
    const truths = [(x) => 1 - (1 + x) * Math.exp(-x), (x) => 0.5 + Math.atan(x) / Math.PI, (k) => 1 - 0.7 ** k];
    const edges = [
      [0.02, 0.3, 1, 2, 4, 8, 11],
      [-3000, -30, -1, 0, 2, 30, 3000],
      [1, 2, 3, 5, 9, 25],
    ];
    const correlation = [1, 0.8, -0.5, 0.8, 1, 0, -0.5, 0, 1];
    for (const [j, column] of columnsOf(t.joint({ marginals, correlation, df }), 200_000).entries()) {
      expect(fitToCurve(column, edges[j], truths[j])).toBeGreaterThan(LEAST_P);
      expect(fitToCurve(column, edges[j], (x) => truths[j](1.04 * x))).toBeLessThan(LEAST_P);
    }
  });

  test.each([
    [0.6, undefined],
    [-0.3, 4],
    [0, 1],
  ])("Kendall's tau is 2 asin(%d) / pi, with df %o", (rho, df) => {
    // Rows are paired at random, since neighbouring Sobol points are not independent.
    const order = new t.Random("pairs").shuffle(new Int32Array(ROWS).map((_, i) => i));
    const distance = (own) => {
      const [x, y] = columnsOf(pairOf(own, df, t.logNormal()));
      let concordant = 0;
      for (let i = 0; i < ROWS; i += 2)
        concordant += +((x[order[i]] - x[order[i + 1]]) * (y[order[i]] - y[order[i + 1]]) > 0);
      return zOf(concordant, ROWS / 2, 0.5 + Math.asin(rho) / Math.PI);
    };
    expect(distance(rho)).toBeLessThan(4.4);
    expect(distance(rho + 0.03)).toBeGreaterThan(4.4);
  });

  test("extremes of a t copula come together as its tail dependence says, in both tails", () => {
    // With df 1 it is 1 - sqrt((1 - rho) / 2) (Demarta and McNeil 2005), and at this depth within 1e-4 of its limit.
    const [rho, depth] = [0.5, 0.01];
    const distances = (df) => {
      const [x, y] = columnsOf(pairOf(rho, df));
      return [(u) => u < depth, (u) => u > 1 - depth].map((isFar) =>
        zOf(x.filter((u, i) => isFar(u) && isFar(y[i])).length, ROWS, depth * (1 - Math.sqrt((1 - rho) / 2))),
      );
    };
    expect(Math.max(...distances(1))).toBeLessThan(4.4);
    expect(Math.min(...distances(2))).toBeGreaterThan(4.4);
    expect(Math.min(...distances(undefined))).toBeGreaterThan(4.4);
  });
});

test("without a correlation the variables are independent", () => {
  const rows = new t.Random(1).fill(new Float64Array(2 * ROWS), t.joint({ marginals: [t.uniform(), t.uniform()] }));
  expect(zOf(rows.filter((u, i) => i % 2 === 0 && u < 0.3 && rows[i + 1] < 0.6).length, ROWS, 0.18)).toBeLessThan(4.4);
});

test("both far tails keep their precision", () => {
  const { copula } = lawOf("test", pairOf(0, undefined, t.logistic())).recipe.ties;
  const values = Float64Array.of(-10, 10, -30, 30);
  copula.fromNormals(backendFor("js"), values, 4, 1, values, 0);
  // The normal's tails beyond 10 and 30, by mpmath.
  for (const [i, chance] of [7.6198530241605e-24, 4.906713927148187e-198].entries()) {
    expectClose(values[2 * i], Math.log(chance), 1e-12);
    expectClose(values[2 * i + 1], -Math.log(chance), 1e-12);
  }
});

test("a correlation of -1 mirrors the chances", () => {
  const skewed = t.gamma({ shape: 0.5 });
  const model = t.joint({ marginals: [t.uniform(), skewed], correlation: [1, -1, -1, 1] });
  for (let i = 0, rng = new t.Random(1); i < 100; i++) {
    const [u, x] = rng.sample(model);
    expectClose(x, quantile(skewed, u, { upper: true }), 1e-9);
  }
});

test.each([undefined, 4])("threads give the same rows, and counts fill integer arrays, with df %o", (df) => {
  const model = pairOf(0.4, df, t.poisson({ mean: 50 }));
  const expected = new t.Random(1).fill(new Float64Array(600_002), model);
  expectSameBits(new t.Random(1).fill(new Int16Array(600_002), model, { threads: 3 }), expected);
});

describe("a correlation that cannot be", () => {
  const withCorrelation = (size, pairs) => () => {
    const correlation = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));
    for (const [i, j, rho] of pairs) correlation[i][j] = correlation[j][i] = rho;
    return t.joint({ marginals: new Array(size).fill(t.normal()), correlation });
  };

  test("is refused with the variables that conflict, and the room that is left", () => {
    const make = withCorrelation(40, [
      [0, 1, 0.5],
      [4, 17, 0.9],
      [4, 31, 0.9],
      [17, 31, -0.5],
    ]);
    expect(make).toThrow(RangeError);
    expect(make).toThrow(/variables 4, 17 and 31 conflict.*correlation\[17\]\[31\] can only be from 0.62 to 1/);
  });

  test("is refused, with variables that conflict by themselves, wherever a random matrix cannot be", () => {
    const rng = new t.Random("conflicts");
    let refused = 0;
    for (let round = 0; round < 200; round++) {
      const size = rng.integer(3, 15);
      const pairs = Array.from({ length: size }, (_, j) =>
        Array.from({ length: j }, (_, i) => [i, j, rng.uniform(-0.6, 0.6)]),
      ).flat();
      try {
        withCorrelation(size, pairs)();
      } catch ({ message }) {
        const named = /variables (.*) conflict/.exec(message)[1];
        if (named.includes("more")) continue;
        const kept = named.match(/\d+/g).map(Number);
        const among = pairs.filter(([i, j]) => kept.includes(i) && kept.includes(j));
        expect(withCorrelation(size, among)).toThrow(/conflict/);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(100);
  });

  test("names all four where no three conflict", () => {
    const four = [2, 3, 5, 8];
    const pairs = four.flatMap((i) => four.filter((j) => j > i).map((j) => [i, j, -0.4]));
    expect(withCorrelation(9, pairs)).toThrow(/variables 2, 3, 5 and 8 conflict/);
  });
});

test.each([
  [{ correlation: [2, 0, 0, 1] }, /correlation\[0\]\[0\] must be 1/],
  [{ correlation: [1, 60, 60, 1] }, /correlation\[0\]\[1\] must be from -1 to 1, got 60/],
  [{ correlation: [1, 0.5, 0.2, 1] }, /symmetric|equal/],
  [{ correlation: [1] }, /a row for each of the 2 marginals/],
  [{ df: 0 }, /df must be/],
  [{ marginals: [] }, /marginals must be/],
  [{ marginals: [t.normal(), t.fromQuantile(Math.sqrt)] }, /marginals\[1\] must be .*no quantile/],
])("bad input is refused (%#)", (options, message) =>
  expect(() => t.joint({ marginals: [t.normal(), t.normal()], ...options })).toThrow(message),
);
