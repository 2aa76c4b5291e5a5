// A shortcut with too small a margin would silently change released values. So each is held against its defining formula
// where they are most likely to differ: on both sides of every step of the cdf, and of every acceptance boundary.
import { binomial, poisson, Random, uniform } from "topfloor";
import { describe, expect, test } from "vitest";
import { geometricAt } from "../../lib/distributions/geometric.js";
import { nextDown, nextUp } from "../../lib/math/bits.js";
import { exp, log } from "../../lib/math/elementary.js";
import { log1p } from "../../lib/math/power.js";
import { floatsAround } from "../../lib/math/search.js";
import { searchExactly } from "../../lib/samplers/count-inversion.js";
import {
  cornishFisher,
  expansionMargin,
  roughExp,
  roughHazard,
  roughQuantile,
} from "../../lib/samplers/count-shortcuts.js";
import { drawBinomial, drawPoisson } from "../../lib/samplers/counts.js";
import { heightOf, isUnderHeight } from "../../lib/samplers/transformed-rejection.js";
import * as urn from "../../lib/samplers/urn.js";
import { CORES, expectSameBits } from "../support/index.js";

function geometricGrid(from, to, count) {
  return Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
}

/** Points on both sides of x: the neighbouring floats, and others on the scale of each margin. */
const beside = (x) => [
  nextDown(x),
  x,
  nextUp(x),
  ...[1e-10, 3e-7, 2e-6, 1e-4, 3e-3].flatMap((d) => [x * (1 - d), x * (1 + d)]),
];

/** A Poisson (p = 0) or a binomial, as the definition sees it. */
function countOf(mean, p) {
  const n = p === 0 ? 0 : Math.ceil(mean / p);
  const own = p === 0 ? 0 : mean / n;
  const odds = own / (1 - own);
  return p === 0
    ? { mean, n, p, first: exp(-mean), a: 0, b: mean }
    : { mean: n * own, n, p: own, first: exp(n * log1p(-own)), a: -odds, b: (n + 1) * odds };
}

function stepsOf({ first, a, b }) {
  const steps = [];
  for (let k = 1, term = first, sum = term; sum < 1 - 1e-9; term *= a + b / k++, sum += term) steps.push(sum);
  return steps;
}

const PS = [0, 1e-9, 1e-3, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5];

test("the rough elementary functions are within their stated errors", () => {
  for (const x of geometricGrid(1e-9, 9, 3000)) expect(Math.abs(roughExp(-x) / Math.exp(-x) - 1)).toBeLessThan(5e-8);
  for (const p of geometricGrid(1e-14, 0.75, 3000))
    expect(Math.abs(roughHazard(p) / -Math.log1p(-p) - 1)).toBeLessThan(p > 0.5 ? 1e-4 : 3.5e-8 * p + 1e-15);
});

