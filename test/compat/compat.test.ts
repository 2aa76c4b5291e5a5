import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exponential, normal, Random, uniform } from "topfloor";
import * as compat from "topfloor/compat";
import { describe, expect, test } from "vitest";
import { BACKENDS, expectClose, expectSameBits, fixture, PRESET_MAKERS, ROOT } from "../support/index.js";

const FILLS = { random: uniform(), normal: normal(), exponential: exponential() };
const FEW_ULP = 1e-15;

describe.each(fixture("streams").streams)(
  "$preset($seed), calling $calls",
  ({ preset, seed, calls, first, millionth, sha256 }) => {
    const check = (values) => {
      for (const [i, x] of [...first.entries(), [999_999, millionth]]) expectClose(values[i], x, sha256 ? 0 : FEW_ULP);
      if (sha256) expect(createHash("sha256").update(values).digest("hex")).toBe(sha256);
    };

    test.each(["js", "native"])("by single calls on %s", (backend) => {
      const rng = compat[preset](seed, { backend });
      check(Float64Array.from({ length: 1e6 }, (_, i) => rng[calls[i % calls.length]]()));
    });

    if (calls.length === 1 && FILLS[calls[0]]) {
      test.each(BACKENDS)("by a fill on %s", (backend) =>
        check(compat[preset](seed, { backend }).fill(new Float64Array(1e6), FILLS[calls[0]])),
      );
    }
  },
);

describe.each(fixture("default-rng").cases)(
  "numpyDefaultRng($seed)",
  ({ seed, mixed, normals, exponentials, after }) => {
    test.each(BACKENDS)("gives NumPy's values on %s, across a saved state", (backend) => {
      const first = compat.numpyDefaultRng(Array.isArray(seed) ? seed.map(BigInt) : BigInt(seed), { backend });
      for (const [i, x] of mixed.entries()) {
        const call = ["random", "normal", "exponential"][((i * i) % 7) % 3];
        expectClose(first[call](), x, call === "random" ? 0 : FEW_ULP);
      }
      const rng = Random.fromJSON(JSON.stringify(first), { backend });
      for (const [distribution, known] of [
        [normal(), normals],
        [exponential(), exponentials],
      ]) {
        const values = rng.fill(new Float64Array(200_000), distribution);
        for (const [i, x] of known) expectClose(values[i], x, FEW_ULP);
      }
      expect(rng.random()).toBe(after);
    });
  },
);

describe.each(Object.keys(PRESET_MAKERS))("%s", (preset) => {
  test("fills and single calls interleave, spare included", () => {
    const [filling, single] = [compat[preset](7), compat[preset](7, { backend: "js" })];
    for (const [call, count] of [
      ["normal", 301],
      ["random", 200],
      ["normal", 1],
      ["exponential", 1001],
      ["normal", 999],
      ["normal", 500],
    ]) {
      expectSameBits(
        filling.fill(new Float64Array(count), FILLS[call]),
        Array.from({ length: count }, () => single[call]()),
      );
      expect(filling.uint32()).toBe(single.uint32());
    }
  });

  test("a method that is named is not replaced", () => {
    expect(compat[preset](7).sample(normal({ method: "ziggurat" }))).not.toBe(compat[preset](7).normal());
  });
});

test.each(["pythonRandom", "numpyRandomState", "javaRandom"])(
  "%s takes the other seeds that its program does",
  (preset) => {
    for (const [seed, expected] of fixture("seeds")[preset]) {
      const rng = compat[preset](seed.bigint ? BigInt(seed.bigint) : seed.bytes ? Uint8Array.from(seed.bytes) : seed);
      const values = [rng.random(), rng.normal(), rng.exponential(), rng.normal(), rng.uint32()];
      for (const [i, x] of expected.entries())
        expectClose(values[i], x, preset === "javaRandom" || i % 4 === 0 ? 0 : FEW_ULP);
    }
  },
);

test.each([
  ["marsagliaC", 123456789],
  ["marsagliaC", 2 ** 32],
  ["javaRandom", 2n ** 63n],
  ["javaRandom", 0.5],
  ["javaRandom", "42"],
  ["numpyDefaultRng", -1],
  ["numpyDefaultRng", [1, 0.5]],
  ["numpyRandomState", -1],
  ["numpyRandomState", []],
  ["pythonRandom", NaN],
  ["pythonRandom", "\ud800"],
  ["pythonRandom", undefined],
])("%s refuses the seed %o", (preset, seed) =>
  expect(() => compat[preset](seed)).toThrow(new RegExp(`${preset}: seed\\S* must be .*, got`)),
);

const twisters = fixture("twisters");

describe.each(["rRandom", "libstdcxxMt19937"])("%s", (preset) => {
  test.each(Object.entries(twisters[preset]))(
    "gives the real program's values from the seed %s, through saves",
    (seed, values) => {
      let rng = compat[preset](Number(seed));
      for (const [i, x] of values.entries()) {
        const call = ["random", "normal", "exponential", "uint32"][(i % 11) % 4];
        expectClose(rng[call](), x, call === "random" || call === "uint32" ? 0 : FEW_ULP);
        if (i % 7 === 0) rng = Random.fromJSON(JSON.stringify(rng));
      }
    },
  );
});

test("R and libstdc++ give their well-known first values", () => {
  expect(compat.rRandom(1303).fill([0, 0, 0], normal())).toEqual([
    -1.1439763144797443, 1.342129365615006, 2.1853904757427629,
  ]);
  expect(compat.libstdcxxMt19937(121).random()).toBe(0.7912226815501533);
  expect(compat.libstdcxxMt19937(121).normal(5, 2)).toBe(3.7834750807980315);
});

test("the manual's recipe carries on from a state that NumPy, Python or R saved", () => {
  const recipe = /```js\n([^`]*const fromR [^`]*?)\n\n\/\//.exec(
    readFileSync(join(ROOT, "docs/migrating.md"), "utf8"),
  )[1];
  const from = new Function(
    "Random",
    `${recipe.replace(/^import .*/gm, "")}; return { R: fromR, NumPy: fromNumPy, Python: fromPython };`,
  )(Random);
  for (const [name, { saved, next }] of Object.entries(twisters.states)) {
    const rng = from[name](saved);
    for (const x of next) expectClose(rng.normal(), x, FEW_ULP);
  }
  const [, ...rest] = twisters.states.R.saved;
  // R's code for the normal kind Box-Muller, and then for the generator Knuth-TAOCP.
  for (const kinds of [10203, 10404]) expect(() => from.R([kinds, ...rest])).toThrow(/default generator/);
  for (const missing of [null, "NA"])
    expect(from.R([10403, 9, missing, ...rest.slice(2)]).toJSON().state[0]).toBe(2 ** 31);
});

test("a whole float is Python's int up to 2^61, and otherwise its hash as an unsigned integer", () => {
  const seeds = { "42.0": 42, "1.152921504606847e+18": 2 ** 60, "2.305843009213694e+18": 1, "-42.0": 2n ** 64n - 42n };
  for (const [float, seed] of Object.entries(seeds))
    expect(compat.pythonRandom(seed).random(), float).toBe(twisters["Python's float seeds"][float]);
});
