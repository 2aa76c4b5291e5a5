import fc from "fast-check";
import seedrandom from "seedrandom";
import * as topfloor from "topfloor";
import { normal, Random, uniform } from "topfloor";
import { ksTest, Summary } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { seedClassic } from "../../lib/engines/classic.js";
import { seededWord } from "../../lib/engines/kept-lanes.js";
import { PositionalWords } from "../../lib/engines/positional-words.js";
import { deriveKey } from "../../lib/engines/seed.js";
import { SequentialWords } from "../../lib/engines/sequential-words.js";
import { cipher, threefry } from "../../lib/engines/threefry.js";
import { catalogue, ENGINES } from "../support/catalogue.js";
import { BACKENDS, fixture, LEAST_P } from "../support/index.js";

const reference = fixture("streams");

// docs/stream.md again, in bigints and sharing no code with the library.
const MASK = 0xffffffffn;
const rotl = (x, n) => ((x << BigInt(n)) | (x >> BigInt(32 - n))) & MASK;

function slowThreefry(key, counter) {
  const rotations = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];
  const schedule = [...key, key.reduce((a, b) => a ^ b, 0x1bd11bdan)];
  let x = counter.map((word, i) => (word + key[i]) & MASK);
  for (let round = 0; round < 20; round++) {
    const [a, c] = [(x[0] + x[1]) & MASK, (x[2] + x[3]) & MASK];
    x = [a, rotl(x[3], rotations[(2 * round + 1) % 16]) ^ c, c, rotl(x[1], rotations[(2 * round) % 16]) ^ a];
    const s = (round + 1) / 4;
    if (round % 4 === 3) x = x.map((word, i) => (word + schedule[(s + i) % 5] + BigInt(i === 3 ? s : 0)) & MASK);
  }
  return x;
}

function slowKey(id, parent = [0n, 0n, 0n, 0n]) {
  const words = [];
  if (typeof id === "string")
    for (let i = 0; i < id.length; i += 2) words.push(BigInt(id.charCodeAt(i) + 65536 * (id.charCodeAt(i + 1) || 0)));
  else for (let rest = id < 0n ? -id : id; rest > 0n; rest >>= 32n) words.push(rest & MASK);
  const message = typeof id === "string" ? [3n, BigInt(id.length)] : [id < 0n ? 1n : 0n, BigInt(words.length)];
  message.push(0n, 0x20000n, ...words);
  let key = parent;
  for (let i = 0; i < message.length; i += 4) {
    const block = [0, 1, 2, 3].map((k) => message[i + k] ?? 0n);
    key = slowThreefry(key, block).map((word, k) => word ^ block[k]);
  }
  return key;
}

function slowLaneWord(key, position, channel) {
  const block = position / 1024n;
  const s = slowThreefry(key, [block & MASK, block >> 32n, position % 16n, channel]);
  let word = 0n;
  for (let step = 0n; step < 2n * ((position % 1024n) / 16n + 1n); step++) {
    word = ((word & MASK) << 32n) | ((rotl((s[0] + s[3]) & MASK, 7) + s[0]) & MASK);
    const t = (s[1] << 9n) & MASK;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= t;
    s[3] = rotl(s[3], 11);
  }
  return word;
}

