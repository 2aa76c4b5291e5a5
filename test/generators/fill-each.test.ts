import * as topfloor from "topfloor";
import { binomial, gamma, integer, normal, poisson, Random, uniform } from "topfloor";
import { javaRandom } from "topfloor/compat";
import { describe, expect, test } from "vitest";
import { catalogue, ENGINES, widthOf } from "../support/catalogue.js";
import { BACKENDS, expectSameBits } from "../support/index.js";
import { ROWS } from "../support/named.js";

const LENGTH = 6001;
const inputs = new Random("parameters");
/** Evenly in the logarithm, with the special values strewn among them. */
const spread = (least, most, ...special) =>
  Float64Array.from({ length: LENGTH }, () =>
    special.length > 0 && inputs.random() < 0.1 ? inputs.pick(special) : least * (most / least) ** inputs.random(),
  );

const columnsOf = (varied) =>
  Object.fromEntries(
    Object.keys(varied(0)).map((key) => [key, Float64Array.from({ length: LENGTH }, (_, i) => varied(i)[key])]),
  );

const VECTORISED = [
  ...ROWS.map(([name, { varied }]) => [name, columnsOf(varied)]),
  ["normal", { mean: spread(1, 1e9, 0, -5), sd: spread(1e-9, 9, 0) }],
  ["normal", { sd: spread(1, 2) }],
  ["logNormal", { mu: spread(0.1, 800), sigma: 2 }],
  ["exponential", { rate: spread(1e-150, 1e150, 1e-300, 1e300) }],
  ["uniform", { min: 1, max: spread(1, 1 + 1e-14, 1, 2) }],
  ["uniform", { min: spread(1, 1 + 1e-14).map((x) => -x), max: -1 }],
  ["uniform", { min: -1e308, max: spread(1, 1e308, 1.7e308, 0, 5e-324) }],
  ["integer", { min: -1, max: spread(1, 8e15).map(Math.floor) }],
  ["bernoulli", { p: spread(0.01, 1, 0, 1) }],
  ["gamma", { shape: spread(1e-4, 1e4, 1), scale: spread(1e-100, 1e100, 1, 2) }],
  ["gamma", { shape: spread(1, 3) }],
  ["beta", { alpha: spread(1e-3, 90, 1), beta: spread(0.5, 90) }],
  ["beta", { alpha: 0.5, beta: spread(1, 90) }],
  ["poisson", { mean: spread(0.01, 1000, 0, 128, 1e15) }],
  ["poisson", { mean: spread(128, 1000) }],
  ["binomial", { n: spread(1, 5000, 0, 256, 2 ** 53 - 1).map(Math.floor), p: spread(0.01, 1, 0, 0.5, 1, 1e-15, 1e-9) }],
  ["binomial", { n: 1000, p: spread(1e-12, 0.2) }],
  ["normal", { mean: spread(1, 9), method: "etf" }],
  ["normal", { low: spread(1, 9), high: 9, chance: spread(0.01, 0.999) }],
  ["normal", { median: spread(1, 9), high: 9, percentile: spread(50.1, 99.99) }],
  ["logNormal", { median: spread(1e-9, 9), high: spread(9, 1e9), percentile: 99 }],
  ["logNormal", { low: spread(1e-9, 9), high: spread(9, 1e9) }],
  ["logNormal", { mean: spread(1e-9, 1e9), sd: spread(1e-9, 1e9, 0) }],
  ["exponential", { rate: spread(1, 9), method: "inversion" }],
  ["uniform", { min: spread(1, 9, 0).map((x) => 0 - x), max: 0 }],
  ["gamma", { shape: spread(0.1, 9, 0, -0, 1e-310), scale: 3 }],
  ["chiSquared", { df: spread(0.01, 90, 2) }],
  ["studentT", { df: spread(0.001, 90, 2) }],
  ["studentT", { df: spread(2, 90) }],
  ["fisherF", { df1: spread(0.1, 90, 2), df2: spread(0.1, 90, 2) }],
  ["fisherF", { df1: 5, df2: spread(2, 90) }],
  ...["weibull", "pareto"].map((name) => [name, { shape: spread(0.001, 90), scale: spread(1e-150, 1e150, 1) }]),
  ["weibull", { shape: 2, scale: spread(1e-320, 1e-300) }],
  ["wald", { mean: spread(1e-9, 1e9), shape: spread(1e-9, 1e9) }],
  ["triangular", { min: spread(1, 2, 2), mode: 2, max: spread(2, 9, 2) }],
  ["pert", { min: 1, mode: spread(1, 2, 1, 2), max: spread(2, 9, 2), lambda: spread(0.1, 90, 0) }],
  ["geometric", { p: spread(1e-14, 1, 1, 0.5, 0.9999) }],
  ["negativeBinomial", { n: spread(0.01, 900, 0), p: spread(0.001, 1, 1) }],
  ["vonMises", { mu: spread(1, 2), kappa: spread(0.01, 90, 0, 0.4) }],
  ["vonMises", { kappa: spread(1, 90) }],
  ["zipf", { n: spread(1, 1e12, 1).map(Math.floor), exponent: spread(0.1, 9, 0, 1, 1e300) }],
  [
    "truncatedNormal",
    {
      mean: spread(1, 9).map((x) => x - 4),
      sd: spread(0.1, 9),
      min: spread(0.1, 1, -Infinity, -3),
      max: spread(1.1, 5, Infinity),
    },
  ],
  ["truncatedNormal", { mean: spread(1, 9), min: 2 }],
  ["truncatedNormal", { sd: spread(1, 9, 0), max: 2 }],
  [
    "hypergeometric",
    {
      good: spread(1, 9000, 0).map(Math.floor),
      bad: spread(900, 9000).map(Math.floor),
      draws: spread(1, 900, 0, 900).map(Math.floor),
    },
  ],
  ["hypergeometric", { good: spread(1, 9, 0).map(Math.floor), bad: spread(1, 9).map(Math.floor), draws: 1 }],
  ["hypergeometric", { good: 4e14, bad: 3e14, draws: spread(1, 7e14, 7e14).map(Math.floor) }],
];
const optionsAt = (options, i) =>
  Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key, typeof value === "object" ? value[i] : value]),
  );

