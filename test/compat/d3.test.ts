// topfloor/d3 against d3-random itself.
import * as theirs from "d3-random";
import * as ours from "topfloor/d3";
import { chiSquareTest } from "topfloor/stats";
import { expect, test } from "vitest";
import { binned, expectClose } from "../support/index.js";

const CALLS = Object.entries({
  Uniform: [[], [5], [2, 5], [null, 5], ["1", "3"]],
  Int: [[6], [2.5, 9.5], [-3, 3]],
  Normal: [[], [42], [-2, 3], [null, 2], ["1", -2]],
  LogNormal: [[], [1, 0.5]],
  Bates: [[0], [1.5], [10]],
  IrwinHall: [[0], [2.5], [10]],
  Exponential: [[0.5], [-2]],
  Pareto: [[3], [0]],
  Bernoulli: [[0], [0.3], [1]],
  Geometric: [[0], [0.2], [1]],
  Binomial: [
    [10, 0.3],
    [100, 0.8],
    [1000, 0.5],
    [5, 1],
    [5, 0],
    [0, 0.5],
    [10.5, 0.4],
  ],
  Gamma: [[0], [0.1], [1], [2.5, 3], [100]],
  Beta: [
    [1, 1],
    [0.5, 3],
    [0, 1],
    [1, 0],
  ],
  Weibull: [[2], [0], [-3], [1.5, 2, 3]],
  Cauchy: [[], [2, 3]],
  Logistic: [[], [2, 3]],
  Poisson: [[0], [3], [17], [1000], [1e6]],
}).flatMap(([name, sets]) => sets.map((parameters) => [`random${name}`, parameters]));

const take = (draw, count) => Float64Array.from({ length: count }, () => draw());

test("exports the same eighteen names", () => expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort()));

test.each([0, 0.42, 1, -7, 2 ** 40 + 5, NaN])("randomLcg(%d) gives the same sequence", (seed) => {
  expect(take(ours.randomLcg(seed), 10_000)).toEqual(take(theirs.randomLcg(seed), 10_000));
});

test.each(CALLS)("%s(%j) on a seeded source gives d3's values", (name, parameters) => {
  const [actual, expected] = [ours, theirs].map((d3) => {
    const make = d3[name].source(d3.randomLcg(0.123));
    return [...take(make(...parameters), 1001), ...take(make(...parameters), 1001)];
  });
  for (const [i, x] of expected.entries()) if (actual[i] !== x) expectClose(actual[i], x, 1e-11, 1e-13);
});

test.each(CALLS)("%s(%j) without a source has d3's distribution", (name, parameters) => {
  const expected = take(theirs[name].source(theirs.randomLcg(0.456))(...parameters), 400_000).sort();
  const actual = take(ours[name](...parameters), 20_000);
  const edges = [...new Set([0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98].map((p) => expected[p * 400_000]))].filter(
    (x) => x < expected.at(-1),
  );
  // Unseeded, so the bound is one that a true sampler never meets in practice.
  if (edges.length > 0)
    expect(chiSquareTest(binned(actual, edges), binned(expected, edges)).pValue).toBeGreaterThan(1e-10);
  else expect([...new Set(actual)]).toEqual([expected[0]]);
});

test.each([
  ["randomBernoulli", 2, /invalid p/],
  ["randomGeometric", -1, /invalid p/],
  ["randomGamma", -1, /invalid k/],
  ["randomPareto", -1, /invalid alpha/],
])("%s(%d) throws as d3 does", (name, parameter, message) => {
  for (const d3 of [ours, theirs]) expect(() => d3[name](parameter)).toThrow(message);
});
