import { Random, WeightTree } from "topfloor";
import { chiSquareTest } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { BACKENDS, expectSameBits, LEAST_P, PRESET_MAKERS } from "../support/index.js";

const range = (length) => Array.from({ length }, (_, i) => i);

/** The p-value of ordered pairs against their chances. An impossible pair fails at once. */
function fitOfPairs(draw, weights, replace) {
  const size = weights.length;
  const total = weights.reduce((a, b) => a + b);
  const chances = range(size * size).map((pair) => {
    const [first, second] = [Math.floor(pair / size), pair % size];
    return !replace && first === second
      ? 0
      : (weights[first] * weights[second]) / (replace ? total : total - weights[first]);
  });
  const counts = new Float64Array(size * size);
  for (let i = 0; i < 150_000; i++) {
    const [first, second] = draw();
    counts[first * size + second]++;
  }
  expect(counts.filter((_, pair) => chances[pair] === 0).some(Boolean)).toBe(false);
  return chiSquareTest(
    counts.filter((_, pair) => chances[pair] > 0),
    chances.filter(Boolean),
  ).pValue;
}

const WEIGHTS = [3, 0, 1, 0.5, 6, 0];

test.each([
  ["most of a few", 4, 3, {}],
  ["a few of many", 30, 3, {}],
  ["with replacement", 5, 2, { replace: true }],
  ["weighted", 6, 3, { weights: WEIGHTS }],
  ["weighted, with replacement", 6, 2, { weights: Float32Array.from(WEIGHTS), replace: true }],
])("ordered pairs have their chances: %s", (_, size, k, options) => {
  const rng = new Random("pairs");
  const weights = options.weights ?? new Array(size).fill(1);
  expect(fitOfPairs(() => rng.pickMany(size, k, options), weights, options.replace)).toBeGreaterThan(LEAST_P);
  // Without weights, the last two are as random as the first.
  if (!options.weights)
    expect(fitOfPairs(() => rng.pickMany(size, k, options).slice(-2), weights, options.replace)).toBeGreaterThan(
      LEAST_P,
    );
});

test.each([1, 1e-322, 2.5e307])("pick has its chances, with weights of about %d", (unit) => {
  const rng = new Random("pick");
  const weights = WEIGHTS.map((weight) => weight * unit);
  expect(fitOfPairs(() => [rng.pick(6, { weights }), rng.pick(6, { weights })], WEIGHTS, true)).toBeGreaterThan(
    LEAST_P,
  );
  expect(fitOfPairs(() => rng.pickMany(6, 2, { weights }), WEIGHTS, false)).toBeGreaterThan(LEAST_P);
});

test("the test has power against a weight that is 5% off, and against sorted picks", () => {
  const rng = new Random("pairs");
  expect(fitOfPairs(() => rng.pickMany(6, 2, { weights: WEIGHTS.with(0, 3.15) }), WEIGHTS, false)).toBeLessThan(
    LEAST_P,
  );
  const nearlyRandom = () => (rng.random() < 0.03 ? rng.pickMany(4, 2).sort() : rng.pickMany(4, 2));
  expect(fitOfPairs(nearlyRandom, [1, 1, 1, 1], false)).toBeLessThan(LEAST_P);
});

test("tiny weights keep their ratio once the huge ones are gone", () => {
  const rng = new Random("tiny");
  const weights = [3e-320, 1e308, 1e-320, 2e-320, 1e308];
  const draw = () =>
    rng
      .pickMany(5, 4, { weights })
      .slice(2)
      .map((index) => [0, -1, 1, 2][index]);
  expect(fitOfPairs(draw, [3, 1, 2], false)).toBeGreaterThan(LEAST_P);
});

test.each(ENGINES)("picks and shuffles are the steps of Fisher-Yates, on every backend of %s", (engine) => {
  const plain = new Random(1, { engine, backend: "js" });
  const expected = range(20_000);
  for (let last = expected.length - 1; last > 0; last--) {
    const other = plain.integer(last + 1);
    [expected[last], expected[other]] = [expected[other], expected[last]];
  }
  for (const backend of BACKENDS) {
    const make = () => new Random(1, { engine, backend });
    for (const Type of [Array, Int32Array, Float64Array, Uint16Array])
      expectSameBits(make().shuffle(Type.from(range(20_000))), expected);
    for (const k of [0, 5, 2000, 20_000]) {
      const rng = make();
      expectSameBits(rng.pickMany(20_000, k), expected.toReversed().slice(0, k));
      expect(rng.position).toBe(k);
    }
  }
});

const MAKERS = [
  ...ENGINES.map((engine) => [engine, (backend) => new Random(1, { engine, backend })]),
  ...Object.entries(PRESET_MAKERS).map(([name, preset]) => [name, (backend) => preset(1, { backend })]),
];

test.each(MAKERS)("many picks are single picks, and shuffles agree, on every backend of %s", (_, make) => {
  const weights = range(50).map((i) => 1 / (1 + i));
  for (const options of [{}, { weights }]) {
    const plain = make("js");
    const expected = [...range(3000).map(() => plain.pick(50, options)), ...plain.shuffle(range(3000))];
    for (const rng of BACKENDS.map(make))
      expectSameBits([...rng.pickMany(50, 3000, { ...options, replace: true }), ...rng.shuffle(range(3000))], expected);
  }
});

test("a thousand of a trillion are distinct and spread out", () => {
  const picks = new Random(1).pickMany(1e12, 1000);
  expect(new Set(picks).size).toBe(1000);
  expect(picks.every((k) => Number.isInteger(k) && k >= 0 && k < 1e12)).toBe(true);
  expect(Math.max(...picks) - Math.min(...picks)).toBeGreaterThan(0.98e12);
});

