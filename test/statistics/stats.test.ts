import { exponential, fromPdf, gamma, normal, Random } from "topfloor";
import { marsagliaC } from "topfloor/compat";
import { chiSquareTest, collisionTest, Histogram, ksTest, Summary, tables, trace } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { kolmogorovTail } from "../../lib/stats/kolmogorov.js";
import { incompleteGamma, normalCdf } from "../../lib/theory/special/gamma.js";
import { expectClose, expectSameBits, fixture, LEAST_P, zOf } from "../support/index.js";

const scipy = fixture("statistics");
const { data } = scipy;
const momentsOf = ({ mean, sd, skewness, kurtosis }) => [mean, sd, skewness, kurtosis];

describe("against SciPy", () => {
  test("a summary, whether fed whole, one by one or merged", () => {
    const parts = [data.slice(0, 7), [], data.slice(7)].map((part) =>
      Summary.fromJSON(new Summary().add(part).toJSON()),
    );
    for (const summary of [
      new Summary().add(data),
      data.reduce((sum, x) => sum.add(x), new Summary()),
      parts.reduce((sum, part) => sum.merge(part), new Summary()),
    ]) {
      expect(summary.count).toBe(300);
      for (const [i, value] of momentsOf(summary).entries()) expectClose(value, scipy.moments[i], 1e-13);
    }
  });

  test("a summary keeps its precision under a large offset", () => {
    const summary = new Summary().add(Array.from({ length: 5000 }, (_, i) => 1e15 + (i % 2)));
    expect(momentsOf(summary)).toEqual([1e15 + 0.5, expect.closeTo(0.5 * Math.sqrt(5000 / 4999), 14), 0, 1]);
  });

  test("a histogram, merged", () => {
    const make = (part) => new Histogram({ min: 1, max: 13, bins: 12 }).add(part);
    const histogram = make(data.slice(0, 100))
      .merge(structuredClone(make(data.slice(100))))
      .add(13);
    expect([...histogram.counts]).toEqual(scipy.histogram);
    expect([histogram.below, histogram.above]).toEqual([
      data.filter((x) => x < 1).length,
      data.filter((x) => x >= 13).length + 1,
    ]);
  });

  test("chi-square", () => {
    for (const [counts, statistic, p] of scipy.chiSquare) {
      const result = chiSquareTest(
        counts,
        counts.map(() => 1),
      );
      expectClose(result.statistic, statistic, 1e-13);
      expectClose(result.pValue, p, 1e-11);
    }
    for (const [df, x, p] of scipy.chiSquareTail) expectClose(incompleteGamma(df / 2, x / 2)[1], p, 1e-10);
  });

  test("Kolmogorov-Smirnov", () => {
    const { statistic, pValue } = ksTest(data, (x) => 1 - Math.exp(-x / 6));
    expectClose(statistic, scipy.ks[0], 1e-13);
    expectClose(pValue, scipy.ks[1], 1e-6);
    for (const [n, d, p] of scipy.kolmogorov) expectClose(kolmogorovTail(n, d), p, n <= 140 ? 1e-8 : 1e-3);
  });

  test("the normal and Poisson distribution functions", () => {
    for (const [z, p] of scipy.normalCdf) expectClose(normalCdf(z), p, 1e-12);
    for (const [k, mean, p] of scipy.poissonTail) expectClose(incompleteGamma(k, mean)[0], p, 1e-12);
  });
});

test("the collision test has Knuth's expectation, passes good uniforms and fails coarse ones", () => {
  const rng = new Random("collisions");
  const uniforms = Array.from({ length: 2 ** 14 }, () => rng.random());
  expectClose(collisionTest(uniforms, 2 ** 20).expected, 2 ** 14 - 2 ** 20 * (1 - (1 - 2 ** -20) ** (2 ** 14)), 1e-7);
  for (const urns of [10, 1e9]) expect(collisionTest([0.1, 0.1, 0.5, 0.1 + 1e-12, 1], urns).statistic).toBe(2);
  expect(collisionTest(uniforms, 2 ** 20).pValue).toBeGreaterThan(LEAST_P);
  expect(
    collisionTest(
      uniforms.map((u) => Math.floor(u * 2 ** 19) / 2 ** 19),
      2 ** 20,
    ).pValue,
  ).toBeLessThan(LEAST_P);
});

