// The kernels' shortcuts, and their twins of the theory, give the bits of plain TypeScript, at the edges of each too.

import * as t from "topfloor";
import { expect, test } from "vitest";
import { Mapping } from "../../lib/arrays/mapping.js";
import { backendFor } from "../../lib/backend/select.js";
import { nextDown, nextUp } from "../../lib/math/bits.js";
import { exp, log } from "../../lib/math/elementary.js";
import { pow } from "../../lib/math/power.js";
import * as v from "../../lib/plan/steps.js";
import { THEORIES } from "../../lib/theory/of.js";
import { densityOf, tailOf } from "../../lib/theory/quantile/form.js";
import { NO_CONTEXT, quantileOf } from "../../lib/theory/theory.js";
import { CORES, expectSameBits } from "../support/index.js";

/** The steps' results, with NaN for each miss. */
function byKernel(kernel, steps, given) {
  const values = Float64Array.from(given);
  new Mapping(() => NaN, steps).apply(backendFor(kernel), values, 0, values.length, 1, 1);
  return values;
}

const around = (x) => [nextDown(nextDown(x)), nextDown(x), x, nextUp(x), nextUp(nextUp(x))];
const uniforms = (count, min, max) => new t.Random(1).fill(new Array(count), t.uniform({ min, max }));
/** Each edge among usual values, at every place in a row, and then all of them together. */
const amid = (edges, usual) => [...edges.flatMap((x) => [x, ...new Array(16).fill(usual)]), ...edges];

test.each(CORES)("exp on %s", (kernel) => {
  const halves = [-1009.5, -1.5, 0.5, 1009.5].map((k) => k * Math.LN2);
  const edges = [-746, -745.1, -708.4, -700, 0, 700, 709.7, ...halves].flatMap(around);
  const given = [...amid(edges, 0.3), ...uniforms(20_000, -699, 699), ...uniforms(2000, -760, 709)];
  expectSameBits(byKernel(kernel, v.exp, given), given.map(exp));
});

test.each(CORES)("log on %s", (kernel) => {
  const fractions = [0, 1, 2, 3, 0x6147a, 0x6a09c, 0x6b852, 0xffffb, 0xffffc, 0xffffe, 0xfffff];
  const edges = [-1021, -1, 0, 1, 1023].flatMap((k) => fractions.flatMap((f) => around(2 ** k * (1 + f / 2 ** 20))));
  const given = [...amid(edges, 0.3), ...uniforms(20_000, -700, 700).map(Math.exp), ...uniforms(20_000, 0.5, 2)];
  expectSameBits(byKernel(kernel, v.log, given), given.map(log));
});

test.each(CORES)("pow on %s", (kernel) => {
  const given = [
    1,
    ...around(2.3e-308),
    1.7e308,
    ...uniforms(2000, -700, 700).map(Math.exp),
    ...uniforms(2000, 0.9, 1.1),
  ];
  for (const y of [-1e200, -300, -1, 1e-200, 0.5, 1, 1.5, 2, 7000, 1e20])
    expectSameBits(
      byKernel(kernel, (x) => v.pow(x, y), given),
      given.map((x) => (pow(x, y) < Infinity ? pow(x, y) : NaN)),
      `${y}`,
    );
});

const SHAPES = [1e-3, 0.3, 1, 2.5, 49.9, 50.1, 700];
const FORMS = [
  ["normal", { mean: 3, sd: 0.7 }],
  ["logNormal", { mu: 1, sigma: 2 }],
  ["chiSquared", { df: 3 }],
  ["pert", { min: -1, mode: 2, max: 5, lambda: 4 }],
  ["gamma", { shape: 0.002, scale: 1e100 }],
  ...SHAPES.flatMap((shape) => [
    ["gamma", { shape, scale: 0.3 }],
    ["studentT", { df: shape + 0.5 }],
    ...[0.3, 50.1, 9e4].flatMap((other) => [
      ["beta", { alpha: shape, beta: other }],
      ["fisherF", { df1: 2 * other, df2: 2 * shape }],
    ]),
  ]),
];

test.each(FORMS)("the density and tails of %s %o", (name, parameters) => {
  const theory = THEORIES[name](parameters, NO_CONTEXT);
  const chances = [...uniforms(900, 0, 1), ...uniforms(60, -600, 0).map(Math.exp), 0, 0.5];
  const places = chances.flatMap((p) => [false, true].map((isUpper) => quantileOf(theory, p, isUpper)));
  const given = [...places, -Infinity, -1, 0, 5e-324, 1e-200, 1e200, Infinity];
  // A table is made by a first plan, and filled by the plain calls after it.
  byKernel(CORES[0], theory.signedTailSteps, given);
  const tails = given.map(theory.tails);
  for (const kernel of CORES) {
    const [densities, signed] = [theory.densitySteps, theory.signedTailSteps].map((steps) =>
      byKernel(kernel, steps, given),
    );
    const answered = (found, truth) => found.map((x, i) => (Number.isNaN(x) ? x : truth(i, x)));
    expectSameBits(
      densities,
      answered(densities, (i) => densityOf(theory, given[i])),
      kernel,
    );
    expectSameBits(
      signed,
      answered(signed, (i, x) => (x < 0 ? -tails[i][1] : tails[i][0])),
      kernel,
    );
    expect(Math.min(...[densities, signed].map((found) => found.filter(Number.isFinite).length))).toBeGreaterThan(200);
  }
});

test.each([
  ...[0.01, 1, 1.5, 2, 300].flatMap((shape) =>
    [1e-200, 3].flatMap((scale) => ["weibull", "pareto"].map((name) => [name, { shape, scale }])),
  ),
  ...[0.05, 3, 1e4].map((shape) => ["wald", { mean: 2, shape }]),
  ...[0, 4, 1e6].map((kappa) => ["vonMises", { mu: 1, kappa }]),
])("the steps of %s %o give what a number would get", (name, parameters) => {
  const theory = THEORIES[name](parameters, NO_CONTEXT);
  const chances = [...uniforms(900, 0, 1), ...uniforms(60, -600, 0).map(Math.exp), 0, 0.25, 0.5];
  const given = [
    ...chances.flatMap((p) => [false, true].map((isUpper) => quantileOf(theory, p, isUpper))),
    -1,
    5e-324,
    1e308,
  ];
  const asked = [[theory.densitySteps, (x) => densityOf(theory, x)]];
  for (const isUpper of name === "vonMises" ? [] : [false, true])
    asked.push([(x) => theory.tailSteps(x, isUpper), (x) => tailOf(theory, theory.tails(x), isUpper)]);
  for (const [steps, one] of asked) {
    byKernel(CORES[0], steps, given);
    const expected = given.map(one);
    for (const kernel of CORES) {
      const found = byKernel(kernel, steps, given);
      expectSameBits(
        found.map((x, i) => (Number.isNaN(x) ? expected[i] : x)),
        expected,
        kernel,
      );
      expect(found.filter(Number.isFinite).length).toBeGreaterThan(1400);
    }
  }
});