test("items are returned, and left alone", () => {
  const items = Object.freeze(["a", "b", "c"]);
  expect(new Random(1).pick(items)).toBe(items[new Random(1).integer(3)]);
  expect(new Random(1).pickMany(items, 3).sort()).toEqual(items);
  expect(new Random(1).pickMany(BigInt64Array.of(4n), 2, { replace: true })).toEqual([4n, 4n]);
  expect(new Random(1).pickMany([], 0, { weights: [] })).toEqual([]);
});

test("picks from a subclass of Array come in a plain array", () => {
  class Deck extends Array {
    constructor(cards) {
      super(...cards);
    }
  }
  expect(new Random(1).pickMany(new Deck([1, 2, 3, 4, 5]), 2)).toStrictEqual([5, 3]);
});

test.each([
  [(rng) => rng.pick([]), RangeError, /items must be at least one item/],
  [(rng) => rng.pick(new Set([1])), TypeError, /items must be an array/],
  [(rng) => rng.pick([1, 2], { weights: [1] }), RangeError, /weights must be as many as the items, 2/],
  [(rng) => rng.pick([1, 2], { weights: [1, -1] }), RangeError, /weights\[1\] must be/],
  [(rng) => rng.pick([1, 2], { weights: [1, "1"] }), TypeError, /weights\[1\] must be/],
  [(rng) => rng.pick([1, 2], { weights: [0, 0] }), RangeError, /a weight > 0/],
  [(rng) => rng.pick([1, 2], [1, 2]), TypeError, /options must be an object with weights/],
  [(rng) => rng.pickMany(3, 4), RangeError, /k must be at most the number of items, 3, without replacement, got 4/],
  [(rng) => rng.pickMany(3, 3, { weights: [1, 0, 1] }), RangeError, /weights > 0, 2/],
  [(rng) => rng.pickMany(0, 1, { replace: true }), RangeError, /k must be/],
  [(rng) => rng.pickMany(3, 1.5), RangeError, /k must be an integer/],
  [(rng) => rng.pickMany(3.5, 1), RangeError, /items must be an integer/],
  [(rng) => rng.pickMany(3, 1, { replace: 1 }), TypeError, /replace must be/],
])("%s is refused, and takes no position", (call, type, message) => {
  const rng = new Random(1);
  expect(() => call(rng)).toThrow(type);
  expect(() => call(rng)).toThrow(message);
  expect(rng.position).toBe(0);
});

describe("a WeightTree", () => {
  const picksOf = (weights) => {
    const rng = new Random("tree");
    return range(300).map(() => rng.pick(weights.length, { weights }));
  };

  test("gives its chances in pick and pickMany, which leave it alone", () => {
    const [rng, weights] = [new Random("tree"), new WeightTree(new Array(6).fill(1))];
    for (const [i, weight] of WEIGHTS.entries()) weights.set(i, weight);
    const twice = () => [rng.pick(6, { weights }), rng.pick(6, { weights })];
    expect(fitOfPairs(twice, WEIGHTS, true)).toBeGreaterThan(LEAST_P);
    expect(fitOfPairs(() => rng.pickMany(6, 2, { weights }), WEIGHTS, false)).toBeGreaterThan(LEAST_P);
    expect([weights.toJSON(), weights.get(4), weights.total, weights.length]).toEqual([WEIGHTS, 6, 10.5, 6]);
    weights.set(0, 3.15);
    expect(fitOfPairs(twice, WEIGHTS, true)).toBeLessThan(LEAST_P);
  });

  test.each([1, 2, 7, 64, 1001])("of %i depends only on its present weights, and never gives a zero", (size) => {
    const [rng, tree] = [new Random(size), new WeightTree(new Float64Array(size))];
    for (let i = 0; i < 20 * size; i++) tree.set(rng.pick(size), rng.pick([0, 0, 1e17, 5e-324, rng.random()]));
    for (let i = 0; i < size; i++) if (i === 0 || tree.get(i) === 1e17) tree.set(i, 0.1);
    const fresh = new WeightTree(tree.toJSON());
    expect([tree.total, picksOf(tree)]).toEqual([fresh.total, picksOf(fresh)]);
    for (const u of [0, 1 - 2 ** -53, 0.5]) {
      const index = Random.fromSource(() => u).pick(size, { weights: tree });
      expect(tree.get(index)).toBeGreaterThan(0);
    }
  });

  test("has its exact total again once a huge weight is gone", () =>
    expect(new WeightTree([1, 2, 3]).set(1, 1e17).set(1, 2).total).toBe(6));

  test.each([
    [(tree) => tree.set(1, -1), /weight must be .*got -1/],
    [(tree) => tree.set(1, NaN), /weight must be .*got NaN/],
    [(tree) => tree.set(1, "2"), /weight must be .*got "2"/],
    [(tree) => tree.set(1, 1.7e308), /keep the total finite/],
    [(tree) => tree.set(3, 1), /i must be an integer from 0 to 2, got 3/],
    [(tree) => tree.get(0.5), /i must be/],
    [(tree) => new Random(1).pick(4, { weights: tree }), /as many as the items/],
    [() => new Random(1).pick(1, { weights: new WeightTree([0]) }), /a tree with a weight > 0/],
    [() => new WeightTree([1, -1]), /weights\[1\]/],
  ])("refuses bad input, and stays as it was (%#)", (call, message) => {
    const tree = new WeightTree([1e308, 2, 3]);
    expect(() => call(tree)).toThrow(message);
    expect([tree.toJSON(), tree.total]).toEqual([[1e308, 2, 3], 1e308]);
  });
});

test("no picks need no weight", () => expect(new Random(1).pickMany(3, 0, { weights: [0, 0, 0] })).toEqual([]));
