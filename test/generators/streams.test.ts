// Streams of the twisters, and fills over a list of streams.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as t from "topfloor";
import { normal, Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { catalogue, ENGINES, widthOf } from "../support/catalogue.js";
import { BACKENDS, expectSameBits, PRESET_MAKERS, ROOT } from "../support/index.js";
import { ROWS } from "../support/named.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

describe.each(["mt19937", "mt19937-64"])("a stream of %s", (engine) => {
  const parent = new Random("seed", { engine });

  test("starts from the first 624 words of the default engine's stream, and twists before its first output", () => {
    const words = new Random("seed").stream(7, "a");
    const state = [...times(624, () => words.uint32()), engine === "mt19937" ? 624 : 312];
    expect(parent.stream(7, "a").toJSON()).toMatchObject({ engine, position: 0, state });
  });

  test("depends on no draw of its parent, and nests after a restore", () => {
    const used = parent.stream(7);
    used.fill(new Float64Array(1000), normal());
    expect(Random.fromJSON(JSON.stringify(used)).stream("a").toJSON()).toEqual(parent.stream(7, "a").toJSON());
    expect(parent.stream(8).random()).not.toBe(parent.stream(7).random());
  });

  test("needs the seed", () =>
    expect(() => Random.fromJSON({ ...parent.toJSON(), seed: undefined }).stream(1)).toThrow(
      /restored without one. Take the streams from/,
    ));
});

test.each([
  ["shr3", () => new Random(1, { engine: "shr3" }), "streams would overlap"],
  ["lcg48", () => new Random(1, { engine: "lcg48" }), "streams would overlap"],
  ...Object.entries(PRESET_MAKERS).map(([name, make]) => [name, () => make(1), "follows another program"]),
  ["a user's source", () => Random.fromSource(Math.random), "no seed"],
])("%s refuses streams, with the reason and what to do", (_, make, reason) => {
  expect(() => make().stream(0)).toThrow(new RegExp(`^stream: .*${reason}.*Use new Random`));
  expect(() => make().fill([0], normal(), { streams: [1] })).toThrow(new RegExp(`^fill: .*${reason}`));
});

test.each(ENGINES.slice(1))("%s refuses seek", (engine) =>
  expect(() => new Random(1, { engine }).seek(0)).toThrow(/^seek: engine must be .*sequential/),
);

describe("a list of streams", () => {
  const IDS = times(300, (i) => [i, -i, i / 8, 2 ** 53 - i, 1e300 * i, 5][i % 6]);
  const oneByOne = (rng, d, ids) => Array.from(ids).flatMap((id) => rng.stream(id).sample(d));

  test.each(Object.entries(catalogue(t)))("gives the first draw of %s from each, on every backend", (_, d) => {
    const expected = oneByOne(new Random(1, { backend: "js" }).stream("a"), d, IDS);
    for (const backend of BACKENDS) {
      const rng = new Random(1, { backend }).stream("a").seek(9);
      expectSameBits(rng.fill(new Float64Array(IDS.length * widthOf(d)), d, { streams: IDS }), expected, backend);
      expect(rng.position).toBe(9);
    }
  });

  test.each(ROWS)("gives what fillEach of %s should", (name, { varied }) => {
    const columns = Object.fromEntries(Object.keys(varied(0)).map((key) => [key, IDS.map((_, i) => varied(i)[key])]));
    const expected = IDS.map((id, i) => new Random(1).stream(id).sample(t[name](varied(i))));
    for (const make of [t[name], (options) => t[name](options)])
      expectSameBits(new Random(1).fillEach(new Float64Array(IDS.length), make, columns, { streams: IDS }), expected);
  });

  test.each(["threefry-xoshiro", "mt19937", "mt19937-64"])("takes every kind of id and array on %s", async (engine) => {
    const rng = new Random(1, { engine });
    const before = rng.toJSON();
    for (const streams of [
      [],
      [1, "1", 2n ** 70n, -0],
      BigInt64Array.of(-1n, 4n),
      Uint8Array.from(IDS),
      Float32Array.of(0.1),
    ]) {
      const expected = oneByOne(rng, normal(), streams);
      expectSameBits(rng.fill(new Array(streams.length), normal(), { streams }), expected);
      expectSameBits(
        await rng.fillAsync(new Float32Array(streams.length), normal(), { streams }),
        expected.map(Math.fround),
      );
    }
    expect(rng.toJSON()).toEqual(before);
  });

  test("may be the output, or overlap it", async () => {
    const [rng, ids] = [new Random(1), times(40_000, (i) => i)];
    const expected = oneByOne(rng, normal(), ids);
    for (const fill of ["fill", "fillAsync"]) {
      for (const out of [ids.slice(), Float64Array.from(ids)])
        expectSameBits(await rng[fill](out, normal(), { streams: out }), expected);
      const both = Float64Array.from([...ids, 0]);
      expectSameBits(await rng[fill](both.subarray(1), normal(), { streams: both.subarray(0, -1) }), expected);
    }
  });

  test.each(["normal", "beta", "fromPdf", "joint, t"])("of %s is the same on threads, and in slices", async (name) => {
    const [d, rng, streams] = [catalogue(t)[name], new Random(1), Int32Array.from(times(300_001, (i) => 3 * i))];
    const out = () => new Float64Array(streams.length * widthOf(d));
    const expected = rng.fill(out(), d, { streams });
    expectSameBits(expected.subarray(-widthOf(d)), oneByOne(rng, d, streams.subarray(-1)));
    expectSameBits(rng.fill(out(), d, { streams, threads: 3 }), expected);
    expectSameBits(await rng.fillAsync(out(), d, { streams }), expected);
  });

  test.each([
    [[1, 2], RangeError, "streams.length must be that of out, 3, got 2"],
    [[1, 2, NaN], RangeError, "streams[2] must be"],
    [Float64Array.of(1, Infinity, 3), RangeError, "streams[1] must be"],
    [[null, 2, 3], TypeError, "streams[0] must be"],
    ["abc", TypeError, "streams must be an array"],
  ])("refuses %o, and changes nothing", async (streams, Type, words) => {
    const [rng, out] = [new Random(1), [7, 8, 9]];
    for (const call of [
      () => rng.fill(out, normal(), { streams }),
      () => rng.fillAsync(out, normal(), { streams }),
      () => rng.fillEach(out, normal, { sd: [1, 2, 3] }, { streams }),
    ]) {
      const error = await (async () => call())().catch((thrown) => thrown);
      expect([error.constructor, error.message]).toEqual([Type, expect.stringContaining(words)]);
    }
    expect([out, rng.position]).toEqual([[7, 8, 9], 0]);
  });
});

/** The guide's population: each id's wealth at the end. It runs in workers too, so it takes the package. */
function population({ Random, logNormal, uniform }, founders) {
  const root = new Random(42);
  let people = founders.map((id) => ({ id, wealth: 1 }));
  for (let tick = 0; tick < 12; tick++) {
    const streams = people.map(({ id }) => id);
    const [fate, growth] = [uniform(), logNormal({ sigma: 0.1 })].map((d, i) =>
      root.stream(i, tick).fill(new Float64Array(streams.length), d, { streams }),
    );
    people = people.flatMap(({ id, wealth }, i) => {
      const self = { id, wealth: wealth * growth[i] };
      const child = () => ({ id: root.stream("child", tick, id).integer(2 ** 53), wealth: 1 });
      return fate[i] < 0.1 ? [] : fate[i] > 0.9 ? [self, child()] : [self];
    });
  }
  return people;
}

test("a population with births and deaths is the same for any order of its ids and any number of workers", async () => {
  const byId = (people) => people.sort((a, b) => a.id - b.id);
  const founders = times(3000, (i) => i);
  const expected = byId(population(t, founders));
  const born = expected.filter(({ id }) => id >= 3000).length;
  expect(Math.min(born, 3000 - (expected.length - born))).toBeGreaterThan(1000);
  const code = `const { parentPort, workerData } = require("node:worker_threads");
    parentPort.postMessage((${population})(require(${JSON.stringify(ROOT)}), workerData));`;
  for (const count of [1, 2, 5]) {
    const shuffled = new Random(count).shuffle(founders.slice());
    const workers = times(
      count,
      (k) => new Worker(code, { eval: true, workerData: shuffled.filter((_, i) => i % count === k) }),
    );
    const parts = await Promise.all(workers.map((worker) => once(worker, "message")));
    expect(byId(parts.flat(2))).toEqual(expected);
  }
});
