/** Every other export and method that draws or computes. A row's name starts with the one that it times. */
import * as t from "topfloor";
import * as compat from "topfloor/compat";
import * as d3 from "topfloor/d3";
import * as stats from "topfloor/stats";
import { time } from "../../lib/cli/bench/timing.js";
import { CROSSED_SIZES, crossedRows, LEAVES, type Row, type Rows } from "./crossed.js";
import { strictRows } from "./strict.js";

type Any = t.Distribution<number | number[]>;

const SIZES = [20, 20_000];
/** For the groups whose rows are each one call over an array. */
const ARRAY_SIZES = [10, 100, 1000, 10_000, 100_000, 1_000_000];

export function sizesOf(group: string): number[] {
  return group.startsWith("around ")
    ? CROSSED_SIZES
    : ["arrays", "picks", "statistics"].includes(group)
      ? ARRAY_SIZES
      : SIZES;
}

const count = (n: number): number[] => Array.from({ length: n }, (_: unknown, i: number): number => i);
const bumps = (n: number): number[] => count(n).map((i: number): number => 2 + Math.sin(i));
const normals = (n: number): Float64Array => new t.Random(2).fill(new Float64Array(n), t.normal());
const uniforms = (n: number): Float64Array => new t.Random(2).fill(new Float64Array(n), t.uniform());
const tied = (size: number): number[] =>
  count(size * size).map((i: number): number => (i % (size + 1) === 0 ? 1 : 0.3));
const bell = (x: number): number => Math.exp((-x * x) / 2);
const gammas = (size: number): t.Distribution[] =>
  count(size).map((i: number): t.Distribution => t.gamma({ shape: 1 + i }));

/** n calls of what `make` returns. The row's result is that of the last. */
function calls(make: (rng: t.Random, n: number) => (i: number) => unknown): Row {
  return (n: number, rng: t.Random): (() => unknown) => {
    const call = make(rng, n);
    return (): unknown => {
      for (let i = 0; i < n - 1; i++) call(i);
      return call(n - 1);
    };
  };
}

/** One call on what `make` returns. */
function on<Input>(make: (n: number) => Input, call: (input: Input, rng: t.Random, n: number) => unknown): Row {
  return (n: number, rng: t.Random): (() => unknown) => call.bind(undefined, make(n), rng, n);
}

/** Distributions that are made from lists, each of about n numbers. */
const MODELS: Readonly<Record<string, (n: number) => () => Any>> = {
  categorical: (n: number): (() => Any) => t.categorical.bind(null, { weights: bumps(n) }),
  fromHistogram: (n: number): (() => Any) => t.fromHistogram.bind(null, { edges: count(n + 1), counts: bumps(n) }),
  fromTable: (n: number): (() => Any) => t.fromTable.bind(null, { x: count(n), density: bumps(n) }),
  fromSamples: (n: number): (() => Any) => t.fromSamples.bind(null, { values: normals(n) }),
  multinomial: (n: number): (() => Any) => t.multinomial.bind(null, { n: 5 * n, weights: bumps(n / 2) }),
  dirichlet: (n: number): (() => Any) => t.dirichlet.bind(null, { alpha: bumps(n / 2) }),
  multivariateNormal: (n: number): (() => Any) => t.multivariateNormal.bind(null, { covariance: tied(side(n)) }),
  "multivariateNormal by sds": (n: number): (() => Any) =>
    t.multivariateNormal.bind(null, { sd: bumps(side(n)), correlation: 0.3 }),
  "logNormal by its median": (): (() => Any) => t.logNormal.bind(null, { median: 40, high: 900, percentile: 99 }),
  joint: (n: number): (() => Any) =>
    t.joint.bind(null, { marginals: gammas(side(n)), correlation: tied(side(n)), df: 4 }),
  mixture: (n: number): (() => Any) => t.mixture.bind(null, { components: gammas(side(n)) }),
  truncated: (): (() => Any) => (): Any => t.truncated({ distribution: t.gamma({ shape: 2 }), min: 200 }),
  "truncated counts": (): (() => Any) => (): Any => t.truncated({ distribution: t.poisson({ mean: 3 }), min: 1 }),
  affine: (): (() => Any) => t.affine.bind(null, { distribution: t.gamma({ shape: 2 }), scale: -2 }),
  fromPdf: (): (() => Any) => (): Any => t.fromPdf(bell),
  fromQuantile: (): (() => Any) => (): Any => t.fromQuantile(Math.sqrt),
  rejection: (): (() => Any) =>
    t.rejection.bind(null, {
      pdf: bell,
      proposal: t.cauchy(),
      proposalPdf: (x: number): number => 1 / (1 + x * x),
      bound: 1.22,
    }),
};

