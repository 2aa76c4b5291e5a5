// The normal and the exponential against their closed forms, with wrong samplers to show the test's power.

import { exponential, normal, Random } from "topfloor";
import { cdf as cdfOf, chiSquareTest, Summary } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { normalCdf } from "../../lib/theory/special/gamma.js";
import { ENGINES } from "../support/catalogue.js";
import { LEAST_P, zOf } from "../support/index.js";

const BINS = 2000;
const TRUTHS = {
  normal: { cdf: normalCdf, marks: [-5, -4, -3, 3, 4, 5] },
  exponential: { cdf: (x) => -Math.expm1(-x), marks: [7, 10, 13] },
};

/** The p-value of 2,000 equally likely bins, and the worst count beyond a mark, in sd. */
function judge(name, millions, fill) {
  const { cdf, marks } = TRUTHS[name];
  const counts = new Float64Array(BINS);
  const beyond = marks.map(() => 0);
  const [values, chances] = [new Float64Array(1e6), new Float64Array(1e6)];
  for (let round = 0; round < millions; round++) {
    fill(values);
    // The array form is ten times as fast, and quantiles.test.ts holds it to mpmath.
    if (name === "normal") cdfOf(normal(), values, { out: chances });
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      counts[Math.min(((name === "normal" ? chances[i] : cdf(x)) * BINS) | 0, BINS - 1)]++;
      if (Math.abs(x) > 3) for (let k = 0; k < marks.length; k++) beyond[k] += Number(x / marks[k] > 1);
    }
  }
  const z = Math.max(...marks.map((mark, k) => zOf(beyond[k], millions * 1e6, mark < 0 ? cdf(mark) : 1 - cdf(mark))));
  return { p: chiSquareTest(counts, new Array(BINS).fill(1)).pValue, z };
}

function expectTrue(distribution, millions, engine) {
  const rng = new Random(`fit ${distribution.name}`, { engine });
  const { p, z } = judge(distribution.name, millions, (values) => rng.fill(values, distribution));
  expect(p).toBeGreaterThan(LEAST_P);
  expect(z).toBeLessThan(5);
}

describe.each([
  [normal, ["marsaglia", "box-muller", "polar", "inversion"]],
  [exponential, ["marsaglia", "inversion"]],
])("%o", (make, others) => {
  test.each(["ziggurat", "etf"])("%s fits over 60 million draws", (method) => expectTrue(make({ method }), 60));
  test.each(others)("%s fits", (method) => expectTrue(make({ method }), 10));
  test.each(ENGINES.slice(1))("fits on %s", (engine) => expectTrue(make(), 10, engine));
  test.each(["ziggurat", "etf"])(
    "%s fits with few layers, where wedges and tails weigh most, and with 32 bits",
    (method) => {
      expectTrue(make({ method, layers: 4 }), 10);
      expectTrue(make({ method, layers: 128, bits: 32 }), 10);
    },
  );
});

describe("the test has power", () => {
  const spoilt = (spoil) => {
    const rng = new Random("power");
    return judge("normal", 30, (values) => spoil(rng.fill(values, normal())));
  };
  const each = (f) => (values) => {
    for (let i = 0; i < values.length; i++) values[i] = f(values[i], i);
  };

  test("against an sd that is 0.4% too large", () => expect(spoilt(each((x) => x * 1.004)).p).toBeLessThan(LEAST_P));
  test("against a missing quarter of the tail", () =>
    expect(spoilt(each((x, i) => (x > 4 && i % 4 === 0 ? 0 : x))).z).toBeGreaterThan(5));
  test("against one empty wedge", () =>
    expect(spoilt(each((x) => (x > 1 && x < 1.0004 ? x - 1 : x))).p).toBeLessThan(LEAST_P));
});

test("a central-limit sum has the moments of its closed form, and is told from a normal", () => {
  const rng = new Random("clt");
  const summary = new Summary().add(rng.fill(new Float64Array(4e6), normal({ method: "clt" })));
  expect(Math.abs(summary.sd - 1)).toBeLessThan(0.0016);
  expect(Math.abs(summary.kurtosis - (3 - 1.2 / 12))).toBeLessThan(0.011);
  expect(judge("normal", 4, (values) => rng.fill(values, normal({ method: "clt" }))).z).toBeGreaterThan(5);
});
