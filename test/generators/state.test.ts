import { normal, parseSeed, Random } from "topfloor";
import * as compat from "topfloor/compat";
import { expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { fixture, PRESET_MAKERS } from "../support/index.js";

const next = (rng) => [
  rng.sample(normal({ method: "polar" })),
  rng.normal(),
  rng.random(),
  rng.exponential(),
  rng.uint32(),
];
const MAKERS = [
  ...ENGINES.map((engine) => [engine, () => new Random(7n, { engine })]),
  ...Object.keys(PRESET_MAKERS).map((preset) => [preset, () => compat[preset](7)]),
  ["a stream", () => new Random("seed").stream(3).seek(2 ** 50)],
  ["a twister's stream", () => new Random(1, { engine: "mt19937-64" }).stream(3)],
  ["an entropy seed", () => new Random()],
];

test.each(MAKERS)("%s is saved whole, spare included, and moves between backends", (_, make) => {
  const rng = make();
  rng.fill(new Float64Array(333), normal({ method: "box-muller" }));
  const text = JSON.stringify(rng);
  const copies = [
    rng.clone(),
    Random.fromJSON(JSON.parse(text), { backend: "js" }),
    Random.fromJSON(structuredClone(rng.toJSON())),
  ];
  const [position, expected] = [rng.position, next(rng)];
  for (const copy of copies)
    expect([copy.seed, copy.position, JSON.stringify(copy), next(copy)]).toEqual([rng.seed, position, text, expected]);
  expect(text.length).toBeLessThan(text.includes("mt19937") ? 7100 : text.includes("pcg64") ? 250 : 200);
});

test.each([...fixture("state-format-1").saved, ...fixture("state-format-1-twisters")])(
  "format 1 of $state.engine $state.preset still opens",
  ({ state, values }) => {
    expect(Random.fromJSON(state).toJSON()).toEqual(state);
    expect(next(Random.fromJSON(state))).toEqual(values);
  },
);

test("a restored generator has the same streams, and a long seed does not swell its state", () => {
  const rng = new Random("x".repeat(1e5));
  expect(JSON.stringify(rng).length).toBeLessThan(200);
  expect(Random.fromJSON(rng.toJSON()).stream(1).random()).toBe(rng.stream(1).random());
});

const plain = new Random(1).toJSON();
const twister = new Random(1, { engine: "mt19937" }).toJSON();

test.each([
  [null, /json must be an object/],
  [JSON.stringify(JSON.stringify(plain)), /json must be an object/],
  [structuredClone(new Random(1)), /send rng.toJSON\(\) to a worker/],
  [{ engine: "shr3" }, /version must be/],
  [{ ...plain, key: [1, 2, 3, 4] }, /unknown option "key"/],
  [{ ...twister, key: [1, 2, 3] }, /key must be an array of 4 words/],
  [{ ...plain, version: 2, more: 1 }, /a newer topfloor saved this state/],
  [{ ...plain, engine: "constructor" }, /engine must be one of/],
  [{ ...plain, extra: 1 }, /unknown option "extra"/],
  [{ ...plain, spare: 0.5 }, /unknown option "spare"/],
  [{ ...plain, position: -1 }, /position must be/],
  [{ ...plain, state: new Array(1e6).fill(1) }, /state must be an array of 4 words/],
  [{ ...plain, state: [1, 2, 3, 2 ** 32] }, /state\[3\] must be/],
  [{ ...plain, seed: "x".repeat(2000) }, /seed must be at most/],
  [{ ...plain, seed: { bigint: "0x1" } }, /decimal digits/],
  [{ ...plain, engine: "shr3", state: [0] }, /must not be all zero/],
  [{ ...plain, engine: "lcg48", state: [2 ** 24, 0] }, /24 bits/],
  [{ ...twister, state: [5, ...new Array(623).fill(0), 624] }, /must not be all zero/],
  [{ ...twister, state: [...twister.state.slice(0, 624), 625] }, /index of at most 624/],
  [{ ...twister, engine: "mt19937-64" }, /index of at most 312/],
  [{ ...twister, preset: "javaRandom" }, /engine of javaRandom/],
  [{ ...twister, spare: null }, /spare must be/],
])("bad state %# is refused with its cause", (state, message) => expect(() => Random.fromJSON(state)).toThrow(message));

test("a user's source cannot be saved", () =>
  expect(() => Random.fromSource(Math.random).clone()).toThrow(/cannot be saved or cloned/));

test("a state opens from its text, with or without a byte-order mark", () => {
  const rng = new Random(5).seek(77);
  for (const mark of ["", "\ufeff"]) expect(Random.fromJSON(mark + JSON.stringify(rng)).toJSON()).toEqual(rng.toJSON());
  expect(() => Random.fromJSON("{")).toThrow(/JSON text/);
});

test("parseSeed reads back the seed that a log holds", () => {
  for (const rng of [undefined, 42, -7, 0.5, 1e21, 2n ** 80n + 1n, "run 7"].map((seed) => new Random(seed)))
    expect(new Random(parseSeed(` ${rng.seed}\r\n`)).random()).toBe(rng.random());
  for (const text of ["0x2a", "1_000", "", "123e4567"]) expect(parseSeed(text)).toBe(text);
  expect(() => parseSeed(undefined)).toThrow(/parseSeed: text must be a string, got undefined/);
});
