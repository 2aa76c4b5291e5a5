// However calls are interleaved, over however many generators, they give what the plain definition does.
import { inspect } from "node:util";
import fc from "fast-check";
import * as topfloor from "topfloor";
import { normal, Random } from "topfloor";
import * as compat from "topfloor/compat";
import { describe, expect, test } from "vitest";
import { lawOf } from "../../lib/distributions/distribution.js";
import { familiesOf } from "../../lib/distributions/family.js";
import { seededWord } from "../../lib/engines/kept-lanes.js";
import { PositionalWords } from "../../lib/engines/positional-words.js";
import { plainSource } from "../../lib/samplers/source.js";
import { restoredSource } from "../../lib/source/create.js";
import { ENGINES } from "../support/catalogue.js";
import { BACKENDS, expectSameBits, PRESET_MAKERS } from "../support/index.js";
import { ROWS } from "../support/named.js";

/** Each direct call's options, in the order of its arguments, for the i-th draw of a run. */
const DIRECT = Object.fromEntries(ROWS.map(([name, { varied }]) => [name, varied]));
const KEPT = Object.entries(DIRECT).map(([name, options]) => topfloor[name](options(1)));
KEPT.push(
  normal({ method: "polar" }),
  topfloor.zipf({ n: 99, exponent: 1 }),
  topfloor.negativeBinomial({ n: 30, p: 0.5 }),
);
const SKEWED = KEPT.find(({ name }) => name === "gamma");
const UNIFORM = topfloor.uniform();

/** A generator with no cache: on the default engine each word is made from nothing, and on others nothing is drawn ahead. */
function plainTwin(rng) {
  const state = rng.toJSON();
  const sequential = state.engine === "threefry-xoshiro" ? undefined : restoredSource(state, () => ({}));
  const key = state.state.map((word) => word | 0);
  const pair = new Int32Array(2);
  const twin = { position: 0 };
  const words = new PositionalWords(key, {
    readLaneWord(channel, into) {
      seededWord(key, channel, Math.floor(twin.position / 1024), twin.position % 1024, pair);
      [into.low, into.high] = pair;
    },
  });
  const source = plainSource(
    (channel, read) => sequential?.sequence ?? words.open(twin.position, channel, read),
    sequential?.preset,
  );
  twin.sample = (distribution) => {
    const value = lawOf("test", distribution).draw(source, 0, 0);
    twin.position++;
    return value;
  };
  twin.state = () => {
    sequential?.sequence.settle();
    return sequential ? Array.from(sequential.sequence.engine.state) : state.state;
  };
  return twin;
}

const MAKERS = [
  ...[...ENGINES, ...new Array(5).fill(ENGINES[0])].map(
    (engine) => (seed, backend) => new Random(seed, { engine, backend }),
  ),
  ...Object.values(PRESET_MAKERS).map((preset) => (seed, backend) => preset(seed, { backend })),
];

/** Each makes the i-th draw of a run, and says from what distribution. */
const CALLS = [
  ...Object.entries(DIRECT).map(([name, options]) => (rng, i) => [
    rng[name](...Object.values(options(i))),
    topfloor[name](options(i)),
  ]),
  ...KEPT.map((distribution) => (rng) => [rng.sample(distribution), distribution]),
  (rng) => [rng.random(), UNIFORM],
  (rng) => [rng.sampler()(), UNIFORM],
  (rng) => [rng.sampler(SKEWED)(), SKEWED],
  (rng, i) => [rng.sample(topfloor.gamma({ shape: 1 + i })), topfloor.gamma({ shape: 1 + i })],
];

const run = fc.record({
  first: fc.nat(99),
  generators: fc.constantFrom(1, 1, 1, 2, 5, 45),
  burst: fc.constantFrom(1, 3, 100),
  calls: fc.array(fc.oneof(fc.nat(CALLS.length - 1), fc.constantFrom(0, 1, CALLS.length - 4)), {
    minLength: 1,
    maxLength: 3,
  }),
  count: fc.oneof(fc.nat(20), fc.nat(2500)),
  after: fc.constantFrom("nothing", "save", "clone", "near", "far", "back", "fill", "short fill"),
});

