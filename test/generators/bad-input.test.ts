import { runInNewContext } from "node:vm";
import * as topfloor from "topfloor";
import {
  bernoulli,
  fromPdf,
  integer,
  multivariateNormal,
  normal,
  pareto,
  poisson,
  Random,
  randn,
  uniform,
} from "topfloor";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { BACKENDS, expectSameBits } from "../support/index.js";
import { ROWS } from "../support/named.js";

function expectRefusal(call, type, message) {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
}

test.each(ROWS)("%s names each bad parameter, its rule and its value", (name, { good, bad }) => {
  const make = (change) => () => topfloor[name]({ ...good, ...change });
  expect(Object.isFrozen(make({})())).toBe(true);
  for (const key of Object.keys(good)) {
    const message = (shown) => new RegExp(`^${name}: ${key} must be .+, got ${shown}$`);
    expectRefusal(make({ [key]: NaN }), RangeError, message("NaN"));
    for (const [value, shown] of [
      ["1", '"1"'],
      [null, "null"],
      [1n, "1n"],
      [{}, "an object"],
    ])
      expectRefusal(make({ [key]: value }), TypeError, message(shown));
    if (key in bad) expectRefusal(make({ [key]: bad[key] }), RangeError, message(String(bad[key]).replace("+", "\\+")));
  }
  expectRefusal(
    make({ stddev: 1 }),
    TypeError,
    `unknown option "stddev"; the options are ${Object.keys(good).join(", ")}`,
  );
  for (const options of [170, null, [0, 1], "x", new Map()])
    expectRefusal(() => topfloor[name](options), TypeError, /options must be an object/);
});

test.each([
  [() => normal({ method: "zig" }), RangeError, /method must be one of "ziggurat", .*got "zig"/],
  [() => normal({ bits: 24 }), RangeError, /bits must be one of 16, 32, 64/],
  [() => normal({ layers: 100 }), RangeError, /layers must be a power of two/],
  [() => normal({ bits: 16, layers: 2048 }), RangeError, /layers must be .* to 1024/],
  [() => normal({ method: "polar", layers: 128 }), TypeError, /layers must be left out/],
  [() => normal({ terms: 3 }), TypeError, /terms must be left out/],
  [() => normal({ method: "clt", terms: 0 }), RangeError, /terms must be an integer/],
  [() => integer({ min: -(2 ** 52) - 1, max: 2 ** 52 }), RangeError, /by at most 2\^53/],
  [() => topfloor.gamma(), TypeError, /options must be an object with shape, scale/],
  [() => topfloor.categorical({ weights: [1, -1] }), RangeError, /weights\[1\] must be/],
  [() => topfloor.categorical({ weights: [] }), RangeError, /a weight > 0/],
  [
    () =>
      multivariateNormal({
        covariance: [
          [1, 2],
          [2, 1],
        ],
      }),
    RangeError,
    /positive semi-definite/,
  ],
  [
    () =>
      multivariateNormal({
        covariance: [
          [0, 1],
          [1, 0],
        ],
      }),
    RangeError,
    /positive semi-definite/,
  ],
  [() => multivariateNormal({ covariance: [[-1]] }), RangeError, /positive semi-definite/],
  [
    () =>
      multivariateNormal({
        covariance: [
          [1, 0.5],
          [0.4, 1],
        ],
      }),
    RangeError,
    /symmetric/,
  ],
  [() => multivariateNormal({ covariance: [[1, 0], [0]] }), RangeError, /covariance\[1\] must be of length 2/],
  [() => multivariateNormal({ mean: [0, 0], covariance: [[1]] }), RangeError, /mean must be/],
  [() => multivariateNormal({ covariance: [1, 0, 0] }), RangeError, /square length/],
  [() => topfloor.logNormal({ mean: 1, sd: 1, sigma: 1 }), TypeError, /sigma must be left out with mean or sd/],
  [() => topfloor.logNormal({ mean: 1 }), TypeError, /sd must be/],
  [() => topfloor.truncatedNormal({ mean: 5, sd: 0, max: 1 }), RangeError, /sd must be > 0 when the mean/],
  [() => topfloor.truncatedNormal({ min: Infinity }), RangeError, /max must be/],
  [() => topfloor.dirichlet({ alpha: [1, -1] }), RangeError, /alpha\[1\] must be/],
  [() => topfloor.multinomial({ n: 3, weights: [0] }), RangeError, /a weight > 0/],
  [() => topfloor.fromHistogram({ edges: [0, 1, 1], counts: [1, 1] }), RangeError, /edges\[2\] must be above/],
  [() => topfloor.fromHistogram({ edges: [0, 1], counts: [1, 1] }), RangeError, /counts must be of length 1/],
  [() => topfloor.fromTable({ x: [0, 1], density: [1, -1] }), RangeError, /density\[1\] must be/],
  [() => topfloor.fromTable({ x: [0, 0, 1], density: [1, 0, 0] }), RangeError, /over some width/],
  [() => topfloor.mixture({ components: [normal(), normal] }), TypeError, /components\[1\] must be a distribution/],
  [() => topfloor.mixture({ components: [topfloor.dirichlet({ alpha: [1, 1] })] }), TypeError, /single numbers/],
  [() => topfloor.mixture({ components: [normal()], weights: [1, 1] }), RangeError, /weights must be of/],
  [() => topfloor.parseSeed(undefined), TypeError, /text must be a string/],
  [() => new Random(1).stream("shop", {}), TypeError, /id must be/],
  [() => new Random(1).sampler(normal), TypeError, /distribution must be/],
  [() => fromPdf("x"), TypeError, /pdf must be a function/],
  [() => fromPdf(Math.exp, { support: [1, 0] }), RangeError, /support must be \[lo, hi\]/],
  [() => fromPdf(Math.exp, { support: [0, 1], points: [2] }), RangeError, /points\[0\] must be/],
  [() => fromPdf(Math.exp, { support: [0, 1], symmetric: 0 }), RangeError, /middle of the support/],
  [() => fromPdf(Math.exp, { log: 1 }), TypeError, /log must be one of true, false/],
  [() => fromPdf(Math.exp, { tail: { cut: 1 } }), TypeError, /tail.sample must be a function/],
  [() => new Random(NaN), RangeError, /seed must be/],
  [() => new Random(null), TypeError, /seed must be/],
  [() => new Random(1, { engine: "pcg" }), RangeError, /engine must be one of/],
  [() => new Random(1, { backend: "gpu" }), RangeError, /backend must be one of/],
  [() => new Random(1, { seed: 1 }), TypeError, /unknown option "seed"/],
  [() => new Random(1).stream(), TypeError, /id must be/],
  [() => randn(0, -1), RangeError, "normal: sd must be a finite number >= 0, got -1"],
])("%s is refused", expectRefusal);

