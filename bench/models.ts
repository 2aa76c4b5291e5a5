/** Wide, short models of measurements, constants and bounds, set-up included. A goal is against a065b72, with --release. */
import * as t from "topfloor";
import { cdf, pdf } from "topfloor/stats";
import type { Work } from "./arrays.js";

type Prepared = [values: number, run: () => number];
type Any = t.Distribution<number | number[]>;

function times<Item>(length: number, make: (i: number) => Item): Item[] {
  return Array.from({ length }, (_: unknown, i: number): Item => make(i));
}

/** The figure is in ms. */
function model(goal: number, length: number, make: () => Any): Work {
  return {
    goal,
    prepare(rng: t.Random): Prepared {
      const out = new Float64Array(length);
      return [1e6, (): number => rng.fill(out, make())[0]];
    },
  };
}

const constant = (x: number): t.Distribution => t.categorical({ values: [x] });
const measured = new t.Random(2).fill(new Float64Array(10_000), t.logNormal());

function tied(goal: number, size: number, rows: number, marginal: (i: number) => t.Distribution, by?: number): Work {
  const correlation = by === undefined ? by : times(size * size, (i: number): number => (i % (size + 1) ? by : 1));
  return model(goal, size * rows, (): Any => t.joint({ marginals: times(size, marginal), correlation }));
}

function asked(ask: typeof pdf, distribution: t.Distribution): Work {
  return {
    goal: 3,
    prepare(rng: t.Random): Prepared {
      const [x, out] = [rng.fill(new Float64Array(65536), distribution), new Float64Array(65536)];
      return [x.length, (): number => ask(distribution, x, { out })[0]];
    },
  };
}

function picks(goal: number, size: number, weights?: Float64Array): Work {
  const items = times(size, Number);
  return {
    goal,
    prepare: (rng: t.Random): Prepared => [
      size,
      (): number => rng.pickMany(items, size, { weights, replace: true })[0],
    ],
  };
}

const bins = { edges: times(1001, Number), counts: times(1000, (i: number): number => 2 + Math.sin(i)) };
const [gamma, beta] = [t.gamma({ shape: 2.5 }), t.beta({ alpha: 2, beta: 5 })];

export const MODELS: Readonly<Record<string, Work>> = {
  "100,000 from truncated samples, ms": model(
    10,
    1e5,
    (): Any => t.truncated({ distribution: t.fromSamples({ values: measured }), min: 0.5 }),
  ),
  "100,000 from a truncated histogram, ms": model(
    10,
    1e5,
    (): Any => t.truncated({ distribution: t.fromHistogram(bins), min: 100 }),
  ),
  "100,000 from a truncated mixture of 200 constants, ms": model(
    500,
    1e5,
    (): Any =>
      t.truncated({
        distribution: t.mixture({ components: times(200, (i: number): t.Distribution => constant(i / 4)) }),
        min: 1,
      }),
  ),
  "a risk register of 20 losses, 10,000 rows, ms": tied(
    2,
    20,
    10_000,
    (i: number): t.Distribution =>
      t.mixture({ components: [constant(0), t.logNormal({ mu: 8 + i / 10 })], weights: [9, 1] }),
    0.3,
  ),
  "200 correlated PERTs, 1,000 rows, ms": tied(
    2,
    200,
    1000,
    (i: number): t.Distribution => t.pert({ min: 1, mode: 2 + i / 100, max: 9 }),
    0.3,
  ),
  "200 gammas of one shape, 1,000 rows, ms": tied(
    10,
    200,
    1000,
    (i: number): t.Distribution => t.gamma({ shape: 2.5, scale: 1 + i }),
  ),
  "300 small categoricals, 2,000 rows, ms": tied(
    4,
    300,
    2000,
    (i: number): t.Distribution => t.categorical({ weights: [1, 2 + i / 100, 3] }),
  ),
  "1,000 correlated normals, 100 rows, ms": tied(
    1.5,
    1000,
    100,
    (i: number): t.Distribution => t.normal({ mean: i }),
    0.3,
  ),
  "pdf of a normal, ns": asked(pdf, t.normal()),
  "pdf of a gamma, ns": asked(pdf, gamma),
  "pdf of a beta, ns": asked(pdf, beta),
  "cdf of a gamma, ns": asked(cdf as typeof pdf, gamma),
  "cdf of a beta, ns": asked(cdf as typeof pdf, beta),
  "100,000 weighted picks with replacement, ns": picks(
    3,
    1e5,
    new t.Random(2).fill(new Float64Array(1e5), t.exponential()),
  ),
  "a bootstrap sample of 20,000, ns": picks(2, 20_000),
};
