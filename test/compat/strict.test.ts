// Strict presets against the real programs. test/fixtures/generate_strict.py ran them, and the fixture names their versions.
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { Random } from "topfloor";
import * as compat from "topfloor/compat";
import { describe, expect, test } from "vitest";
import { BACKENDS, fixture } from "../support/index.js";

const { StrictRandom } = compat;
const strict = (preset, seed, options) => compat[preset](seed, { ...options, strict: true });
const range = (length) => Array.from({ length }, (_, i) => i);
const throughJson = (rng) => StrictRandom.fromJSON(JSON.stringify(rng));

function resultOf(rng, [name, ...args]) {
  const result = name === "shuffle" ? rng.shuffle(range(args[0])) : rng[name](...args);
  return result.length > 12 ? { checksum: result.reduce((sum, x) => (sum * 31 + x) % 1_000_000_007, 0) } : result;
}

/** These use the platform's log, exp, sin or cos, except in Java. All other results must be equal. */
const isRounded = (preset, name) => preset !== "javaRandom" && /normal|exponential/i.test(name);

describe.each(Object.entries(fixture("strict")))("%s", (preset, { version, calls, results }) => {
  const expectMatch = (start, between) => {
    for (const [seed, expected] of Object.entries(results)) {
      let rng = start(Number(seed));
      for (const [i, call] of calls.entries()) {
        const [found, where] = [resultOf(rng, call), `seed ${seed}, call ${i}: ${call}`];
        if (isRounded(preset, call[0]))
          expect(Math.abs(found - expected[i]), where).toBeLessThanOrEqual(1e-15 * Math.abs(expected[i]));
        else expect(found, where).toEqual(expected[i]);
        rng = between(rng);
      }
    }
  };

  test.each(BACKENDS)(`gives the numbers of ${version} on %s`, (backend) =>
    expectMatch(
      (seed) => strict(preset, seed, { backend }),
      (rng) => rng,
    ),
  );

  test("matches through a save after every call", () => expectMatch((seed) => strict(preset, seed), throughJson));

  test("runs of one call, which are drawn ahead, give what a generator that is saved at each step gives", () => {
    const short = calls.filter(([name, n]) => !/shuffle|pickMany/.test(name) || n < 30);
    const [choose, steady] = [new Random(preset), strict(preset, 5)];
    let saved = strict(preset, 5, { backend: "js" });
    for (let run = 0; run < 60; run++) {
      const call = run % 2 ? choose.pick(short) : choose.pick([["normal"], ["random"]]);
      const length = choose.pick([1, 3, 41, 700]);
      expect(range(length).map(() => resultOf(steady, call))).toEqual(
        range(length).map((i) => {
          if (i % 9 === 0) saved = throughJson(saved);
          return resultOf(saved, call);
        }),
      );
    }
  });
});

test.each([
  ["numpyRandomState", (rng) => rng.integer(1)],
  ["pythonRandom", (rng) => rng.shuffle([1])],
  ["rRandom", (rng) => rng.pickMany(5, 0)],
  ["rRandom", (rng) => rng.normal(1, 0)],
])("in %s, a call that takes no draw skips none of the normals that were drawn ahead (%#)", (preset, call) => {
  const [plain, interrupted] = [strict(preset, 1), strict(preset, 1)];
  for (let i = 0; i < 20_000; i++) {
    if (i % 777 === 0) call(interrupted);
    if (interrupted.normal() !== plain.normal()) expect.fail(`normal ${i} differs`);
  }
  expect(interrupted.toJSON()).toEqual(plain.toJSON());
});

test("well-known results", () => {
  expect(strict("pythonRandom", 7).shuffle(range(10))).toEqual([8, 3, 1, 4, 7, 0, 9, 6, 2, 5]);
  expect(strict("rRandom", 123).pickMany([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], 5)).toEqual([3, 10, 2, 8, 6]);
  const legacy = strict("numpyRandomState", 0);
  expect([legacy.integer(1, 101), legacy.random()]).toEqual([45, 0.5928446182250183]);
  expect([...strict("numpyDefaultRng", 42).shuffle(Int8Array.from(range(10)))]).toEqual([5, 6, 0, 7, 3, 2, 4, 9, 1, 8]);
  const java = strict("javaRandom", 7937);
  expect([63, 62, 61, 60].map((bound) => java.integer(bound))).toEqual([56, 51, 17, 36]);
  expect(strict("libstdcxxMt19937", 42).shuffle(range(10))).toEqual([1, 6, 7, 0, 5, 9, 8, 2, 3, 4]);
});

