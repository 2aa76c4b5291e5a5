// Every backend gives the bits of the TypeScript definitions, and really runs wherever the table of routes says so.
import fc from "fast-check";
import * as topfloor from "topfloor";
import { backend, normal, Random } from "topfloor";
import { cdf, quantile } from "topfloor/stats";
import { expect, test } from "vitest";
import { distribution as named } from "../../lib/distributions/distribution.js";
import { integersIn, steppedLaw } from "../../lib/distributions/law.js";
import { byGuideTable } from "../../lib/samplers/guide-table.js";
import { catalogue, ENGINES, widthOf } from "../support/catalogue.js";
import { valuesByKernel } from "../support/core-calls.js";
import { BACKENDS, CORES, expectSameBits, KERNELS } from "../support/index.js";
import { ROWS } from "../support/named.js";
import { expectedRoute } from "../support/routes.js";

const ALL = Object.entries(catalogue(topfloor));

function oneByOne(rng, distribution, count) {
  const values = [];
  // Going back empties the cache, which would otherwise fill itself by the distribution's plan.
  const canSeek = rng.toJSON().engine === ENGINES[0];
  while (values.length < count) {
    const { position } = rng;
    if (canSeek && position % 32 < 2) rng.seek(0).seek(position);
    values.push(...[rng.sample(distribution)].flat());
  }
  return values;
}

test("the addon is in use, with a vector kernel where the CPU has one", () => {
  expect(backend()).toEqual({ name: "native", kernel: KERNELS[0] });
  expect(KERNELS.at(-1)).toBe("scalar");
  expect(valuesByKernel(() => new Random(1).fill(new Float64Array(1000), normal()))).toEqual({ [KERNELS[0]]: 1000 });
});

/** Calls `fill`, and checks that the chosen kernel, and no other, made its `count` values if the table says so. */
function expectRouteTaken(name, engine, chosen, count, fill) {
  const made = valuesByKernel(fill);
  const route = expectedRoute(name, engine, chosen);
  const label = `${name} with ${engine} on ${chosen}, by ${route}`;
  if (chosen === "js") expect(made, label).toEqual({});
  else if (!route.startsWith("draws")) {
    expect(Object.keys(made), label).toEqual([chosen]);
    // The shortest fills stay in JavaScript.
    expect(made[chosen], label).toBeGreaterThan(0.9 * count);
  }
}

test.each(CORES)("repeated single draws of one distribution are made by the kernel, on %s", (chosen) => {
  // If only the words were cached, the kernel would make four of them for each beta.
  const [rng, one] = [new Random(1, { backend: chosen }), topfloor.beta({ alpha: 2, beta: 5 })];
  const made = valuesByKernel(() => Array.from({ length: 50_000 }, () => rng.sample(one)));
  expect(made[chosen] / 50_000).toBeCloseTo(1, 0);
});

const evenlySpaced = () => Float64Array.from({ length: 20_000 }, (_, i) => (i + 0.5) / 20_000);

test.each([
  ["a shuffle", (values) => new Random(1).shuffle(values)],
  ["Sobol points", (values) => new topfloor.Sobol(new Random(1), normal()).fill(values)],
  ["math.exp", (values) => topfloor.math.exp(values)],
  ["quantile", (values) => quantile(topfloor.gamma({ shape: 2.5 }), values)],
  ["cdf", (values) => cdf(normal(), values)],
])("%s of a long array runs in the kernel", (_, work) => {
  const values = evenlySpaced();
  expect(valuesByKernel(() => work(values))[KERNELS[0]]).toBeGreaterThan(0.9 * values.length);
});

// Lengths on both sides of a row, a short fill, a block and a span.
const LENGTHS = [0, 2, 14, 16, 94, 96, 130, 510, 512, 160, 1024, 1022, 1026, 4096, 4098, 9000];