test("bad input is refused, and changes nothing", () => {
  const [summary, histogram] = [new Summary(), new Histogram({ min: 0, max: 1, bins: 2 })];
  expect(() => summary.add([1, NaN])).toThrow(/values\[1\] must be a finite number/);
  expect(() => histogram.add(Float64Array.of(0.5, NaN))).toThrow(RangeError);
  expect(() => histogram.merge(new Histogram({ min: 0, max: 2, bins: 2 }))).toThrow(/other must be/);
  const whole = { ...histogram.toJSON(), counts: [1, 2] };
  expect(() => histogram.merge({ ...whole, counts: [1, "2"] })).toThrow(/other.counts\[1\] must be a finite number/);
  expect(() => histogram.merge({ ...whole, above: undefined })).toThrow(/other.above must be .*, got undefined/);
  expect([summary.count, ...histogram.counts, histogram.below, histogram.above]).toEqual([0, 0, 0, 0, 0]);
  expect(() => chiSquareTest([1, 2], [1, 0])).toThrow(/expected\[1\]/);
  expect(() => ksTest([], normalCdf)).toThrow(/at least one/);
  expect(() => tables(gamma({ shape: 2 }))).toThrow(/ziggurat or an ETF/);
});

describe("a trace", () => {
  const traced = [
    normal({ layers: 16 }),
    normal({ method: "etf", layers: 16 }),
    exponential({ bits: 32, layers: 8 }),
    normal({ method: "marsaglia" }),
    fromPdf((x) => Math.exp(-x * x), { layers: 16 }),
  ];

  test.each(traced)("gives the ordinary draws, and paths that match the table of $name", (distribution) => {
    for (const engine of ["threefry-xoshiro", "mt19937"]) {
      const rng = new Random(1, { engine });
      const draws = trace(rng, distribution, 40_000);
      expectSameBits(
        draws.map((draw) => draw.value),
        new Random(1, { engine }).fill(new Float64Array(40_000), distribution),
      );
      expect(rng.position).toBe(40_000);
      expect(new Set(draws.map((draw) => draw.path))).toEqual(new Set(["core", "wedge", "tail"]));
      const { layers, symmetric } = tables(distribution);
      const wrong = draws.filter(({ value, path, layer, words }) => {
        const x = symmetric ? Math.abs(value) : value;
        const { left, right, core } = layers[layer];
        return path === "core"
          ? x < left || x > core.right
          : words < 2 || (path === "wedge" && (x < left || x > right));
      });
      expect(wrong).toEqual([]);
    }
  });

  test("finds the 2000 ziggurat's tail as often as theory says, also through a preset", () => {
    const tails = trace(marsagliaC(1), normal(), 300_000).filter((draw) => draw.path === "tail");
    expect(tails.every(({ value, words }) => Math.abs(value) > 3.44 && words >= 3)).toBe(true);
    expect(zOf(tails.length, 300_000, 2 * normalCdf(-3.44262))).toBeLessThan(4.4);
    const layers = new Set(trace(marsagliaC(1), normal(), 5000).map(({ layer }) => layer));
    expect([layers.size, Math.max(...layers)]).toEqual([128, 127]);
  });

  test("counts the words of other methods", () => {
    expect(trace(new Random(1), normal({ method: "clt" }), 1)[0]).toMatchObject({ path: "direct", words: 12 });
  });
});

test("chi-square takes expectations whose sum is beyond float64", () =>
  expectClose(chiSquareTest([40, 60], [1e308, 1e308]).pValue, 0.04550026389635857, 1e-12));

describe("JSON", () => {
  const throughText = (value) => JSON.parse(JSON.stringify(value));
  const allOf = (summary) => [summary.count, ...momentsOf(summary), summary.min, summary.max, summary.variance];

  test.each([[data], [[]], [[-1e80, 1e80]], [[1e-200, 3e-200]], [[-1e300, 1e300]]])(
    "a summary survives it (%#)",
    (values) => {
      const summary = new Summary().add(values);
      expect(allOf(Summary.fromJSON(throughText(summary)))).toEqual(allOf(summary));
      if (values.length === 2) expectClose(summary.kurtosis, 1, 1e-14);
      if (values.length > 0) expect([summary.min, summary.max]).toEqual([Math.min(...values), Math.max(...values)]);
    },
  );

  test.each(fixture("summary-format-1").saved)(
    "a summary of six numbers opens, with no min or max (%#)",
    ({ json, values }) => {
      const summary = Summary.fromJSON(json);
      expect([summary.count, ...momentsOf(summary)]).toEqual(values.map((value) => value ?? NaN));
      if (summary.count > 1)
        expect([summary.add(1).min, Summary.fromJSON(throughText(summary)).max]).toEqual([NaN, NaN]);
    },
  );

  test("a histogram survives it, and a broken one is refused", () => {
    const histogram = new Histogram({ min: 1, max: 9, bins: 5 }).add(data);
    const copy = Histogram.fromJSON(throughText(histogram));
    expect(copy.add(data)).toEqual(histogram.add(data));
    expect(() => Histogram.fromJSON({ ...throughText(histogram), counts: [1, -1] })).toThrow(/counts/);
  });
});
