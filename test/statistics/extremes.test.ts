// The theory where its formulas cancel, underflow or overflow.
import * as t from "topfloor";
import { cdf, moments, pdf, quantile, Summary } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { expectClose, fixture, zOf } from "../support/index.js";
import { NAMED } from "../support/named.js";

const { cases } = fixture("theory-extremes");
const cut = (distribution, bounds) => t.truncated({ distribution, ...bounds });

function expectRight(found, truth, absolute = 1e-305) {
  if (Number.isFinite(truth)) expectClose(found, truth, 1e-9, absolute);
  else expect(found).toBe(truth ?? NaN);
}

test("the sweep covers every distribution that has a parameter of any size", () => {
  const swept = new Set(cases.map(({ distribution }) => distribution.name));
  expect(Object.keys(NAMED).filter((name) => !swept.has(name))).toEqual(["integer", "bernoulli", "hypergeometric"]);
});

test.each(cases.map((one) => [JSON.stringify(one.distribution), one]))("%s agrees with mpmath", (_, one) => {
  const d = t.distributionFromJSON(one.distribution);
  for (const [x, lower, upper, density] of one.points) {
    expectRight(cdf(d, x), lower);
    expectRight(cdf(d, x, { upper: true }), upper);
    expectRight(pdf(d, x), density);
    // A quantile is as sure as the tail's change with x makes it.
    const condition = Math.min(lower, upper) / (density * x);
    if (!Number.isInteger(x) && condition < 1e6)
      expectClose(quantile(d, Math.min(lower, upper), { upper: upper < lower }), x, 1e-9 * Math.max(condition, 1));
  }
  const own = Object.values(moments(d));
  for (const [i, truth] of (one.moments ?? []).entries()) expectRight(own[i], truth, i === 2 ? 1e-12 : undefined);
});

test("a negative binomial of a tiny n, cut at 1, is a logarithmic series", () => {
  const values = new t.Random(1).fill(
    new Float64Array(1e5),
    cut(t.negativeBinomial({ n: 1e-14, p: 0.25 }), { min: 1 }),
  );
  expect(zOf(values.filter((x) => x === 1).length, 1e5, 0.75 / Math.log(4))).toBeLessThan(4.5);
});

test("a gamma has its tail where x over the scale underflows, in arrays too", () => {
  const d = t.gamma({ shape: 0.001, scale: 1e100 });
  for (const [ask, x, truth] of [
    [cdf, 1e-300, 0.3983367],
    [pdf, 1e-300, 3.983367e296],
    [quantile, 0.4, 6.4516e-299],
  ]) {
    expectClose(ask(d, x), truth, 1e-5);
    expect(new Set(ask(d, new Array(2000).fill(x)))).toEqual(new Set([ask(d, x)]));
  }
});

test("a Wald whose variance underflows is a normal, narrower than a float", () => {
  const d = t.wald({ mean: 1e-40, shape: 1e300 });
  expect([cdf(d, 0.9e-40), cdf(d, 1e-40), cdf(d, 1.1e-40), pdf(d, 1.1e-40)]).toEqual([0, 0.5, 1, 0]);
  expectClose(pdf(d, 1e-40), 1e210 / Math.sqrt(2 * Math.PI), 1e-12);
  expectClose(moments(d).sd, 1e-210, 1e-12);
  expectClose(moments(d).skewness, 3e-170, 1e-12);
});

test("a Wald whose variance is vast has Lévy's density", () =>
  expectClose(pdf(t.wald({ mean: 1, shape: 1e-280 }), 1e80), 1e-260 / Math.sqrt(2 * Math.PI), 1e-12));

test("the least and the greatest float, and two tiny shapes, give numbers", () => {
  const [least, most] = [Number.MIN_VALUE, Number.MAX_VALUE];
  expect(cdf(t.triangular({ min: 0, mode: 0, max: 10 }), least)).toBe(0);
  const failures = t.negativeBinomial({ n: 5, p: 0.3 });
  expect([pdf(failures, most), cdf(failures, most), cdf(failures, most, { upper: true })]).toEqual([0, 1, 0]);
  // Near 0 it is 1 / sqrt(π x scale).
  expectClose(pdf(t.gamma({ shape: 0.5, scale: 1e298 }), least), 1 / Math.sqrt(least * 1e298 * Math.PI), 1e-10);
  // All the mass is at the two ends, in the ratio of the shapes.
  expectClose(cdf(t.beta({ alpha: 1e-139, beta: 1e-170 }), 1e-190), 1e-31, 1e-10);
});

function unlessRefused(make) {
  try {
    return make();
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
    return undefined;
  }
}