describe("the default engine", () => {
  test("Threefry gives Random123's known answers", () => {
    for (const { counter, key, output } of reference.threefry4x32_20) {
      const words = (hex) => hex.map((word) => Number.parseInt(word, 16) | 0);
      threefry(words(key), ...words(counter));
      expect([...cipher]).toEqual(words(output));
    }
  });

  test("follows its written definition", () => {
    const id = fc.oneof(fc.bigInt(-(2n ** 200n), 2n ** 200n), fc.string({ unit: "binary" }));
    const property = fc.property(id, id, fc.bigInt(0n, 2n ** 53n - 2n), (seed, stream, position) => {
      const key = slowKey(stream, slowKey(seed));
      expect(new Random(seed).stream(stream).seek(position).random()).toBe(
        Number(slowLaneWord(key, position, 0n) >> 11n) / 2 ** 53,
      );
      const ownKey = deriveKey(stream, deriveKey(seed));
      const lane = new Int32Array(2);
      seededWord(ownKey, 1, Number(position / 1024n), Number(position % 1024n), lane);
      const words = new PositionalWords(ownKey).open(Number(position), 1, 1);
      const spilt = Array.from({ length: 4 }, () => [words.next32(), words.low]).flat();
      const spill = (k) => slowThreefry(key, [position & MASK, position >> 32n, k, 0x10001n]);
      const first = slowLaneWord(key, position, 1n);
      const halves = [lane[1], lane[0], ...spilt].map((half) => BigInt(half >>> 0));
      expect(halves).toEqual([first >> 32n, first & MASK, ...spill(0n), ...spill(1n)]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("seeds", () => {
  const first = (seed, engine) => new Random(seed, { engine }).random();

  test.each(ENGINES)("are used whole on %s", (engine) => {
    const long = "x".repeat(5000);
    const seeds = [
      0,
      1,
      -1,
      0.5,
      1.5,
      2 ** 32,
      2 ** 32 + 1,
      2 ** 53,
      1e300,
      2n ** 64n,
      2n ** 64n + 1n,
      2n ** 500n,
      "",
      "\0",
      "\0\0",
      "1",
      "\ud800",
      "\ud801",
      `${long}a`,
      `${long}b`,
    ];
    expect(new Set(seeds.map((seed) => first(seed, engine))).size).toBe(seeds.length);
    for (const [a, b] of [
      [42, 42n],
      [-0, 0],
      [2 ** 70, 2n ** 70n],
      [-7, -7n],
    ])
      expect(first(a, engine)).toBe(first(b, engine));
  });

  test("neighbouring seeds and streams are unrelated", () => {
    const parent = new Random(1);
    for (const make of [(i) => new Random(i), (i) => parent.stream(i), (i) => new Random(`s${i}`)]) {
      const z = Array.from({ length: 40_001 }, (_, i) => make(i).normal());
      const products = new Summary().add(z.slice(1).map((x, i) => x * z[i]));
      expect(Math.abs(products.mean) * 200).toBeLessThan(4.4);
      expect(
        ksTest(
          z.map((_, i) => make(i).random()),
          (x) => x,
        ).pValue,
      ).toBeGreaterThan(LEAST_P);
    }
  });

  test("no seed means entropy, which can be read back", () => {
    const generators = Array.from({ length: 100 }, () => new Random());
    expect(new Set(generators.map((rng) => rng.seed)).size).toBe(100);
    expect(generators[0].normal()).toBe(new Random(generators[0].seed).normal());
  });

  test("no two paths share a key, and a stream ignores its parent's position", () => {
    const ids = [0, 1, "0", "1", "", "01", 2 ** 32];
    const grow = (rng, depth) => [rng, ...(depth === 0 ? [] : ids.flatMap((id) => grow(rng.stream(id), depth - 1)))];
    const keys = ids.flatMap((seed) => grow(new Random(seed), 3)).map((rng) => `${rng.toJSON().state}`);
    expect(new Set(keys).size).toBe(keys.length);
    expect(new Random(1).seek(99).stream("a").random()).toBe(new Random(1).stream("a").random());
  });
});

describe("the classic engines", () => {
  test.each(reference.engines)(
    "$engine with $seed gives libstdc++'s words",
    ({ engine, seed, first, tenThousandth }) => {
      const wide = engine === "mt19937-64";
      const raw = new SequentialWords(seedClassic(engine, seed));
      const words = Array.from(
        { length: 10_000 },
        () => (BigInt(raw.next32() >>> 0) << (wide ? 32n : 0n)) | BigInt(wide ? raw.low >>> 0 : 0),
      );
      expect([...words.slice(0, 4), words[9999]].map(String)).toEqual([...first, tenThousandth]);
      for (const backend of BACKENDS) {
        const rng = new Random(seed, { engine, backend });
        rng.fill(new Float64Array(wide ? 9999 : 4999), uniform());
        if (!wide) rng.uint32();
        expect(BigInt(rng.uint32())).toBe(BigInt(tenThousandth) >> (wide ? 32n : 0n));
      }
    },
  );

  test("shr3 and lcg48 take integer seeds the standard way, and shr3 never starts at 0", () => {
    const firstOf = (preset) => reference.streams.find((stream) => stream.preset === preset).first[0];
    expect(new Random(86947731 ^ 123456789, { engine: "shr3" }).uint32()).toBe(firstOf("marsagliaC"));
    expect(new Random(42, { engine: "lcg48" }).uint32()).toBe(firstOf("javaRandom"));
    expect(new Random(0, { engine: "shr3" }).toJSON().state).not.toEqual([0]);
  });
});

describe("a user's source", () => {
  const all = Object.entries(catalogue(topfloor));

  test("gives its own uniforms, and true normals", () => {
    expect(Random.fromSource(seedrandom("a")).random()).toBe(seedrandom("a")());
    const summary = new Summary().add(Random.fromSource(seedrandom("a")).fill(new Float64Array(250_000), normal()));
    expect(Math.abs(summary.mean) * 500).toBeLessThan(4.4);
    expect(Math.abs(summary.sd - 1) * 707).toBeLessThan(4.4);
  });

  test.each([1, -0.1, NaN, "0.5", undefined])("throws on %s", (value) => {
    expect(() => Random.fromSource(() => value).normal()).toThrow(/must be a number in \[0, 1\), got/);
  });

  test("an exact 0 yields no infinity", () => {
    for (const [name, distribution] of all.filter(([key]) => !/beyond float|would overflow/.test(key))) {
      for (let zeros = 1; zeros <= 6; zeros++) {
        const rest = seedrandom(name);
        let calls = 0;
        const values = Random.fromSource(() => (calls++ < zeros ? 0 : rest())).fill(new Float64Array(10), distribution);
        expect(values.every(Number.isFinite), name).toBe(true);
      }
    }
  });

  test("a stuck one ends in an error", () => {
    for (const [name, distribution] of all) {
      for (const value of [0, 0.5, 1 - 2 ** -53]) {
        expect(() => Random.fromSource(() => value).fill(new Float64Array(30_000), distribution), name).toThrow(
          /stuck/,
        );
      }
    }
    let calls = 0;
    expect(() => Random.fromSource(() => [0.01, 0.99][calls++ % 2]).sample(normal({ method: "polar" }))).toThrow(
      /stuck/,
    );
  });
});
