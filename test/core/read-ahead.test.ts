// A classic engine's kernels read ahead of need. None of that may show in a value or in a saved state.
import * as t from "topfloor";
import { Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { valuesByKernel } from "../support/core-calls.js";
import { CORES, expectSameBits, PRESET_MAKERS } from "../support/index.js";
import { ROWS } from "../support/named.js";

const MAKERS = [
  ...ENGINES.slice(1).map((engine) => [engine, (backend) => new Random(5, { engine, backend })]),
  ...Object.entries(PRESET_MAKERS).map(([name, make]) => [name, (backend) => make(5, { backend })]),
];
const bell = (x) => Math.exp((-x * x) / 2);
const ALL = [
  ...ROWS.flatMap(([name, { usual, varied }]) => [t[name](usual), t[name](varied(7))]),
  ...["marsaglia", "polar", "box-muller", "inversion"].map((method) => t.normal({ method })),
  t.normal({ method: "etf", bits: 32, layers: 8 }),
  t.exponential({ bits: 16 }),
  t.poisson({ mean: 1000 }),
  t.affine({ distribution: t.truncatedNormal({ min: 0, max: 0.5 }), shift: 3, scale: 0 }),
  t.fromPdf(bell, { layers: 16 }),
];
/** They end inside a batch, and at and around the ends of a twist and of a batch. Values of several words straddle those. */
const LENGTHS = [129, 311, 312, 313, 1023, 1024, 1025, 2500];

describe.each(MAKERS)("%s", (_, make) => {
  test.each(CORES)("a long run of single normals is drawn ahead by %s", (backend) => {
    const rng = make(backend);
    expect(valuesByKernel(() => Array.from({ length: 20_000 }, () => rng.normal()))[backend]).toBeGreaterThan(18_000);
  });

  test("fills and single draws give the fallback's values and states, with a restore between any two", () => {
    const [plain, others] = [make("js"), CORES.map(make)];
    for (const [i, d] of ALL.entries()) {
      const length = LENGTHS[i % LENGTHS.length];
      const calls = [
        (rng) => rng.fill(new Float64Array(length), d),
        (rng) => Array.from({ length: 150 + i }, () => rng.sample(d)),
        (rng) => [rng.uint32()],
      ];
      for (const [k, call] of calls.entries()) {
        const [expected, state] = [call(plain), JSON.stringify(plain)];
        for (const [j, backend] of CORES.entries()) {
          expectSameBits(call(others[j]), expected, `${d.name} on ${backend}`);
          if ((i + j + k) % 2 === 0) continue;
          expect(JSON.stringify(others[j])).toBe(state);
          others[j] = Random.fromJSON(state, { backend });
        }
      }
    }
  });

  test.each(CORES)("a density that throws leaves the generator where it was, on %s", (backend) => {
    let left = Infinity;
    const d = t.fromPdf(
      (x) => {
        if (left-- === 0) throw new Error("broke");
        return bell(x);
      },
      { layers: 16 },
    );
    const [rng, plain] = [make(backend), make("js")];
    for (const calls of [0, 3, 200]) {
      left = calls;
      expect(() => rng.fill(new Float64Array(20_000), d)).toThrow("broke");
      expect(rng.toJSON()).toEqual(plain.toJSON());
      expectSameBits(rng.fill(new Float64Array(500), d), plain.fill(new Float64Array(500), d));
    }
  });

  test.each(CORES)("a density may fill from another generator, on %s", (backend) => {
    const [inner, quiet] = [make(backend), t.fromPdf(bell, { layers: 16 })];
    let isLoud = false;
    const loud = t.fromPdf((x) => (isLoud ? bell(x) + 0 * inner.fill(new Float64Array(300), quiet)[0] : bell(x)), {
      layers: 16,
    });
    isLoud = true;
    expectSameBits(make(backend).fill(new Float64Array(1500), loud), make("js").fill(new Float64Array(1500), quiet));
    expect(inner.position).toBeGreaterThan(3000);
  });
});