test.each(ENGINES)("a refused call on %s changes neither generator nor output", (engine) => {
  const rng = new Random(1, { engine });
  const out = new Float64Array(200);
  const detached = new Float64Array(8);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  for (let i = 0; i < 100; i++) rng.normal();
  const before = JSON.stringify(rng);
  const calls = [
    [() => rng.normal("1"), TypeError],
    [() => rng.normal(0, Infinity), RangeError],
    [() => rng.exponential(-1), RangeError],
    [() => rng.sample(normal), TypeError],
    [() => rng.sample(undefined), TypeError],
    [() => rng.fill(out), TypeError],
    [() => rng.fill(out, normal(), { threads: 0 }), RangeError],
    [() => rng.fill(out, normal(), { thread: 2 }), TypeError],
    [
      () =>
        rng.fill(
          out,
          multivariateNormal({
            covariance: [
              [1, 0, 0],
              [0, 1, 0],
              [0, 0, 1],
            ],
          }),
        ),
      RangeError,
    ],
    ...[
      new Int32Array(4),
      new DataView(out.buffer),
      out.buffer,
      { length: 4 },
      "abcd",
      null,
      4,
      detached,
      Object.freeze([1]),
    ].map((bad) => [() => rng.fill(bad, normal()), TypeError]),
    [() => rng.fill(new Uint8Array(4), integer({ max: 257 })), RangeError],
    [() => rng.fill(new Uint32Array(4), integer({ min: -1, max: 1 })), RangeError],
    [() => rng.fill(new Int8Array(4), poisson({ mean: 100 })), RangeError],
    [() => rng.fill(new Float32Array(4), uniform({ min: 1 + 1e-9, max: 1 + 2e-9 })), RangeError],
    ...[-1, 0.5, 2 ** 53].map((position) => [() => rng.seek(position), RangeError]),
    ...["abc", Object.freeze([1, 2]), detached].map((bad) => [() => rng.shuffle(bad), TypeError]),
  ];
  for (const [call, type] of calls) expect(call, String(call)).toThrow(type);
  expect(JSON.stringify(rng)).toBe(before);
  expect(out.some(Boolean)).toBe(false);
});

describe.each(BACKENDS)("outputs on %s", (backend) => {
  const fill = (out, distribution = normal(), engine = undefined) =>
    new Random(1, { backend, engine }).fill(out, distribution);

  test("views, shared buffers and other realms' arrays are filled, and nothing around them", () => {
    for (const length of [5, 1000, 4099]) {
      const expected = fill(new Float64Array(length));
      const wholes = [
        new Float64Array(length + 40),
        new Float64Array(new SharedArrayBuffer(8 * (length + 40))),
        runInNewContext(`new Float64Array(${length + 40})`),
      ];
      for (const whole of wholes) {
        fill(whole.subarray(3, length + 3));
        expectSameBits(whole, [0, 0, 0, ...expected, ...new Array(37).fill(0)]);
      }
      expectSameBits(fill(runInNewContext(`new Array(${length})`)), expected);
      expectSameBits(fill(new Float32Array(length + 2).subarray(1, -1)), expected.map(Math.fround));
    }
  });

  test("rounding never leaves a distribution's bounds", () => {
    for (const engine of [undefined, "mt19937"]) {
      for (const length of [50, 5003]) {
        expect(Math.max(...fill(new Float32Array(length), uniform({ min: 1 - 1e-7, max: 1 }), engine))).toBeLessThan(1);
        expect(Math.max(...fill(new Float64Array(length), uniform({ min: 1, max: 1 + 4e-16 }), engine))).toBeLessThan(
          1 + 4e-16,
        );
        expect(
          Math.min(...fill(new Float32Array(length), pareto({ shape: 1e9, scale: 0.7 }), engine)),
        ).toBeGreaterThanOrEqual(0.7);
      }
    }
  });

  test.each([
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    BigInt64Array,
    BigUint64Array,
  ])("counts fill a %o", (Type) => {
    for (const distribution of [
      bernoulli({ p: 0.5 }),
      poisson({ mean: 4 }),
      integer({ min: Type.name.includes("Uint") ? 0 : -128, max: 128 }),
    ]) {
      for (const length of [9, 5000])
        expectSameBits(
          Array.from(fill(new Type(length), distribution), Number),
          fill(new Float64Array(length), distribution),
        );
    }
  });
});
