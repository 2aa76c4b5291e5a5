// Points 2 and 3 of the contract, as properties.
import fc from "fast-check";
import * as topfloor from "topfloor";
import { exponential, normal, Random, randn, uniform } from "topfloor";
import { Summary } from "topfloor/stats";
import { expect, test } from "vitest";
import { catalogue, ENGINES, widthOf } from "../support/catalogue.js";
import { BACKENDS, expectSameBits } from "../support/index.js";

const SCALARS = Object.fromEntries(
  Object.entries(catalogue(topfloor)).filter(([, distribution]) => widthOf(distribution) === 1),
);
const METHODS = {
  "rng.normal": [normal({ mean: 3, sd: 0.1 }), (rng) => rng.normal(3, 0.1)],
  "rng.exponential": [exponential({ rate: 7 }), (rng) => rng.exponential(7)],
  "rng.random": [uniform(), (rng) => rng.random()],
};

const step = fc.record({
  name: fc.oneof(fc.constantFrom(...Object.keys(SCALARS)), fc.constantFrom(...Object.keys(METHODS))),
  count: fc.oneof(fc.nat(5), fc.nat(300), fc.nat(2500)),
  how: fc.constantFrom("fill", "array", "single"),
});
const distributionOf = (name) => SCALARS[name] ?? METHODS[name][0];

function take(rng, { name, count, how }) {
  const distribution = distributionOf(name);
  if (how === "single")
    return Array.from({ length: count }, () => (METHODS[name] ? METHODS[name][1](rng) : rng.sample(distribution)));
  return rng.fill(how === "array" ? new Array(count) : new Float64Array(count), distribution);
}

test("how you ask does not matter", () => {
  const property = fc.property(
    fc.constantFrom(...ENGINES),
    fc.constantFrom(...BACKENDS),
    fc.integer(),
    fc.array(step, { maxLength: 12 }),
    (engine, backend, seed, steps) => {
      const [rng, reference] = [new Random(seed, { engine, backend }), new Random(seed, { engine })];
      for (const one of steps) expectSameBits(take(rng, one), take(reference, { ...one, how: "fill" }), one.name);
      expect(rng.position).toBe(steps.reduce((sum, { count }) => sum + count, 0));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test("a draw depends on its position alone, whatever came before", () => {
  const jump = fc.oneof(fc.constant(undefined), fc.nat(3000), fc.integer({ min: 0, max: 2 ** 52 }));
  const property = fc.property(
    fc.constantFrom(...BACKENDS),
    fc.string(),
    fc.array(fc.tuple(jump, step), { maxLength: 12 }),
    (backend, seed, steps) => {
      const rng = new Random(seed, { backend });
      for (const [target, one] of steps) {
        if (target !== undefined) rng.seek(target);
        const { position } = rng;
        expectSameBits(take(rng, one), take(new Random(seed).seek(position), { ...one, how: "fill" }), one.name);
        expect(rng.position).toBe(position + one.count);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 400 });
});

test.each(BACKENDS)("alternating single calls read their own positions on %s", (backend) => {
  const calls = Object.values(METHODS);
  const expected = calls.map(([distribution]) => new Random(1).fill(new Float64Array(9000), distribution));
  const rng = new Random(1, { backend });
  for (let i = 0; i < 9000; i++) {
    if (i % 4 === 3) expect(rng.uint32()).toBe(Math.floor(expected[2][i] * 2 ** 32));
    else expect(calls[i % 4][1](rng)).toBe(expected[i % 4][i]);
  }
});

test("the stream ends with an error, not a repeat", () => {
  const rng = new Random(1).seek(2 ** 53 - 101);
  expect(() => rng.fill(new Float64Array(101), normal())).toThrow(/position must stay at most/);
  for (let i = 0; i < 100; i++) rng.normal();
  expect(() => rng.normal()).toThrow(RangeError);
  expect(rng.position).toBe(2 ** 53 - 1);
});

test("randn takes a mean and an sd", () => {
  // Unseeded, so the bounds are seven standard errors wide.
  const summary = new Summary().add(Array.from({ length: 1e6 }, () => randn(170, 7)));
  expect(Math.abs(summary.mean - 170)).toBeLessThan(0.049);
  expect(Math.abs(summary.sd - 7)).toBeLessThan(0.035);
  expect(Math.abs(randn())).toBeLessThan(8);
});
