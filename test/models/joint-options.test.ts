// Names, one correlation for every pair, and bare numbers. None of them changes a value.
import * as t from "topfloor";
import { expect, test } from "vitest";
import { expectSameBits } from "../support/index.js";

const marginals = [t.normal(), t.gamma({ shape: 2 }), t.poisson({ mean: 3 })];
const names = ["labour", "steel", "delays"];
const drawn = (d) => new t.Random(1).fill(new Float64Array(600), d);

test("names change no value, survive JSON, and are a frozen copy", () => {
  const given = [...names];
  const named = t.joint({ marginals, names: given, correlation: 0.3 });
  given[0] = "other";
  expectSameBits(drawn(named), drawn(t.joint({ marginals, correlation: 0.3 })));
  for (const form of [JSON.stringify(named), structuredClone(named)])
    expect(t.distributionFromJSON(form).names).toEqual(names);
  expect(() => named.names.push("more")).toThrow(TypeError);
  expect(JSON.stringify(t.joint({ marginals }))).not.toContain("names");
});

test.each([
  ["abc", TypeError, /names must be an array of strings, got "abc"/],
  [["a", "b"], RangeError, /names must be one for each of the 3 marginals, got an array of length 2/],
  [["a", 1, "c"], TypeError, /names\[1\] must be a string, got 1/],
  [["a", "", "c"], RangeError, /names\[1\] must be a string that is not empty/],
  [["a", "b", "a"], RangeError, /names\[2\] must be distinct from names\[0\], got "a"/],
])("the names %j are refused", (wrong, Type, message) => {
  expect(() => t.joint({ marginals, names: wrong })).toThrow(Type);
  expect(() => t.joint({ marginals, names: wrong })).toThrow(message);
});

test.each([
  [{ marginals: [1, "x", 2] }, /marginals\[1\].*"steel"/],
  [{ marginals: [1, 2, { name: "normal", sd: -1 }] }, /marginals\[2\]\.sd.*"delays"/],
  [{ correlation: [1, 0, 2, 0, 1, 0, 2, 0, 1] }, /correlation\[0\]\[2\].*"labour" and "delays"/],
  [{ correlation: [1, 0, 0, 0, 1, 0.5, 0, 0.1, 1] }, /correlation.*"(steel" and "delays|delays" and "steel)"/],
  [{ correlation: [1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1] }, /"labour".*"steel".*"delays"/],
])("a refusal of %j names the variables", (options, message) =>
  expect(() => t.distributionFromJSON({ name: "joint", marginals, names, ...options })).toThrow(message),
);

test.each([0.3, 0, 1, -0.5])("a correlation of %d is that matrix", (r) => {
  const matrix = t.joint({ marginals, correlation: [1, r, r, r, 1, r, r, r, 1], df: 4 });
  expectSameBits(drawn(t.joint({ marginals, correlation: r, df: 4 })), drawn(matrix));
  expectSameBits(drawn(t.distributionFromJSON({ name: "joint", marginals, correlation: r, df: 4 })), drawn(matrix));
});

test.each([2, 3, 4, 11, 200])(
  "%i variables can share the least correlation that a refusal states, and no less",
  (size) => {
    const of = (correlation) => t.joint({ marginals: Array(size).fill(t.normal()), correlation });
    const least = -1 / (size - 1);
    for (const wrong of [least - 1e-3, 1.001, NaN]) expect(() => of(wrong)).toThrow(`from ${least} to 1`);
    // At the least, the variables always sum to 0.
    expect(Math.abs(new t.Random(1).sample(of(least)).reduce((sum, x) => sum + x))).toBeLessThan(0.05);
  },
);

test.each([
  ["joint", (x) => ({ marginals: [t.normal(), x] })],
  ["mixture", (x) => ({ components: [t.normal(), x] })],
  ["affine", (x) => ({ distribution: x, shift: 1 })],
  ["truncated", (x) => ({ distribution: x, min: 0 })],
])("in %s, a bare number is that constant, as in JSON", (name, optionsOf) => {
  const text = JSON.stringify(t[name](optionsOf(t.categorical({ values: [2.5] }))));
  expect(JSON.stringify(t[name](optionsOf(2.5)))).toBe(text);
  expect(JSON.stringify(t.distributionFromJSON({ name, ...optionsOf(2.5) }))).toBe(text);
  expect(() => t[name](optionsOf(NaN))).toThrow(/(marginals\[1\]|components\[1\]|distribution) must be.*got NaN/);
});