test.each(VECTORISED)("element i of %s is what sample gives, on every backend (%#)", (name, options) => {
  const distributions = Array.from({ length: LENGTH }, (_, i) => topfloor[name](optionsAt(options, i)));
  const makers = [
    ...BACKENDS.map((backend) => () => new Random(1, { backend }).seek(1000)),
    ...ENGINES.slice(1).map((engine) => () => new Random(1, { engine })),
    () => javaRandom(1),
  ];
  for (const make of makers) {
    const plain = make();
    const expected = distributions.map((distribution) => plain.sample(distribution));
    for (const out of [new Float64Array(LENGTH), new Array(LENGTH)]) {
      const rng = make();
      expect(rng.fillEach(out, topfloor[name], options)).toBe(out);
      expectSameBits(out, expected);
      expect(rng.toJSON()).toEqual(plain.toJSON());
    }
  }
});

const SCALARS = Object.entries(catalogue(topfloor)).filter(
  ([, one]) => widthOf(one) === 1 && !/fromPdf|fromQuantile|rejection/.test(one.name),
);

test.each(SCALARS)("%s takes an array for each of its numbers", (_, distribution) => {
  const { name, ...options } = distribution;
  const arrays = Object.entries(options).map(([key, value]) => [
    key,
    typeof value === "number" ? new Array(130).fill(value) : value,
  ]);
  for (const Type of [Float64Array, Float32Array])
    expectSameBits(
      new Random(1).fillEach(new Type(130), topfloor[name], Object.fromEntries(arrays)),
      new Random(1).fill(new Type(130), distribution),
    );
});

