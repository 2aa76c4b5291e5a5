// rand, randn and setSeed, and the functions of topfloor/d3 that have no source.
import { Random, rand, randn, setSeed } from "topfloor";
import { randomNormal, randomUniform } from "topfloor/d3";
import { ksTest } from "topfloor/stats";
import { expect, test } from "vitest";
import { expectSameBits, LEAST_P, runModule } from "../support/index.js";
import { NAMED } from "../support/named.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

test.each([0, -1.5, "text", 1n << 80n])("after setSeed(%o), any interleaving is that of a new Random", (seed) => {
  for (const run of [1, 7, 3000]) {
    const [rng, isNormal] = [new Random(seed), (i) => Math.floor(i / run) % 2 === 1];
    setSeed(seed);
    expectSameBits(
      times(9000, (i) => (isNormal(i) ? randn(i, 2) : rand(i, "ignored"))),
      times(9000, (i) => (isNormal(i) ? rng.normal(i, 2) : rng.random())),
    );
  }
});

test("d3's functions draw from it, also those that were made before", () => {
  const [bell, flat, rng] = [randomNormal(), randomUniform(), new Random(1)];
  times(500, bell);
  setSeed(1);
  expect(times(500, () => [bell(), flat(), rand()])).toEqual(
    times(500, () => [rng.normal(), rng.random(), rng.random()]),
  );
});

test("without a seed it goes back to entropy, and no variable seeds it", () => {
  const firsts = times(3, () => {
    setSeed(1);
    setSeed();
    return rand();
  });
  const code = 'import { rand } from "topfloor"; console.log(rand());';
  firsts.push(new Random(1).random(), ...times(2, () => Number(runModule(code, { env: { TOPFLOOR_SEED: "1" } }))));
  expect(new Set(firsts).size).toBe(6);
});

test.each([NaN, null, {}, Infinity])("the seed %o is refused, and changes nothing", (seed) => {
  setSeed(5);
  rand();
  expect(() => setSeed(seed)).toThrow(/^setSeed: seed must be .*, got/);
  expect(rand()).toBe(new Random(5).seek(1).random());
});

test("rand is uniform", () => {
  setSeed("uniform");
  const values = times(1e5, rand);
  expect(ksTest(values, (x) => x).pValue).toBeGreaterThan(LEAST_P);
  expect(ksTest(values, (x) => x ** 1.04).pValue).toBeLessThan(LEAST_P);
});

const METHODS = Object.entries(Object.getOwnPropertyDescriptors(Random.prototype)).filter(
  ([name, { value }]) => typeof value === "function" && name !== "constructor",
);

test.each(METHODS)("%s without its generator, or on a Proxy, throws a TypeError", async (name, { value }) => {
  const args = Object.values(NAMED[name]?.usual ?? [1, 1, 1]);
  for (const self of [undefined, new Proxy(new Random(1), {})])
    await expect((async () => value.call(self, ...args))()).rejects.toThrow(TypeError);
});

test("random without its generator, or on a Proxy, names the cause and sampler", () => {
  for (const self of [undefined, new Proxy(new Random(1), {})])
    expect(() => Random.prototype.random.call(self)).toThrow(/Proxy.*sampler/s);
});

test.each(["import", "require"])("topfloor/randn shares its generator with topfloor, by %s", (way) => {
  const load = way === "import" ? "await import" : '(await import("node:module")).createRequire(process.cwd() + "/")';
  const code = `const [small, whole] = [${load}("topfloor/randn"), ${load}("topfloor")];
    small.setSeed(42);
    console.log(JSON.stringify([Object.keys(small).sort(), whole.randn(), small.rand(), small.randn()]));`;
  const rng = new Random(42);
  expect(JSON.parse(runModule(code))).toEqual([["rand", "randn", "setSeed"], rng.normal(), rng.random(), rng.normal()]);
});

test("topfloor/randn loads neither the distributions nor, for a few draws, the addon", () => {
  const code = `process.dlopen = () => console.log("addon"); const require = (await import("node:module")).createRequire(process.cwd() + "/");
    const { randn } = require("topfloor/randn");
    for (let i = 0; i < 1000; i++) randn();
    console.log(Object.keys(require.cache).map((path) => path.split(/[\\\\/]/).at(-1)).join());
    for (let i = 0; i < 10_000; i++) randn();`;
  expect(runModule(code)).toBe("randn.js,shared-base.js\naddon\n");
});