test("no parameters of any size give NaN, and an element gets what a number would", () => {
  const rng = new t.Random("extremes");
  const size = () => 10 ** rng.uniform(-300, 300);
  let taken = 0;
  for (const [name, { good }] of Object.entries(NAMED)) {
    for (let trial = 0; trial < 12; trial++) {
      const options = Object.fromEntries(Object.keys(good).map((key) => [key, size()]));
      const d = unlessRefused(() => t[name](options));
      if (d === undefined) continue;
      taken++;
      const places = [...quantile(d, [1e-9, 0.3, 0.999]), 5e-324, 1.7e308, ...Array.from({ length: 5 }, size)];
      for (const ask of [pdf, cdf]) {
        const [alone, label] = [places.map((x) => ask(d, x)), `${ask.name} of ${JSON.stringify(d)} at ${places}`];
        expect(alone.filter(Number.isNaN), label).toEqual([]);
        expect([...ask(d, new Array(40).fill(places).flat()).subarray(-10)], label).toEqual(alone);
      }
    }
  }
  expect(taken).toBeGreaterThan(200);
});

test("an F that is cut far out has the moments of its power law", () => {
  // With df1 = 2 it is a Pareto of shape df2 / 2, moved and stretched.
  const [own, twin] = [t.fisherF({ df1: 2, df2: 7 }), t.pareto({ shape: 3.5, scale: 3.5 })].map((d) =>
    moments(cut(d, { max: 1e99 })),
  );
  for (const key of ["sd", "skewness", "kurtosis"]) expectClose(own[key], twin[key], 1e-9);
  expectClose(moments(cut(t.pareto({ shape: 3.5 }), { max: 1e99 })).kurtosis, 1.588197486e51, 1e-9);
});

test.each([
  ["normal", (at) => t.normal({ mean: at })],
  ["uniform", (at) => t.uniform({ min: at, max: at + 2 ** -12 * 4097 })],
  ["triangular", (at) => t.triangular({ min: at, mode: at, max: at + 1 })],
  ["pert", (at) => t.pert({ min: at, mode: at + 1, max: at + 5 })],
  ["truncatedNormal", (at) => t.truncatedNormal({ mean: at, min: at })],
  ["categorical", (at) => t.categorical({ values: [at, at + 1], weights: [1, 2] })],
  ["affine", (at) => t.affine({ distribution: t.gamma({ shape: 0.3 }), shift: at, scale: -1 })],
  ["mixture", (at) => t.mixture({ components: [at, at + 1], weights: [1, 2] })],
])("a mixture of %s keeps its shape beside a large offset", (_, make) => {
  const [near, far] = [0, 1.7e12].map((at) =>
    moments(t.mixture({ components: [make(at), make(at + 2)], weights: [1, 2] })),
  );
  for (const key of ["sd", "skewness", "kurtosis"]) expectClose(far[key], near[key], 1e-10);
});

test("a chance that ends an atom's step gives the atom, although tiny steps follow", () => {
  for (let percent = 1; percent < 100; percent++) {
    const [p, rest] = [percent / 100, (100 - percent) / 100];
    const d = t.mixture({ components: [0, t.poisson({ mean: 200 })], weights: [p, rest] });
    expect([quantile(d, p), quantile(d, rest, { upper: true })], `${p}`).toEqual([0, 0]);
    expect(quantile(d, p + 1e-9)).toBeGreaterThan(100);
  }
});

test("a cut whose bound lies in a gap ends where its mass does, also within a model", () => {
  const bins = t.fromHistogram({ edges: [0, 1, 2, 3], counts: [1, 0, 1] });
  const above = cut(bins, { min: 1.5 });
  expect([quantile(above, 0), quantile(cut(bins, { max: 1.5 }), 1)]).toEqual([2, 1]);
  expect(quantile(t.affine({ distribution: above, scale: -2 }), 1)).toBe(-4);
  expect(quantile(t.mixture({ components: [above, 9] }), 0)).toBe(2);
});

test("at the very pole of a moment it is infinite", () => {
  for (const d of [t.pareto({ shape: 3 }), t.fisherF({ df1: 5, df2: 6 })])
    expect(moments(d)).toMatchObject({ skewness: Infinity, kurtosis: Infinity });
});

describe("beside a large variance", () => {
  test.each([0, 0.5])("a small one is not swamped, with a correlation of %d", (r) => {
    const covariance = [1e12, r * 1e3, 0, r * 1e3, 1e-6, 0, 0, 0, -1e-18];
    const rows = new t.Random(1).fill(new Float64Array(300_000), t.multivariateNormal({ covariance }));
    const sdOf = (j) => new Summary().add(rows.filter((_, i) => i % 3 === j)).sd;
    expectClose(sdOf(1), 0.001, 0.01);
    expect(sdOf(2)).toBe(0);
  });

  test.each([1e12, 1e30])("of %d, a wrong block that does not covary with it is refused", (large) => {
    const withBlock = (a, b) => () => t.multivariateNormal({ covariance: [large, 0, 0, 0, 1, a, 0, b, 1] });
    expect(withBlock(2, 2)).toThrow("positive semi-definite");
    expect(withBlock(0.9, -0.9)).toThrow("symmetric");
    expect(withBlock(0.9, 0.9)).not.toThrow();
  });
});