describe.each(BACKENDS)("on %s", (backend) => {
  const fillEach = (...args) => new Random(1, { backend }).fillEach(...args);
  const trials = () => Int32Array.from({ length: 70_000 }, (_, i) => i % 900);
  const expected = new Random(1).fillEach(new Float64Array(70_000), binomial, { n: Array.from(trials()), p: 0.3 });

  test.each([Int32Array, Uint16Array, Float32Array, Float64Array])(
    "out may be a parameter, as a %o, also on threads",
    (Type) => {
      for (const threads of [1, 2]) {
        const out = Type.from(trials());
        expectSameBits(fillEach(out, binomial, { n: out, p: 0.3 }, { threads }), expected);
      }
    },
  );

  test.each([BigInt64Array, BigUint64Array])("out may be a parameter as a %o", (Type) => {
    const out = Type.from(trials(), BigInt);
    expectSameBits(Array.from(fillEach(out, binomial, { n: out, p: 0.3 }), Number), expected);
  });

  test("a size of zero gives zero, and takes its position", () => {
    const sizes = Array.from({ length: 600 }, (_, i) => i % 3);
    for (const [make, options] of [
      [gamma, { shape: sizes }],
      [topfloor.negativeBinomial, { n: sizes, p: 0.001 }],
    ]) {
      const values = fillEach(new Float64Array(600), make, options);
      expect(values.filter((_, i) => sizes[i] === 0)).toEqual(new Float64Array(200));
      expect(values[599]).toBeGreaterThan(0);
    }
  });

  test("a parameter may overlap out", () => {
    const whole = new Int32Array(70_005);
    whole.set(trials());
    expectSameBits(fillEach(whole.subarray(5), binomial, { n: whole.subarray(0, -5), p: 0.3 }), expected);
  });

  test("a float32 stays within its own element's bounds", () => {
    const max = Float64Array.from({ length: 500 }, (_, i) => 1 + i);
    expect(
      fillEach(new Float32Array(500), uniform, { min: max.map((x) => x * (1 - 2e-7)), max }).every(
        (x, i) => x < max[i],
      ),
    ).toBe(true);
  });

  test("an integer array need hold only what each element can be", () => {
    expect(fillEach(new Int8Array(2), binomial, { n: [1e6, 100], p: [0, 1] })).toEqual(Int8Array.of(0, 100));
    expect(fillEach(new Int8Array(0), poisson, { mean: [] })).toHaveLength(0);
  });
});

test.each([
  [binomial, { n: [1, 2.5, 3], p: 0.5 }, RangeError, /n\[1\] must be an integer .*got 2.5/],
  [binomial, { n: 3, p: Float32Array.of(0, 1, NaN) }, RangeError, /p\[2\] must be .*got NaN/],
  [binomial, { n: [1, 2, 3], p: 2 }, RangeError, /p must be .*got 2/],
  [binomial, { n: [1, 2, 3] }, TypeError, /p must be .*got undefined/],
  [binomial, { n: [1, "2", 3], p: 0.5 }, TypeError, /n\[1\] must be a number, got "2"/],
  [binomial, { n: [1, 2], p: 0.5 }, RangeError, /n.length must be that of out, 3, got 2/],
  [binomial, { n: [1, 2, 3], p: 0.5, q: 1 }, TypeError, /unknown option "q"/],
  [poisson, { mean: [NaN, 1, 2] }, RangeError, /mean\[0\] must be/],
  [poisson, { mean: [1, 2, 3e9] }, RangeError, /out must be able to hold .*mean\[2\] = 3000000000/],
  [integer, { min: [0, 7, 0], max: 5 }, RangeError, /max must be above min \(7\).*min\[1\] = 7/],
  [topfloor.zipf, { n: [1, 2, 0], exponent: 1 }, RangeError, /n\[2\] must be/],
  [binomial, { n: BigInt64Array.of(1n, 2n ** 53n + 1n, 3n), p: 0.5 }, RangeError, /n\[1\] must be/],
  [gamma, { shape: [1, 2, 3] }, TypeError, /out must be a Float64Array/],
  [topfloor.multinomial, { n: [1, 2, 3], weights: [1, 2, 3] }, TypeError, /single numbers/],
  [normal(), {}, TypeError, /distribution must be a function/],
  [poisson, [1, 2, 3], TypeError, /parameters must be an object/],
])("a bad element is refused by name and index, before anything changes (%#)", (make, options, type, message) => {
  const [rng, out] = [new Random(1), Int32Array.of(7, 8, 9)];
  expect(() => rng.fillEach(out, make, options)).toThrow(type);
  expect(() => rng.fillEach(out, make, options)).toThrow(message);
  expect([rng.position, ...out]).toEqual([0, 7, 8, 9]);
});
