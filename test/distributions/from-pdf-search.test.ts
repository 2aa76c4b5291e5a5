// Mass that a scan alone would miss, and valid densities that a strict reading would refuse.
import { fromPdf, poisson, Random } from "topfloor";
import { cdf, moments } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { expectClose, expectSameBits, fitToCurve, LEAST_P, zOf } from "../support/index.js";
import { bell, bells, bins, noiseAt, practicalDensities } from "../support/practical-densities.js";

const { exp, floor, log } = Math;
const COUNT = 400_000;
const draws = (distribution, backend = undefined) =>
  new Random("search", { backend }).fill(new Float64Array(COUNT), distribution);
const expectShare = (values, test, share) => expect(zOf(values.filter(test).length, COUNT, share)).toBeLessThan(4.4);
const UNIT = { support: [0, 1] };
/** The cap on a survey. */
const MOST_CALLS = 2_000_000;
const HALF_LINE = { support: [0, Infinity] };

test.each(practicalDensities(3))("$name fits", ({ pdf, options, edges, cdf }) => {
  expect(fitToCurve(draws(fromPdf(pdf, options)), edges, cdf)).toBeGreaterThan(LEAST_P);
});

describe("mass far from where the scan looks", () => {
  test.each([{}, HALF_LINE])("three bins, with %o", (options) => {
    const distribution = fromPdf((x) => +[10, 500, 900].includes(floor(x)), options);
    const values = draws(distribution);
    for (const bin of [10, 500, 900]) expectShare(values, (x) => floor(x) === bin, 1 / 3);
    expectSameBits(draws(distribution, "js"), values);
  });

  test.each([
    ["two spectral lines", (x) => bell(x, 588.995, 0.02) + bell(x, 589.592, 0.02), 589.3, 0.5],
    ["a far mode", (x) => bell(x, 0, 50) + bell(x, 1e6, 50), 5e5, 0.5],
    ["a box 30,000 widths away", (x) => +((x >= 0 && x < 1) || (x >= 29_990 && x < 29_991)), 2, 0.5],
    [
      "a chain of modes, each in reach of the last",
      bells([0, 1, 2, 3].map((i) => [1, i * 60_001, 1])).pdf,
      150_000,
      0.25,
    ],
    ["a far mode over a heavy tail", (x) => 1 / (1 + x * x) + 1 / (1 + (x - 40_000) ** 2), 20_000, 0.5],
  ])("%s", (_, pdf, cut, share) => expectShare(draws(fromPdf(pdf)), (x) => x > cut, share));

  test("a far mode of a logarithm that is 0 between them", () => {
    const distribution = fromPdf((x) => log(bell(x, 0, 1) + bell(x, 20_000, 1)), { log: true });
    expectShare(draws(distribution), (x) => x > 10_000, 0.5);
  });

  test("lines on a floor", () => {
    const distribution = fromPdf((x) => (floor(x) % 97 === 50 ? 100 : 1), { support: [0, 5000] });
    expectShare(draws(distribution), (x) => floor(x) % 97 === 50, 5200 / 10_148);
  });

  test.each([0.1, 0.5])("10,000 unit bins, of which a share of %d are 1", (p) => {
    const rng = new Random("bins");
    const heights = Array.from({ length: 10_000 }, () => rng.bernoulli(p));
    const values = draws(fromPdf(bins(heights, 0, 1).pdf, { support: [0, 10_000] }));
    expect(new Set(values.map(floor))).toEqual(new Set([...heights.keys()].filter((i) => heights[i] > 0)));
    expect(fitToCurve(values, bins(heights, 0, 1).edges, bins(heights, 0, 1).cdf)).toBeGreaterThan(LEAST_P);
  });

  test("mass that cannot be bounded is refused, with the cure", () => {
    expect(() => fromPdf((x) => +(floor(x) % 10 === 0), { support: [0, 400_000] })).toThrow(/fromHistogram/);
  });

  test("the search refuses nothing, wherever the function fails", () => {
    let calls = 0;
    const known = new Set();
    fromPdf((x) => known.add(x) && bell(x, 0, 1));
    const isFar = (x) => Math.abs(x) > 1000 && Math.abs(x) < 70_000;
    const failing = (x) => {
      // The scan's own places come first.
      if (++calls > 12_000 && isFar(x)) throw new Error("out of range");
      return bell(x, 0, 1);
    };
    expect([...known].filter(isFar).length).toBeGreaterThan(50_000);
    expectSameBits(draws(fromPdf(failing)), draws(fromPdf((x) => bell(x, 0, 1))));
  });
});

