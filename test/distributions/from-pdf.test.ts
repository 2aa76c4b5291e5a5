import { fromPdf, normal, Random } from "topfloor";
import { cdf, chiSquareTest, tables } from "topfloor/stats";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/catalogue.js";
import { DENSITIES, REFUSED } from "../support/densities.js";
import { binned, expectClose, expectSameBits, fixture, LEAST_P, sharesOf, zOf } from "../support/index.js";

const { probabilities, densities } = fixture("densities");
const functionOf = (expression) => new Function("x", `return ${expression}`);
const bell = (x) => Math.exp((-x * x) / 2);

/** The worst bin, in sd, and the chi-square p-value. */
function judge(values, quantiles, cumulative = probabilities) {
  const counts = binned(values, quantiles);
  const shares = sharesOf(cumulative);
  return {
    z: Math.max(...shares.map((share, i) => zOf(counts[i], values.length, share))),
    p: chiSquareTest(counts, shares).pValue,
  };
}

function expectFit(distribution, count, quantiles, cumulative) {
  const [values, fallback] = ["native", "js"].map((backend) =>
    new Random("densities", { backend }).fill(new Float64Array(count), distribution),
  );
  expectSameBits(fallback, values);
  const { z, p } = judge(values, quantiles, cumulative);
  expect(z).toBeLessThan(5);
  expect(p).toBeGreaterThan(LEAST_P);
  return values;
}

describe("the reference densities", () => {
  test.each(densities.filter((one) => !one.error))(
    "$name fits in every bin, on both backends",
    ({ pdf, options, quantiles }) => {
      const distribution = fromPdf(functionOf(pdf), options);
      expectFit(distribution, 1e7, quantiles);
      for (const [i, x] of quantiles.entries()) expectClose(cdf(distribution, x), probabilities[i], 1e-3);
    },
  );

  const causes = {
    "not integrable": /area is infinite/,
    negative: /negative, got .* at x = 3.1/,
    "no mass": /no mass found.*support or points/,
    "NaN inside the support": /NaN at x = -0/,
  };
  test.each(densities.filter((one) => one.error))("$name is refused", ({ name, pdf, options }) => {
    expect(() => fromPdf(functionOf(pdf), options)).toThrow(causes[name]);
  });

  test("the test has power against a tail cut at 4 sd, and a skew of 0.3%", () => {
    const spoilt = (pdf) => judge(new Random(1).fill(new Float64Array(1e7), fromPdf(pdf)), densities[0].quantiles);
    expect(spoilt((x) => (x < 4 ? bell(x) : 0)).z).toBeGreaterThan(5);
    expect(spoilt((x) => bell(x > 0 ? x * 0.994 : x)).p).toBeLessThan(LEAST_P);
  });
});

describe("other densities", () => {
  test.each(DENSITIES)("%s fits", (_, pdf, options, cdf) => {
    const [lowest, highest] = options.support ?? [-Infinity, Infinity];
    const distribution = fromPdf(pdf, options);
    // Edges come from another seed's draws; the chance of each bin comes from the closed form.
    const pilot = new Random("pilot").fill(new Float64Array(1e5), distribution).sort();
    const edges = [
      ...new Set(
        [2, 10, 100, 1000, ...Array.from({ length: 39 }, (_, i) => 2500 * (i + 1)), 99_000, 99_900, 99_990, 99_997].map(
          (i) => pilot[i],
        ),
      ),
    ].filter((x) => highest - x > 1e-12 || highest === 0);
    const values = expectFit(distribution, 2e6, edges, edges.map(cdf));
    expect(values.every((x) => x >= lowest && x <= highest)).toBe(true);
  });

  test.each(REFUSED)("%s is refused", (_, pdf, options, message) =>
    expect(() => fromPdf(pdf, options)).toThrow(message),
  );
});

test("cells have equal areas that waste little, and only misses call the function", () => {
  let calls = 0;
  const distribution = fromPdf((x) => {
    calls++;
    return bell(x);
  });
  const { layers } = tables(distribution);
  const slack = layers.map(
    ({ left, right, top }) => top / bell(left * right < 0 ? 0 : Math.min(Math.abs(left), Math.abs(right))),
  );
  expect(Math.min(...slack)).toBeGreaterThan(1);
  expect(Math.max(...slack)).toBeLessThan(1.005);
  // About 70,000 of them are the search for other modes.
  expect(calls).toBeLessThan(100_000);
  calls = 0;
  new Random(1).fill(new Float64Array(1e6), distribution);
  expect(calls).toBeLessThan(10_000);
});

describe.each(ENGINES)("while sampling on %s", (engine) => {
  let behave = bell;
  const distribution = fromPdf((x) => behave(x), { layers: 4 });
  const expectUndone = async (misbehave, message) => {
    const rng = new Random(1, { engine });
    rng.sample(normal({ method: "polar" }));
    const before = JSON.stringify(rng);
    behave = (x) => misbehave(x, rng);
    for (const length of [15, 50_000]) expect(() => rng.fill(new Float64Array(length), distribution)).toThrow(message);
    await expect(rng.fillAsync(new Float64Array(50_000), distribution)).rejects.toThrow(message);
    behave = bell;
    expect(JSON.stringify(rng)).toBe(before);
  };

  test("the function's error reaches the caller, and the generator is as before", () =>
    expectUndone(() => {
      throw new SyntaxError("mine");
    }, SyntaxError));
  test("a value above the envelope throws", () => expectUndone(() => 50, /left the envelope.*points/));
  test("a NaN throws", () => expectUndone(() => NaN, /NaN at x/));
  test("using the same generator inside the function throws", () =>
    expectUndone((_, rng) => rng.normal(), /must not be used by a function/));

  test("another generator inside the function disturbs nothing", () => {
    const expected = new Random(1, { engine }).fill(new Float64Array(2000), distribution);
    const [other, inner] = [new Random(2), fromPdf(bell, { layers: 8 })];
    behave = (x) => other.fill(new Float64Array(300), inner) && bell(x);
    expectSameBits(new Random(1, { engine }).fill(new Float64Array(2000), distribution), expected);
    behave = bell;
  });
});
