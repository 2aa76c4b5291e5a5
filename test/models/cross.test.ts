// Models from the registry, through every way of asking, against an oracle. `npm run quality -- models` takes far more.
import * as t from "topfloor";
import * as stats from "topfloor/stats";
import { expect, test } from "vitest";
import * as registry from "../../lib/models/registry.js";
import { check, checkLongFill, checkTheory } from "../cross/check.js";
import { build, chooser, LEAVES, leaf, nest, WRAPPERS } from "../cross/models.js";
import { catalogue, ENGINES, widthOf } from "../support/catalogue.js";
import { BACKENDS, expectSameBits, output } from "../support/index.js";

const KEYS = Object.keys(LEAVES);
const VECTORS = Object.entries(catalogue(t)).filter(([, one]) => widthOf(one) > 1);

test("every distribution is a leaf, a wrapper or a vector here", () => {
  const covered = [...KEYS, ...Object.keys(WRAPPERS), ...VECTORS.map(([key]) => key)].map((key) => key.split(/\W/)[0]);
  expect(new Set(covered)).toEqual(new Set([...Object.keys(registry), "fromPdf", "fromQuantile", "rejection"]));
});

test.each(KEYS)("%s, alone and in every wrapper", async (key) => {
  const choose = chooser(KEYS.indexOf(key));
  const wrapped = Object.values(WRAPPERS).map((wrap) => wrap(leaf(key), choose, () => nest(choose, 0)));
  for (const model of [leaf(key), ...wrapped])
    await check({ t, stats }, model, choose, { backends: BACKENDS, length: 300, long: 100_000 });
});

test.each([2, 3])("seeded nests of depth %i", async (depth) => {
  for (let seed = 0; seed < 120; seed++) {
    const choose = chooser(1000 * depth + seed);
    const extent = { backends: [choose(BACKENDS)], engines: [choose(ENGINES)], length: 300 };
    await check({ t, stats }, nest(choose, depth), choose, extent);
  }
});

test.each([46346, 49169, 79397])("nest %i, whose cut leaves a sliver of a component", (seed) =>
  expect(output(process.execPath, ["test/cross/many.js", `${seed}`, "1"])).toBe(""),
);

test.each(VECTORS)("%s, by every way of asking", async (_, d) => {
  const fresh = () => new t.Random(3);
  const out = () => new Float64Array(widthOf(d) * 20_000);
  const [expected, rng] = [fresh().fill(out(), d), fresh()];
  expectSameBits(Array.from({ length: 50 }, () => rng.sample(d)).flat(), expected.subarray(0, 50 * widthOf(d)));
  expectSameBits(fresh().fill(out(), d, { threads: 2 }), expected);
  expectSameBits(await fresh().fillAsync(out(), d), expected);
  expectSameBits(fresh().fill(out(), t.distributionFromJSON(JSON.stringify(d))), expected);
});

test("the checks see a slightly wrong model", () => {
  const model = leaf("normal");
  const near = (sd) => build(t, { ...model.json, sd });
  expect(() => checkTheory(stats, near(2 + 1e-7), model, chooser(1))).toThrow(/cdf|quantile|sd/);
  expect(() => checkLongFill(t, near(2.06), model, chooser(1), 100_000)).toThrow(/up to/);
});