describe("valid densities", () => {
  const ramp = (x) => (x < 0.3 ? 0.7 + (x - 0.1) * (-0.7 / (0.3 - 0.1)) : -1e-17);
  const table = [3, 0, 5, 1];
  const strict = (x) => {
    if (x <= 0 || x >= 1) throw new RangeError("outside");
    return x;
  };
  test.each([
    ["a polynomial that rounds below 0", (x) => 30 * x ** 2 - 60 * x ** 3 + 30 * x ** 4, UNIT, 0.25, 0.103515625],
    ["exponentials that cancel", (x) => exp(-x) - 2 * exp(-2 * x) + exp(-3 * x), HALF_LINE, 1, (1 - exp(-1)) ** 3],
    ["a table that ramps to 0", ramp, { support: [0.1, 1] }, 0.2, 0.75],
    ["a table that is undefined at its end", (x) => table[floor(x)], { support: [0, 4] }, 2.5, 5.5 / 9],
    [
      "one whose index rounds up near its end",
      (x) => table[floor((x + 1000) / 250)],
      { support: [-1000, 0] },
      -375,
      5.5 / 9,
    ],
    ["a function that throws at its ends", strict, UNIT, 0.5, 0.25],
    [
      "a tail that is cut far out",
      (x) => (x < 1e33 ? x ** -1.5 : 0),
      { support: [1e30, Infinity] },
      4e30,
      0.5 / (1 - 1e3 ** -0.5),
    ],
    ["a huge box", (x) => +(x < 1e40), HALF_LINE, 2.5e39, 0.25],
    ["noise of 1e-4", (x) => 1 + 1e-4 * noiseAt(x), UNIT, 0.25, 0.25],
    ["a flat subnormal", () => 1e-322, UNIT, 0.25, 0.25],
  ])("%s", (_, pdf, options, x, share) => {
    const distribution = fromPdf(pdf, options);
    expectShare(draws(distribution), (value) => value <= x, share);
    expectClose(cdf(distribution, x), share, 1e-5);
  });

  test("a log posterior with rounding noise, in few calls", () => {
    const counts = new Random("counts").fill(new Float64Array(1000), poisson({ mean: 1e6 }));
    let calls = 0;
    const posterior = (x) => {
      calls++;
      const logarithm = log(x);
      let total = 0;
      for (const n of counts) total += n * logarithm - x;
      return total;
    };
    const distribution = fromPdf(posterior, { ...HALF_LINE, log: true });
    expect(calls).toBeLessThan(MOST_CALLS / 4);
    // A gamma, of shape 1 + the counts' sum and rate 1,000.
    const shape = counts.reduce((a, b) => a + b, 1);
    expectShare(draws(distribution), (x) => x < (shape - Math.sqrt(shape)) / 1000, 0.158655);
    expectClose(moments(distribution).sd, Math.sqrt(shape) / 1000, 1e-4);
  });
});

test.each([
  ["a subnormal peak", (x) => exp(-743 - (x * x) / 2), {}, /log: true/],
  ["a real negative", (x) => x - 1e-6, UNIT, /must not be negative/],
  ["a forgotten half-line", (x) => exp(-x), {}, /support/],
  ["a forgotten interval", (x) => Math.sqrt(1 - x * x), {}, /support/],
  ["a table without its support", (x) => [1, 2][floor(x)], {}, /undefined.*support/],
  ["a function that throws inside", (x) => (x > 0.5 ? JSON.parse("") : 1), UNIT, SyntaxError],
])("%s is refused", (_, pdf, options, message) => expect(() => fromPdf(pdf, options)).toThrow(message));

test("much noise is refused as noise, in few calls", () => {
  let calls = 0;
  expect(() => fromPdf((x) => ++calls && bell(x, 0, 1) * (1 + 0.01 * noiseAt(x)))).toThrow(/noise must be at most/);
  expect(calls).toBeLessThan(MOST_CALLS / 10);
});