function side(n: number): number {
  return n < 100 ? 4 : 100;
}

function modelRows(name: string): Rows {
  const made = (n: number): Any => MODELS[name](n)();
  const withOut = (n: number): [Any, Float64Array] => [made(n), new Float64Array(n)];
  const withProbabilities = (n: number): [t.Distribution, Float64Array] => [made(n) as t.Distribution, uniforms(n)];
  const isVector = /^(multi|dirichlet|joint)/.test(name);
  return {
    [`${name}, made`]: MODELS[name],
    [`${name}, fill`]: on(withOut, ([d, out]: [Any, Float64Array], rng: t.Random): unknown => rng.fill(out, d)),
    [`${name}, sample`]: on(made, (d: Any, rng: t.Random, n: number): unknown => {
      let value = rng.sample(d);
      const width = Array.isArray(value) ? value.length : 1;
      for (let drawn = width; drawn < n; drawn += width) value = rng.sample(d);
      return value;
    }),
    ...(!(isVector || /fromQuantile|rejection/.test(name)) && {
      [`quantile of ${name}`]: on(withProbabilities, ([d, p]: [t.Distribution, Float64Array]): unknown =>
        stats.quantile(d, p),
      ),
    }),
  };
}

function sobolOf(make: () => Any): Row {
  return on(
    (n: number): [t.Sobol, Float64Array] => [new t.Sobol(new t.Random(1), make()), new Float64Array(n)],
    ([points, out]: [t.Sobol, Float64Array]): unknown => points.seek(0).fill(out),
  );
}

const GENERATORS: Rows = {
  "Random, made and drawn from": calls(
    () =>
      (i: number): number =>
        new t.Random(i).normal(),
  ),
  "Random.stream": calls(
    (rng: t.Random) =>
      (i: number): number =>
        rng.stream(i).normal(),
  ),
  "Random.clone": calls((rng: t.Random) => (): number => rng.clone().normal()),
  "Random.seek": calls(
    (rng: t.Random) =>
      (i: number): number =>
        rng.seek(i * 7919).normal(),
  ),
  "Random.toJSON and Random.fromJSON": calls((rng: t.Random) => (): t.Random => t.Random.fromJSON(rng.toJSON())),
  "Random.fromSource": calls((): (() => number) => t.Random.fromSource(Math.random).sampler(t.normal())),
  "Random.random": calls((rng: t.Random) => (): number => rng.random()),
  "Random.uint32": calls((rng: t.Random) => (): number => rng.uint32()),
  "Random.sampler": calls((rng: t.Random): (() => number) => rng.sampler(t.gamma({ shape: 2 }))),
  rand: calls(() => (): number => t.rand()),
  "setSeed and a draw": calls(() => (i: number): number => {
    t.setSeed(i);
    return t.randn();
  }),
  "Random.stream of a Mersenne Twister": calls((): ((i: number) => number) => {
    const rng = new t.Random(1, { engine: "mt19937" });
    return (i: number): number => rng.stream(i).normal();
  }),
  randn: calls(() => (): number => t.randn()),
  parseSeed: calls(
    () =>
      (i: number): unknown =>
        t.parseSeed(`${i}`),
  ),
  "quantile and cdf, for a bound that changes": calls((rng: t.Random): ((i: number) => number) => {
    const life = t.weibull({ shape: 5, scale: 80 });
    return (i: number): number =>
      stats.quantile(life, stats.cdf(life, i % 90, { upper: true }) * (1 - rng.random()), { upper: true });
  }),
};

const skewed = t.gamma({ shape: 2.5 });

const ARRAYS: Rows = {
  "Random.fill": on(normals, (out: Float64Array, rng: t.Random): unknown => rng.fill(out, skewed)),
  "Random.fillEach": on(
    (n: number): Float64Array[] => [new Float64Array(n), Float64Array.from(bumps(n))],
    ([out, shape]: Float64Array[], rng: t.Random): unknown => rng.fillEach(out, t.gamma, { shape }),
  ),
  ...Object.fromEntries(
    (["pdf", "cdf", "quantile"] as const).map((name: "pdf" | "cdf" | "quantile"): [string, Row] => [
      `${name} of an array`,
      on(
        (n: number): Float64Array[] => [uniforms(n), new Float64Array(n)],
        ([x, out]: Float64Array[]): unknown => stats[name as "pdf"](skewed, x, { out }),
      ),
    ]),
  ),
  "Random.fill over streams": on(normals, (ids: Float64Array, rng: t.Random): unknown =>
    rng.fill(ids, skewed, { streams: ids }),
  ),
  "Sobol.seek and Sobol.fill": sobolOf(t.normal),
  "Random.fillAsync": on(normals, (out: Float64Array, rng: t.Random): unknown => rng.fillAsync(out, t.normal())),
  "Random.fillEach, by the user's maker": on(bumps, (shape: number[], rng: t.Random): unknown =>
    rng.fillEach(shape.slice(), (options: { shape: number }): t.Distribution => t.gamma(options), { shape }),
  ),
  "Random.fill of a plain array": on(bumps, (out: number[], rng: t.Random): unknown => rng.fill(out, t.normal())),
};