describe.each(PS)("inversion with p = %s", (p) => {
  test("the Cornish-Fisher expansion uses under half of its margin at every step", () => {
    let worst = 0;
    for (const count of geometricGrid(6, 128, 1500).map((mean) => countOf(mean, p))) {
      const sd = Math.sqrt(count.mean * (1 - count.p));
      stepsOf(count).forEach((u, k) => {
        const z = roughQuantile(u);
        const used = Math.abs(cornishFisher(z, count.mean, count.p, sd) - (k + 1)) / expansionMargin(z, sd);
        if (used > worst) worst = used;
      });
    }
    expect(worst).toBeGreaterThan(0.1);
    expect(worst).toBeLessThan(0.5);
  });

  test("a draw is the defining search's, on both sides of every step and between them", () => {
    const wrong = [];
    for (const count of [...geometricGrid(1e-12, 0.1, 40), ...geometricGrid(0.1, 127.9, 260)].map((mean) =>
      countOf(mean, p),
    )) {
      const { mean, n, first, a, b } = count;
      const spread = Array.from({ length: 64 }, (_, i) => i / 64);
      for (const u of [
        ...stepsOf(count)
          .filter((step) => step > 1e-4)
          .flatMap(beside),
        ...spread,
      ]) {
        if (u >= 1 - 1e-10) continue;
        const source = { uniform: () => u };
        const k = p === 0 ? drawPoisson(source, 0, mean, 128) : drawBinomial(source, 0, n, count.p, 128);
        if (k !== searchExactly(u, first, a, b, 400)) wrong.push({ ...count, u });
      }
    }
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});

test.each([0, 0.03, 0.5])(
  "the kernels' shortcuts agree with the definition where a step meets the uniform, for p = %s",
  (p) => {
    // A kernel's uniforms cannot be chosen. So each element's parameter is moved until a step lies at its uniform.
    const length = 6000;
    const uniforms = new Random(3).fill(new Float64Array(length), uniform());
    const means = geometricGrid(0.01, 100, length);
    const ns = means.map((mean) => (p === 0 ? 1 : Math.ceil(mean / p) + 1));
    const defined = (i, x) =>
      p === 0
        ? searchExactly(uniforms[i], exp(-x), 0, x, 400)
        : searchExactly(uniforms[i], exp(ns[i] * log1p(-x)), -x / (1 - x), (ns[i] + 1) * (x / (1 - x)), 400);
    const pairs = means.map((mean, i) => {
      const [low, high] = p === 0 ? [mean / 2, mean * 1.25 + 2] : [p / 2, Math.min(1.2 * p, 0.5)];
      const top = defined(i, high);
      return floatsAround(low, high, (x) => defined(i, x) >= top);
    });
    for (const side of [0, 1]) {
      const parameters = pairs.map((pair) => pair[side]);
      const expected = parameters.map((x, i) => defined(i, x));
      for (const backend of CORES) {
        const [rng, out] = [new Random(3, { backend }), new Float64Array(length)];
        if (p === 0) rng.fillEach(out, poisson, { mean: parameters });
        else rng.fillEach(out, binomial, { n: ns, p: parameters });
        expectSameBits(out, expected, backend);
      }
    }
    expect(pairs.filter(([low, high], i) => defined(i, low) < defined(i, high)).length).toBeGreaterThan(length / 3);
  },
);

test("a geometric is the defining floor, on both sides of its steps", () => {
  const wrong = [];
  for (const p of [...geometricGrid(1e-14, 0.3, 300), ...geometricGrid(0.3, 1, 300)]) {
    const scale = -1 / log1p(-p);
    for (const e of geometricGrid(0.01, 45, 40).flatMap((x) => beside(p === 1 ? x : Math.ceil(x * scale) / scale)))
      if (geometricAt(e, p) !== 1 + Math.floor(scale * e)) wrong.push({ p, e });
  }
  expect(wrong.slice(0, 3)).toEqual([]);
});

test.each([0, 1e-6, 0.1, 0.5])(
  "the full test of PTRS and BTRS gives the exact verdict at its boundary, for p = %s",
  (p) => {
    const wrong = [];
    for (const { mean, n, p: own } of geometricGrid(24, p === 0 ? 1e15 : 4e15 * p, 150).map((one) => countOf(one, p))) {
      const sd = Math.sqrt(mean * (1 - own));
      const b = (p > 0 ? 1.15 : 0.931) + 2.53 * sd;
      for (let t = -13; t <= 13; t += 0.2) {
        const k = Math.floor(mean + t * sd);
        const limit = heightOf(k, mean, n, own, sd, b) * 1.7;
        for (const v of [
          0,
          0.5,
          ...beside(limit),
          ...[0.8, 0.9, 0.97, 1.03, 1.1, 1.25].map((factor) => factor * limit),
        ])
          if (isUnderHeight(v, 1.7, k, mean, n, own, sd, b) !== v < limit) wrong.push({ mean, k, v });
      }
    }
    expect(wrong.slice(0, 3)).toEqual([]);
  },
);

describe("the hypergeometric", () => {
  const rng = new Random("urns");
  const urns = geometricGrid(2, 9e15, 6000).map((size, i) => {
    const total = Math.floor(i % 2 ? size : 2 + (i % 700));
    const half = (x) => Math.min(Math.floor(x), Math.floor(total / 2));
    const marked = half(i % 3 ? total ** rng.random() : total / 2 - rng.integer(2));
    return [marked, half(i % 5 ? (total / (marked + 1)) * 10 ** rng.uniform(-1, 4) : total), total];
  });

  test("inversion gives the defining count or none, on both sides of every step", () => {
    const [small, wrong] = [urns.filter((one) => urn.isInverted(...one)), []];
    for (const one of small) {
      let term = urn.probabilityOfNone(...one);
      expect(Math.abs(urn.roughProbabilityOfNone(...one) / term - 1), `${one}`).toBeLessThan(2e-7);
      for (let k = 1, sum = term; sum < 0.9999; term *= urn.overlapRatio(k++, ...one), sum += term)
        for (const u of sum > 1e-4 ? [sum - 1.5e-6, sum, sum + 1.5e-6] : []) {
          const rough = urn.roughOverlapAt(u, ...one);
          if (rough !== (u === sum ? -1 : urn.overlapAt(u, ...one))) wrong.push({ one, u });
        }
    }
    expect(small.length).toBeGreaterThan(3000);
    expect(wrong.slice(0, 3)).toEqual([]);
  });

  test("rejection gives the exact verdict at its boundary", () => {
    const [large, wrong] = [urns.filter((one) => !urn.isInverted(...one)), []];
    for (const one of large) {
      const mean = (one[0] / one[2]) * one[1];
      const peak = urn.logProbability(urn.modeOf(...one), ...one);
      for (let t = -6; t <= 6; t += 0.75) {
        const k = Math.floor(mean + t * Math.sqrt(mean / 2));
        const level = urn.logProbability(k, ...one);
        for (const height of [
          ...beside(exp((level - peak) / 2)),
          ...[0.98, 0.99, 1.01, 1.02].map((x) => x * exp((level - peak) / 2)),
        ])
          if (urn.isUnderMountain(height, k, ...one) === level < peak + 2 * log(height)) wrong.push({ one, k, height });
      }
    }
    expect(large.length).toBeGreaterThan(1000);
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});