test.each(ALL)("%s: every backend fills what single draws give, on every engine", (label, distribution) => {
  const lengths = LENGTHS.map((length) => length - (length % widthOf(distribution)));
  const total = lengths.reduce((a, b) => a + b);
  for (const engine of ENGINES) {
    const reference = new Random("parity", { engine, backend: "js" });
    // An odd word, and a spare normal, before the fills.
    const start = (rng) => [rng.uint32(), rng.sample(normal({ method: "polar" }))];
    start(reference);
    const expected = oneByOne(reference, distribution, total);
    for (const name of BACKENDS) {
      const rng = new Random("parity", { engine, backend: name });
      const out = new Float64Array(total);
      start(rng);
      let at = 0;
      expectRouteTaken(label, engine, name, total, () => {
        for (const length of lengths) at += rng.fill(out.subarray(at, at + length), distribution).length;
      });
      expectSameBits(out, expected, `${engine} on ${name}`);
      expect(JSON.stringify(rng)).toBe(JSON.stringify(reference));
    }
  }
});

test.each(ALL)("%s: backends agree at far positions and in float32", (_, distribution) => {
  for (const position of [0, 1023, 2 ** 32 - 1500, 2 ** 42 - 1500, 2 ** 53 - 3001]) {
    const rng = new Random(position, { backend: "js" });
    // A seek before each draw bypasses every cache and batch.
    const alone = (i) => [rng.seek(position + i).sample(distribution)].flat()[0];
    const expected = rng.seek(position).fill(new Float64Array(3000), distribution);
    for (let i = 0; i < 3000; i += 10) expect(alone(i)).toBe(expected[i]);
    for (const name of CORES)
      expectSameBits(
        new Random(position, { backend: name }).seek(position).fill(new Float64Array(3000), distribution),
        expected,
        name,
      );
  }
  const floats = (name) => new Random(1, { backend: name }).fill(new Float32Array(2010), distribution);
  for (const name of CORES) expectSameBits(floats(name), floats("js"), name);
});

const ZIGGURATS = ["normal", "exponential"].flatMap((name) => [name, `${name} etf`, `${name} marsaglia`]);
const OTHERS = ["gamma", "fromPdf", "normal inversion", "binomial large", "negativeBinomial", "hypergeometric large"];

test.each([
  ...[...ZIGGURATS, ...OTHERS].map((name) => [name, ENGINES[0]]),
  ...[...ZIGGURATS, "gamma", "fromPdf"].flatMap((name) => [
    [name, "shr3"],
    [name, "mt19937"],
  ]),
])("%s on %s: backends agree over 3 million draws, tails included", (name, engine) => {
  const fill = (chosen) => {
    const [rng, out] = [new Random(name, { engine, backend: chosen }), new Float64Array(3e6)];
    expectRouteTaken(name, engine, chosen, out.length, () => rng.fill(out, Object.fromEntries(ALL)[name]));
    return out;
  };
  const expected = fill("js");
  for (const kernel of CORES) expectSameBits(fill(kernel), expected, kernel);
});

function expectEveryFillTrue(distribution) {
  const start = (name) => new Random("plans", { backend: name }).seek(900);
  const expected = oneByOne(start("js"), distribution, 600);
  for (const name of BACKENDS) expectSameBits(start(name).fill(new Float64Array(600), distribution), expected, name);
  return expected;
}

test.each(ROWS.filter(([, row]) => row.takesAnySize))(
  "%s: every backend fills what single draws give, at parameters of any size",
  (name, { good }) => {
    const keys = Object.keys(good);
    const power = fc.oneof(fc.integer({ min: -40, max: 20 }), fc.integer({ min: -2990, max: 3080 }));
    const property = fc.property(power, power, (...powers) => {
      expectEveryFillTrue(topfloor[name](Object.fromEntries(keys.map((key, i) => [key, 10 ** (powers[i] / 10)]))));
    });
    fc.assert(property, { seed: 16, numRuns: 60 });
  },
);

test("every backend draws again where a guide table's chances fall short of 1", () => {
  const table = byGuideTable(0.25, () => 1, 2, 0, 1);
  const law = steppedLaw(integersIn(0, 2), table.draw, table.steps);
  expect(law.planFor(false).loops).toHaveLength(2);
  expect(new Set(expectEveryFillTrue(named("short", {}, law)))).toEqual(new Set([0, 1, 2]));
});
