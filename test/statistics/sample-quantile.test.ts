import fc from "fast-check";
import { cauchy, Random } from "topfloor";
import { sampleQuantile } from "topfloor/stats";
import { expect, test } from "vitest";
import { expectClose, expectSameBits, fixture } from "../support/index.js";

test.each(fixture("models").quantiles)("$length values give NumPy's quantiles", ({ length, p, quantiles }) => {
  const values = Float64Array.from({ length }, (_, i) => (((i * 7919) % 1009) - 300) / (1 + (i % 13)));
  const before = values.slice();
  const found = sampleQuantile(values, p);
  for (const [i, one] of p.entries()) {
    expectClose(found[i], quantiles[i], 1e-14);
    expect(sampleQuantile([...values], one)).toBe(found[i]);
  }
  expectSameBits(values, before);
});

const SHAPES = {
  "heavy tails": (x) => x * x * x,
  ties: (x) => Math.sign(x),
  "one value": () => 7,
  infinities: (x) => (Math.abs(x) > 0.3 ? x * Infinity : x),
  "every scale": (x, i) => x * 10 ** ((i % 580) - 290),
  rising: (_, i) => i,
  falling: (_, i) => -i,
  "a saw": (_, i) => i % 32,
};

test("any data give the values that a sort puts at those ranks", () => {
  const size = fc.constantFrom(1, 3, 6, 10, 14).map((power) => 2 ** power);
  const shape = fc.constantFrom(...Object.keys(SHAPES));
  const property = fc.property(size, shape, fc.array(fc.nat(), { maxLength: 40 }), (top, name, picks) => {
    const values = new Random(picks.length).fill(new Float64Array(top + 1), cauchy()).map(SHAPES[name]);
    const [sorted, ranks] = [values.toSorted(), picks.map((pick) => pick % (top + 1))];
    const found = sampleQuantile(
      values,
      ranks.map((rank) => rank / top),
    );
    expect([...found].map((x) => x + 0)).toEqual(ranks.map((rank) => sorted[rank] + 0));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("between a number and an infinity lies that infinity, and huge ends do not overflow", () => {
  expect([...sampleQuantile([-Infinity, 1, Infinity, Infinity], [0.2, 0.5, 0.9])]).toEqual([
    -Infinity,
    Infinity,
    Infinity,
  ]);
  expect(sampleQuantile([-1.7e308, 1.7e308], 0.5)).toBe(0);
});

test.each([
  [[], 0.5, /values must be at least one number/],
  [Float64Array.of(1, NaN), 0.5, /values\[1\] must be .*got NaN/],
  [[1, "2"], 0.5, /values\[1\]/],
  [[1], 95, /p must be a number from 0 to 1, got 95/],
  [[1], [0.5, NaN], /p\[1\]/],
  [[1], undefined, /p must be/],
])("bad input is refused (%#)", (values, p, message) => expect(() => sampleQuantile(values, p)).toThrow(message));