function finish(pair, after, count) {
  const { rng, twin } = pair;
  const target = {
    near: rng.position + (count % 40),
    far: rng.position + 2 ** 32 + count,
    back: Math.max(rng.position - count, 0),
  }[after];
  if (after === "save") expect(rng.toJSON()).toMatchObject({ position: twin.position, state: twin.state() });
  if (after === "clone") pair.rng = rng.clone();
  if (target !== undefined && rng.toJSON().engine === ENGINES[0]) twin.position = rng.seek(target).position;
  if (!after.endsWith("fill")) return;
  const out = rng.fill(new Array(after === "fill" ? 300 : 20), KEPT[count % 3]);
  expect(out).toEqual(out.map(() => twin.sample(KEPT[count % 3])));
}

test.each(BACKENDS)("any interleaving equals the plain definition on %s", (backend) => {
  const property = fc.property(fc.nat(1000), fc.array(run, { maxLength: 14, size: "max" }), (seed, runs) => {
    const pairs = Array.from({ length: 45 }, (_, i) => MAKERS[(seed + i) % MAKERS.length](seed + i, backend)).map(
      (rng) => ({ rng, twin: plainTwin(rng) }),
    );
    for (const { first, generators, burst, calls, count, after } of runs) {
      for (let i = 0; i < count; i++) {
        const { rng, twin } = pairs[((first % 3) + (Math.floor(i / burst) % generators)) % 45];
        const [value, distribution] = CALLS[calls[i % calls.length]](rng, i);
        const expected = twin.sample(distribution);
        if (!Object.is(value, expected)) expect(value, `${distribution.name} at ${twin.position}`).toBe(expected);
        if (rng.position !== twin.position) expect(rng.position).toBe(twin.position);
      }
      finish(pairs[first % 3], after, count);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 60 });
});

test.each(ENGINES)(
  "values that were drawn ahead on %s do not show after an async fill or a lost set",
  async (engine) => {
    const rng = new Random(1, { engine });
    const twin = plainTwin(rng);
    const expectRun = (length) =>
      expect(Array.from({ length }, () => rng.normal())).toEqual(Array.from({ length }, () => twin.sample(normal())));
    expectRun(2100);
    const pending = rng.fillAsync(new Array(500), KEPT[1]);
    const filled = Array.from({ length: 500 }, () => twin.sample(KEPT[1]));
    expectRun(2100);
    expect(await pending).toEqual(filled);
    for (let id = 0; id < 70; id++) for (let i = 0, other = new Random(id); i < 200; i++) other.normal();
    expectRun(2100);
    expect(rng.toJSON().state).toEqual(twin.state());
  },
);

test("every family has a direct call", () =>
  expect(Object.keys(DIRECT).sort()).toEqual(Object.keys(topfloor).filter((name) => familiesOf(topfloor[name]))));

describe.each(BACKENDS)("the user's code, drawing on more generators than there are sets on %s,", (backend) => {
  /** Each runs `visit` while the library is at work for `rng`. It returns what is pending, if anything. */
  const HOSTS = {
    "an async fill": (rng, visit) => rng.fillAsync(new Float64Array(2048), topfloor.fromQuantile(visit)),
    "a fill": (rng, visit) => void rng.fill(new Float64Array(200), topfloor.fromQuantile(visit)),
    "a draw": (rng, visit) => void rng.sample(topfloor.fromQuantile(visit)),
    "a maker": (rng, visit) => void rng.fillEach([0, 0], ({ m }) => normal({ mean: visit(m) }), { m: [1, 2] }),
    "a getter in a shuffle": (rng, visit) =>
      void rng.shuffle(Object.defineProperty(new Array(300).fill(0), 150, { get: () => visit(0), set() {} })),
    "a getter in a pick": (rng, visit) =>
      void rng.pickMany(Object.defineProperty([0, 0], 1, { get: () => visit(0) }), 200, { replace: true }),
  };
  const scene = fc.record({
    host: fc.constantFrom(...Object.keys(HOSTS)),
    engine: fc.constantFrom(ENGINES[0], "mt19937"),
    before: fc.constantFrom(0, 100, 1030),
    others: fc.constantFrom(32, 33, 45),
    burst: fc.constantFrom(20, 70),
    distribution: fc.constantFrom(...KEPT.slice(0, 9)),
  });

  test("takes no value from any of them, and gives none", async () => {
    const play = async ({ host, engine, before, others, burst, distribution }, isDrawing) => {
      const rng = new Random(1, { engine, backend });
      const pairs = Array.from({ length: others }, (_, i) => new Random(i + 2, { backend })).map((other) => [
        other,
        plainTwin(other),
      ]);
      const expectRuns = () => {
        for (const [other, twin] of pairs)
          expectSameBits(
            Array.from({ length: burst }, () => other.sample(distribution)),
            Array.from({ length: burst }, () => twin.sample(distribution)),
          );
      };
      let visits = isDrawing ? 2 : 0;
      const visit = (x) => {
        if (visits-- > 0) expectRuns();
        return x;
      };
      for (let i = 0; i < before; i++) rng.random();
      const pending = HOSTS[host](rng, visit);
      const after = Array.from({ length: 40 }, () => rng.sample(distribution));
      await pending;
      expectRuns();
      return after;
    };
    const property = fc.asyncProperty(scene, async (one) =>
      expectSameBits(await play(one, true), await play(one, false)),
    );
    const known = { host: "an async fill", engine: "mt19937", before: 1030, others: 32, burst: 20 };
    await fc.assert(property, {
      seed: 5,
      numRuns: 40,
      examples: KEPT.slice(5, 8).map((distribution) => [{ ...known, distribution }]),
    });
  });
});

describe.each(Object.entries(DIRECT))("rng.%s", (name, options) => {
  test("refuses what its distribution does, in the same words, and stays where it was", () => {
    const rng = new Random(1);
    const errorOf = (call) => {
      try {
        call();
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    };
    for (const key of Object.keys(options(1))) {
      for (const bad of [NaN, "1", null, 1n, {}, -1, 0, 0.5, 1e-310, 1e300, Infinity, -Infinity]) {
        const given = { ...options(1), [key]: bad };
        const { position } = rng;
        const expected = errorOf(() => topfloor[name](given));
        expect(errorOf(() => rng[name](...Object.values(given)))).toBe(expected);
        expect(rng.position).toBe(position + (expected ? 0 : 1));
      }
    }
  });
});

test("arguments that are left out take their defaults", () => {
  const calls = [
    ["uniform", [], {}],
    ["integer", [6], { max: 6 }],
    ["logNormal", [], {}],
    ["gamma", [2], { shape: 2 }],
    ["truncatedNormal", [], {}],
    ["pert", [0, 1, 3], { min: 0, mode: 1, max: 3 }],
    ["vonMises", [undefined, 2], { kappa: 2 }],
    ...["weibull", "pareto"].map((name) => [name, [2], { shape: 2 }]),
    ...ROWS.filter(([, { good }]) => "scale" in good && !("shape" in good)).map(([name]) => [name, [], {}]),
  ];
  for (const [name, args, options] of calls)
    expect(new Random(1)[name](...args)).toBe(new Random(1).sample(topfloor[name](options)));
});

test("a sampler ignores its arguments, and serves vectors and densities", () => {
  expect(Array.from({ length: 3 }, new Random(1).sampler())).toEqual(new Random(1).fill([0, 0, 0], UNIFORM));
  for (const distribution of [topfloor.dirichlet({ alpha: [1, 2] }), topfloor.fromQuantile(Math.sqrt)])
    expect(new Random(1).sampler(distribution)()).toEqual(new Random(1).sample(distribution));
});

test("several ids are nested streams, but not the arguments that map adds", () => {
  const root = new Random(1);
  expect(root.stream("shop", 1, 2n).toJSON()).toEqual(root.stream("shop").stream(1).stream(2).toJSON());
  expect(root.stream("shop", 1).random()).not.toBe(root.stream("shop", 2).random());
  expect(["a", "b"].map(root.stream, root)[1].toJSON()).toEqual(root.stream("b").toJSON());
});

test("a generator prints its engine, seed and position", () => {
  const printed = (rng) => inspect(rng, { breakLength: Infinity });
  expect(printed(new Random(42).seek(7))).toBe("Random { engine: 'threefry-xoshiro', seed: 42, position: 7 }");
  expect(printed(compat.javaRandom(1n))).toBe(
    "Random { engine: 'lcg48', preset: 'javaRandom', seed: 1n, position: 0 }",
  );
  expect(printed(Random.fromSource(Math.random))).toContain("fromSource");
});
