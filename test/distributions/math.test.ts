import { math } from "topfloor";
import { expect, test } from "vitest";
import { float32Ceiling, nextDown, nextUp } from "../../lib/math/bits.js";
import { normalQuantile } from "../../lib/math/normal-quantile.js";
import { expectClose, expectSameBits, fixture } from "../support/index.js";

const reference = fixture("elementary");

test.each(Object.keys(math))("math.%s is within 1 ulp of mpmath", (name) => {
  for (const row of reference[name]) {
    const [nearest, offset] = row.slice(-2);
    const ulp = nextUp(Math.abs(nearest)) - Math.abs(nearest);
    expect(Math.abs((math[name](...row.slice(0, -2)) - nearest) / ulp - offset), `at ${row}`).toBeLessThan(1);
  }
});

test.each(Object.keys(math))("math.%s has the special values of Math", (name) => {
  const special = [0, -0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, Infinity, -Infinity, NaN, 1e308, -1e308, 5e-324];
  for (const x of special) {
    for (const y of name === "pow" ? special : [0]) {
      const expected = Math[name](x, y);
      if (expected === 0 || !Number.isFinite(expected)) expect(math[name](x, y), `${x}, ${y}`).toBe(expected);
      else expectClose(math[name](x, y), expected, 3e-16);
    }
  }
});

test("the normal quantile agrees with SciPy", () => {
  for (const [p, x] of reference.normalQuantile) expectClose(normalQuantile(p), x, 1e-15);
});

test("neighbouring floats", () => {
  expect([nextUp(1), nextDown(1), nextUp(-1), nextUp(0), nextDown(0)]).toEqual([
    1 + 2 ** -52,
    1 - 2 ** -53,
    -1 + 2 ** -53,
    5e-324,
    -5e-324,
  ]);
  expect([1, 1 + 1e-9, -1 + 1e-9, 1e-60, -1e60].map(float32Ceiling)).toEqual([
    1,
    1 + 2 ** -23,
    -1 + 2 ** -24,
    2 ** -149,
    -(2 - 2 ** -23) * 2 ** 127,
  ]);
});

const ARGUMENTS = [NaN, 0, -0, 1, -1, 5e-324, 1e-310, 709.9, -746, 1e5, 1e22, 1e308, Infinity, -Infinity];
for (let i = 0; i < 3000; i++) ARGUMENTS.push(Math.sin(i) * 1.01 ** (i % 700));

test.each(Object.keys(math))("math.%s gives each element of an array what a number would get", (name) => {
  const more = name === "pow" ? [-3] : [];
  const expected = ARGUMENTS.map((x) => math[name](x, ...more));
  expectSameBits(math[name](ARGUMENTS, ...more), expected);
  const out = Float64Array.from(ARGUMENTS);
  expect(math[name](out, ...more, { out })).toBe(out);
  expectSameBits(out, expected);
  if (name !== "pow") expectSameBits(ARGUMENTS.map(math[name]), expected);
  expect(() => math[name]([1, "2"], ...more)).toThrow(`math.${name}: x[1] must be`);
  expect(() => math[name]([1, 2], ...more, { out: new Float64Array(3) })).toThrow(/out.* must be/);
});

test.each(Object.keys(math))("math.%s converts what is not a number as Math does", (name) => {
  const odd = ["3", "", " 0.5 ", "x", undefined, null, true, false, {}, { valueOf: () => 2 }];
  const calls =
    name === "pow"
      ? odd.flatMap((x) => [
          [x, 3],
          [2, x],
          [x, 1],
          [x, x],
        ])
      : odd.map((x) => [x]);
  for (const args of calls) {
    expect(math[name](...args)).toBe(math[name](...args.map(Number)));
    expect(Math.fround(math[name](...args))).toBe(Math.fround(Math[name](...args)));
  }
  expect(() => math[name](2n, 2n)).toThrow(TypeError);
});