const PICKS: Rows = {
  "Random.shuffle": on(count, (items: number[], rng: t.Random): unknown => rng.shuffle(items)),
  "Random.shuffle of a typed array": on(normals, (items: Float64Array, rng: t.Random): unknown => rng.shuffle(items)),
  "Random.pick": calls((rng: t.Random, n: number) => rng.pick.bind(rng, n, undefined)),
  "Random.pick by weights": on(bumps, (weights: number[], rng: t.Random): unknown => rng.pick(weights, { weights })),
  "Random.pickMany, half": on(count, (all: number[], rng: t.Random, n: number): unknown => rng.pickMany(all, n / 2)),
  "Random.pickMany of 1e12": on(Number, (n: number, rng: t.Random): unknown => rng.pickMany(1e12, n)),
  "Random.pickMany, replacing": on(count, (all: number[], rng: t.Random, n: number): unknown =>
    rng.pickMany(all, n, { replace: true }),
  ),
  "Random.pickMany by weights": on(bumps, (weights: number[], rng: t.Random, n: number): unknown =>
    rng.pickMany(n, n / 2, { weights }),
  ),
  "Random.pickMany by weights, replacing": on(bumps, (weights: number[], rng: t.Random, n: number): unknown =>
    rng.pickMany(n, n, { weights, replace: true }),
  ),
  "WeightTree, made": on(bumps, (weights: number[]): unknown => new t.WeightTree(weights)),
  "WeightTree.toJSON": on(
    (n: number): t.WeightTree => new t.WeightTree(bumps(n)),
    (weights: t.WeightTree): unknown => weights.toJSON(),
  ),
  "WeightTree.get and WeightTree.set after a pick": calls((rng: t.Random, n: number): (() => unknown) => {
    const weights = new t.WeightTree(bumps(n));
    return (): unknown => weights.set(rng.pick(n, { weights }), 4 - weights.get(0) / 2);
  }),
};

const POINTS: Rows = {
  "Sobol, made": on(
    (n: number): Any => t.joint({ marginals: new Array(n / 2).fill(t.normal()) }),
    (d: Any, rng: t.Random): unknown => new t.Sobol(rng, d),
  ),
  "Sobol.fill of a joint": sobolOf(MODELS.joint(4)),
  "Sobol.fill of a multivariate normal": sobolOf(MODELS.multivariateNormal(4)),
  distributionFromJSON: on(
    (n: number): string => JSON.stringify(MODELS.categorical(n)()),
    (text: string): unknown => t.distributionFromJSON(text),
  ),
};

const { StrictRandom: _, ...PRESETS } = compat;

const sketchOf = (n: number): stats.QuantileSketch => new stats.QuantileSketch().add(normals(n));
const histogramOf = (bins: number): stats.Histogram => new stats.Histogram({ min: -4, max: 4, bins });

const STATISTICS: Rows = {
  sampleQuantile: on(normals, (values: Float64Array): unknown => stats.sampleQuantile(values, [0.05, 0.5, 0.95])),
  "Summary.add": on(normals, (values: Float64Array): unknown => new stats.Summary().add(values)),
  "Summary.add of single numbers": calls(() => stats.Summary.prototype.add.bind(new stats.Summary())),
  "Summary.merge, Summary.toJSON and Summary.fromJSON": calls((): (() => unknown) => {
    const part = new stats.Summary().add(normals(9));
    return (): unknown => stats.Summary.fromJSON(part.toJSON()).merge(part);
  }),
  "Summary.describe": calls(() => stats.Summary.prototype.describe.bind(new stats.Summary([1, 2]))),
  "QuantileSketch.add": on(normals, (values: Float64Array): unknown => new stats.QuantileSketch().add(values)),
  "QuantileSketch.add of single numbers": calls(() =>
    stats.QuantileSketch.prototype.add.bind(new stats.QuantileSketch()),
  ),
  "QuantileSketch.quantile": on(sketchOf, (sketch: stats.QuantileSketch): unknown =>
    sketch.quantile([0.05, 0.5, 0.95]),
  ),
  "QuantileSketch.merge, QuantileSketch.toJSON and QuantileSketch.fromJSON": on(
    sketchOf,
    (part: stats.QuantileSketch): unknown => stats.QuantileSketch.fromJSON(part.toJSON()).merge(part),
  ),
  "Histogram.add": on(normals, (values: Float64Array): unknown => histogramOf(20).add(values)),
  "Histogram.merge, Histogram.toJSON and Histogram.fromJSON": on(histogramOf, (part: stats.Histogram): unknown =>
    stats.Histogram.fromJSON(part.toJSON()).merge(part),
  ),
  chiSquareTest: on(bumps, (shares: number[]): unknown => stats.chiSquareTest(shares.map(Math.round), shares)),
  ksTest: on(normals, (values: Float64Array): unknown => stats.ksTest(values, t.normal())),
  collisionTest: on(uniforms, (values: Float64Array, _: t.Random, n: number): unknown =>
    stats.collisionTest(values, 64 * n),
  ),
  trace: on(Number, (n: number, rng: t.Random): unknown => stats.trace(rng, t.normal(), n)),
  tables: on(
    (n: number): t.Distribution => t.normal({ layers: 2 ** Math.min(Math.floor(Math.log2(n)), 14) }),
    stats.tables,
  ),
};