test.each([
  ["pythonRandom", (rng) => rng.logNormal(), TypeError, /normalvariate/],
  ["pythonRandom", (rng) => rng.pick([1, 2], { weights: [1, 2] }), TypeError, /weights must be left out/],
  ["pythonRandom", (rng) => rng.pickMany(5, 2, { replace: true }), TypeError, /replace must be false/],
  ["pythonRandom", (rng) => rng.pickMany(5, 6), RangeError, /k must be an integer from 0 to 5, got 6/],
  ["pythonRandom", (rng) => rng.pick([]), RangeError, /items must be at least one/],
  ["pythonRandom", (rng) => rng.shuffle(Object.freeze([1, 2])), TypeError, /writable/],
  ["numpyRandomState", (rng) => rng.pickMany(1e12, 2), RangeError, /permutes them all/],
  ["numpyRandomState", (rng) => rng.uniform(-1e308, 1e308), RangeError, /finite amount/],
  ["numpyDefaultRng", (rng) => rng.uint32(), TypeError, /integer\(2 \*\* 32\)/],
  ["numpyDefaultRng", (rng) => rng.pickMany(5, 2, { weights: range(5) }), TypeError, /weights must be left out/],
  ["rRandom", (rng) => rng.uint32(), TypeError, /R has no call/],
  ["rRandom", (rng) => rng.integer(5e15), RangeError, /at most 4500000000000000/],
  ["javaRandom", (rng) => rng.integer(2 ** 31), RangeError, /max - min must be at most 2147483647/],
  ["javaRandom", (rng) => rng.uniform(1, 1), RangeError, /max must be above min/],
  ["javaRandom", (rng) => rng.exponential(), TypeError, /nextExponential/],
  ["javaRandom", (rng) => rng.logNormal(), TypeError, /no log-normal/],
  ["javaRandom", (rng) => rng.pickMany(5, 2), TypeError, /no such call/],
  ["libstdcxxMt19937", (rng) => rng.pickMany(5, 2), TypeError, /std::sample/],
])("%s throws for what would not match, and takes no draw (%#)", (preset, call, type, message) => {
  const rng = strict(preset, 1);
  expect(() => call(rng)).toThrow(type);
  expect(() => call(rng)).toThrow(message);
  expect(rng.toJSON()).toEqual(strict(preset, 1).toJSON());
});

test("only a strict preset rejects a seed that JSON has probably rounded", () => {
  for (const preset of ["pythonRandom", "javaRandom"]) {
    expect(() => strict(preset, 2 ** 60)).toThrow(/seed must be a bigint/);
    expect(strict(preset, 2n ** 60n).random()).toBe(compat[preset](2 ** 60).random());
  }
  expect(() => strict("marsagliaC", 1)).toThrow(/strict must be left out/);
  expect(() => compat.rRandom(1, { strict: 1 })).toThrow(/strict must be one of/);
  expect(compat.rRandom(1, { strict: false })).toBeInstanceOf(Random);
});

test("it has no other calls, prints its preset, and opens the other module format's state", () => {
  const rng = strict("rRandom", 3);
  expect([rng.gamma, rng.fill, inspect(rng)]).toEqual([
    undefined,
    undefined,
    "StrictRandom { preset: 'rRandom', seed: 3 }",
  ]);
  const other = createRequire(import.meta.url)("../../dist/cjs/compat.js");
  expect(other.StrictRandom.fromJSON(rng.toJSON()).integer(1e9)).toBe(rng.integer(1e9));
  expect(() => new StrictRandom(1)).toThrow(/get one from a preset/);
});

test.each(fixture("strict-format-1"))("a state of format 1 opens (%#)", ({ saved, calls, results }) => {
  const rng = StrictRandom.fromJSON(saved);
  expect(rng.toJSON()).toEqual(saved);
  expect(calls.map((call) => resultOf(rng, call))).toEqual(results);
});

test.each([
  [{ version: 2 }, /version must be/],
  [{ generator: undefined }, /generator must be/],
  [{ generator: new Random(1).toJSON() }, /generator.preset must be/],
  [{ halfWord: -1 }, /halfWord must be/],
  [{ logNormalSpare: 1 }, /has a logNormalSpare/],
])("damaged state is named: %o", (damage, message) =>
  expect(() => StrictRandom.fromJSON({ ...strict("numpyDefaultRng", 1).toJSON(), ...damage })).toThrow(message),
);