function rowsOver<Item>(prefix: string, items: Record<string, Item>, row: (item: Item, name: string) => Row): Rows {
  return Object.fromEntries(
    Object.entries(items).map(([name, item]: [string, Item]): [string, Row] => [prefix + name, row(item, name)]),
  );
}

const D3_PARAMETERS: Readonly<Record<string, number[]>> = { randomBinomial: [100, 0.3], randomInt: [1, 100] };

/** Each group has a process to itself. */
export const GROUPS: Readonly<Record<string, () => Rows>> = {
  ...Object.fromEntries(
    Object.keys(MODELS).map((name: string): [string, () => Rows] => [name, modelRows.bind(null, name)]),
  ),
  ...Object.fromEntries(
    Object.keys(LEAVES).map((name: string): [string, () => Rows] => [`around ${name}`, crossedRows.bind(null, name)]),
  ),
  arrays: (): Rows => ARRAYS,
  generators: (): Rows => GENERATORS,
  picks: (): Rows => PICKS,
  points: (): Rows => POINTS,
  statistics: (): Rows => STATISTICS,
  math: (): Rows => ({
    ...rowsOver(
      "math.",
      { ...t.math },
      (f: (x: number, y: number) => number): Row =>
        calls(
          () =>
            (i: number): number =>
              f(0.5 + i / 100, 1.5),
        ),
    ),
    ...rowsOver<unknown>(
      "an array, math.",
      { ...t.math },
      (f: unknown): Row => on(uniforms, (x: Float64Array): unknown => (f as typeof t.math.pow)(x, 1.5).at(0)),
    ),
  }),
  "strict presets": strictRows,
  presets: (): Rows =>
    rowsOver(
      "",
      PRESETS,
      (make: (seed: number) => t.Random): Row => calls((): (() => number) => make(1).sampler(t.normal())),
    ),
  d3: (): Rows =>
    rowsOver<unknown>(
      "",
      { ...d3 },
      (make: unknown, name: string): Row =>
        calls((): (() => number) => (make as (...all: number[]) => () => number)(...(D3_PARAMETERS[name] ?? [0.7, 2]))),
    ),
};

/** An async call is timed to its end, so the runs are awaited by hand. */
async function timeAwaited(n: number, run: () => unknown): Promise<number> {
  let least = Infinity;
  for (let round = 0; round < Math.min(200, 1e7 / n); round++) {
    const start = performance.now();
    await run();
    least = Math.min(least, performance.now() - start);
  }
  return (least * 1e6) / n;
}

/** A small run is repeated, so that the least time is not that of one which a cache happened to serve whole. */
function timeRepeated(n: number, run: () => unknown): number {
  const start = performance.now();
  run();
  const repeats = performance.now() - start < 2 ? Math.ceil(2048 / n) : 1;
  return time(repeats * n, (): number => {
    for (let i = 1; i < repeats; i++) run();
    return +!run();
  });
}

/** The ns that an element takes, by "row @ size". On a release, a row that it lacks is left out. */
export async function timeGroup(group: string, isRelease: boolean): Promise<Record<string, number>> {
  const found: Record<string, number> = {};
  for (const [name, row] of Object.entries(GROUPS[group]())) {
    for (const n of sizesOf(group).toReversed()) {
      try {
        const run = row(n, new t.Random(1));
        found[`${name} @ ${n}`] = name.includes("Async") ? await timeAwaited(n, run) : timeRepeated(n, run);
      } catch (error) {
        if (!isRelease) throw error;
      }
    }
  }
  return found;
}
