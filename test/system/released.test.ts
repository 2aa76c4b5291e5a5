// The same programs on released commits, built from git history, and on the working tree.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as current from "topfloor";
import * as currentCompat from "topfloor/compat";
import * as currentStats from "topfloor/stats";
import { beforeAll, expect, test } from "vitest";
import { check } from "../cross/check.js";
import { build, chooser, hasTheory, leaf, nest, WRAPPERS } from "../cross/models.js";
import { counts, cut, piecewise } from "../cross/oracle.js";
import { ENGINES, hash, PRESETS, releasedCatalogue, widthOf } from "../support/catalogue.js";
import { BACKENDS, binned, fitToCurve, LEAST_P, output, ROOT, scratchFolder, sharesOf, zOf } from "../support/index.js";
import { ROWS } from "../support/named.js";
import { practicalDensities } from "../support/practical-densities.js";

const folder = scratchFolder();
const now = { t: current, compat: currentCompat, stats: currentStats, all: Object.values(releasedCatalogue(current)) };
/** Three releases. The oldest has faults that the crossing checks must find. The middle one allows other covariances than the last. */
let [old, middle, last] = [now, now, now];

/** Only the last release is built with its addon, which takes most of the time. The others use their WebAssembly. */
async function built(commit, flags = [], hasAddon = false) {
  const cwd = join(folder, commit);
  output("sh", ["-c", `mkdir "${cwd}" && git archive ${commit} | tar -x -C "${cwd}"`]);
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  // It builds with what is installed here, and must not install its peers over that.
  const manifest = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ ...manifest, devDependencies: {} }));
  output(process.execPath, ["scripts/setup.js", ...flags], {
    cwd,
    env: hasAddon ? { CXXFLAGS: "-O1" } : { CXX: "false" },
  });
  const [t, compat, stats] = await Promise.all(
    ["index", "compat", "stats"].map((name) => import(join(cwd, `dist/esm/${name}.js`))),
  );
  expect(t.backend().kernel).toBe(hasAddon ? current.backend().kernel : "wasm");
  return { t, compat, stats, all: Object.values(releasedCatalogue(t)) };
}

beforeAll(async () => {
  [old, middle, last] = [
    await built("a065b72"),
    await built("9ad6122", ["--brief"]),
    await built("dc1f61f", ["--brief"], true),
  ];
  expect(() => old.t.exponential({ rate: 0 })).toThrow(RangeError);
  expect([middle.t.setSeed, last.stats.QuantileSketch]).toEqual([undefined, undefined]);
});

test("every export and method is still there", () => {
  for (const part of ["t", "compat", "stats"])
    expect(Object.keys(now[part])).toEqual(expect.arrayContaining(Object.keys(last[part])));
  const members = ({ t }) => Object.getOwnPropertyNames(t.Random.prototype);
  expect(members(now)).toEqual(expect.arrayContaining(members(last)));
});

const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i)).flat();

/** Each takes a generator, a length, a distribution and the library, and gives values. Fills hold whole rows. */
const CALLS = {
  single: (rng, n) => times(n, (i) => rng[["normal", "random", "exponential", "uint32"][(i * (n % 5)) % 4]]()),
  scaled: (rng, n) => times(n, (i) => rng.normal(i, 2) + rng.exponential(i + 1)),
  sample: (rng, n, one) => times(n, () => rng.sample(one)),
  inTurn: (rng, n, one, { all }) => times(n, (i) => rng.sample(i % 3 ? all[(n + (i % 7)) % all.length] : one)),
  changing: (rng, n, _, { t }) =>
    times(n % 300, (i) =>
      [
        t.gamma({ shape: 0.1 + i / 9 }),
        t.beta({ alpha: 0.2 + i, beta: 0.7 }),
        t.poisson({ mean: i }),
        t.binomial({ n: 5 * i, p: (i % 11) / 10 }),
        t.integer({ max: i + 1 }),
        t.truncatedNormal({ min: i / 50 - 2, max: i / 40 }),
      ].map((one) => rng.sample(one)),
    ),
  fill: (rng, n, one) => rng.fill(new Float64Array(3 * n * widthOf(one)), one),
  float32: (rng, n, one) => rng.fill(new Float32Array(n * widthOf(one)), one),
  plain: (rng, n, one) => rng.fill(new Array(n * widthOf(one)).fill(0), one),
  integers: (rng, n, _, { t }) => rng.fill(new Int32Array(n), t.integer({ min: -n, max: 1e9 })),
  shuffle: (rng, n) => rng.shuffle(n % 2 ? times(n, (i) => i) : Int32Array.from(times(n, (i) => i))),
  direct: (rng, n) =>
    times(n % 300, (i) => [
      rng.uniform(-i, 1),
      rng.integer(i + 1),
      rng.bernoulli(i / 300),
      rng.logNormal(i / 100, 2),
      rng.gamma(0.1 + i / 9, 3),
      rng.beta(0.2 + i, 0.7),
      rng.poisson(i),
      rng.binomial(5 * i, (i % 11) / 10),
      rng.truncatedNormal(0, 1, i / 50 - 2, i / 40),
    ]),
  picks(rng, n) {
    const weights = times(n + 1, (i) => (i % 5 === 4 ? 0 : [1, 1e-300, 1e308][n % 3] / (1 + i)));
    return [
      rng.pick(n + 1),
      rng.pick(weights, { weights }),
      ...[1e12, n, 9 * n].flatMap((size) => rng.pickMany(size, n)),
      ...rng.pickMany(weights, n, { replace: true }),
      ...[true, false].flatMap((replace) => rng.pickMany(n + 1, n >> 1, { weights, replace })),
    ];
  },
  each(rng, n, one, { t }) {
    if (widthOf(one) > 1 || /^(from[PQ]|rej|multi|diri)/.test(one.name)) return [];
    const { name, ...options } = one;
    // One parameter takes values from its own up, which keeps them all in order.
    const key = ["max", "n", "good", "kappa", "shape", "df", "df1", "alpha", "sd", "mean", "scale"].find(
      (own) => Math.abs(options[own]) < 1e11,
    );
    if (key !== undefined) options[key] = times(n, (i) => options[key] + (i % 50) ** 2);
    return rng.fillEach(new (n % 2 ? Float64Array : Array)(n), t[name], options);
  },
  clone: (rng) => [rng.clone().normal()],
  seek: (rng, n) => (rng.toJSON().engine === ENGINES[0] ? [rng.seek(n ** 4).normal(), rng.stream(n).random()] : []),
};
const MAKERS = [
  ...[...ENGINES, ENGINES[0], ENGINES[0]].map(
    (engine) =>
      ({ t }, seed, backend) =>
        new t.Random(seed, { engine, backend }),
  ),
  ...[...PRESETS, "numpyDefaultRng"].map(
    (preset) =>
      ({ compat }, seed, backend) =>
        compat[preset](seed, { backend }),
  ),
];

test.each(BACKENDS)("any program gives the same values and states on %s, and the release's states open", (backend) => {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(CALLS)),
    fc.oneof(fc.nat(20), fc.nat(1500)),
    fc.nat(now.all.length - 1),
    fc.boolean(),
  );
  const property = fc.property(
    fc.constantFrom(...MAKERS),
    fc.nat(),
    fc.array(step, { minLength: 6 }),
    (make, seed, steps) => {
      const release = [old, middle, last, last][seed % 4];
      const before = make(release, seed, "auto");
      let after = make(now, seed, backend);
      for (const [call, n, which, isRestored] of steps) {
        expect(hash(CALLS[call](after, n, now.all[which], now))).toBe(
          hash(CALLS[call](before, n, release.all[which], release)),
        );
        expect(after.position).toBe(before.position);
        if (isRestored) {
          expect(after.toJSON()).toEqual(before.toJSON());
          after = current.Random.fromJSON(JSON.parse(JSON.stringify(before)), { backend });
        }
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

const drawsOf = ({ t }, make, count) => new t.Random(1).fill(new Float64Array(count), make(t));

function releasedDraws(make, count) {
  try {
    return drawsOf(old, make, count);
  } catch {
    return undefined;
  }
}

/** Whether the release throws, fails a fit, draws from an empty bin, or has a bin that is more than 7 sd off. */
function isReleaseWrong(make, { edges, fineEdges = edges, cdf }, count) {
  const values = releasedDraws(make, count);
  if (values === undefined || fitToCurve(values, edges, cdf) < LEAST_P) return true;
  const sorted = fineEdges.toSorted((a, b) => a - b);
  const tallies = binned(values, sorted);
  return sharesOf(sorted.map(cdf)).some((share, i) =>
    share === 0 ? tallies[i] > 50 : share * count > 50 && zOf(tallies[i], count, share) > 7,
  );
}

test("of 300 densities, all are right, and each that the release samples rightly keeps its values", () => {
  let kept = 0;
  for (const density of practicalDensities(25)) {
    const { name, pdf, options, edges, cdf } = density;
    const make = (t) => t.fromPdf(pdf, options);
    const [before, after] = [releasedDraws(make, 1e5), drawsOf(now, make, 1e5)];
    expect.soft(fitToCurve(after, edges, cdf), name).toBeGreaterThan(LEAST_P);
    if (before === undefined) continue;
    if (hash(before) === hash(after)) kept++;
    else
      expect
        .soft(
          [2e5, 1e7].some((count) => isReleaseWrong(make, density, count)),
          name,
        )
        .toBe(true);
  }
  expect(kept).toBeGreaterThan(150);
});

test("each covariance that the release takes keeps its values", () => {
  const rng = new current.Random("covariances");
  let kept = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [size, rank] = [rng.integer(1, 40), rng.integer(1, 60)];
    const rows = Array.from({ length: size }, () =>
      rng.fill(new Array(rank).fill(0), current.normal({ sd: 10 ** ((trial % 4) * rng.normal()) })),
    );
    const covariance = rows.map((a) => rows.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0)));
    const make = (t) => t.multivariateNormal({ mean: rows.map(([x]) => x), covariance });
    const [before, after] = [releasedDraws(make, 50 * size), drawsOf(now, make, 50 * size)];
    if (before === undefined) continue;
    expect(hash(after), `trial ${trial}`).toBe(hash(before));
    kept++;
  }
  expect(kept).toBeGreaterThan(200);
});

/** A Gaussian process's posterior, K - K*ᵀ (K** + noise)⁻¹ K*, by an explicit inverse, which leaves it a little asymmetric. */
function posteriorOf(rng) {
  const places = times(rng.integer(6, 25), (i) => i / 2);
  const observed = rng.pickMany(places, rng.integer(2, Math.min(places.length, 10)));
  const [scale, noise] = [rng.pick([0.5, 1, 1.5, 2]), rng.pick([0, 0, 1e-12, 1e-10, 1e-8])];
  const kernel = (a, b) => Math.exp(-(((a - b) / scale) ** 2) / 2);
  const system = observed.map((a, i) => [
    ...observed.map((b, j) => kernel(a, b) + noise * (i === j)),
    ...observed.map((_, j) => +(i === j)),
  ]);
  for (const k of system.keys()) {
    system[k] = system[k].map((x, _, row) => x / row[k]);
    for (const i of system.keys()) if (i !== k) system[i] = system[i].map((x, j, row) => x - row[k] * system[k][j]);
  }
  const dot = (x, y) => x.reduce((sum, one, i) => sum + one * y[i], 0);
  const near = places.map((a) => observed.map((b) => kernel(a, b)));
  const weights = near.map((row) => system.map((own) => dot(own.slice(observed.length), row)));
  return places.map((a, i) => places.map((b, j) => kernel(a, b) - dot(near[i], weights[j])));
}

/** E[xy] - E[x] E[y] of data in mixed units, with few rows and some constant columns, and sometimes in float32. */
function sampleCovarianceOf(rng) {
  const [rows, round] = [rng.integer(2, 30), rng.pick([Number, Number, Math.fround])];
  const columns = Array.from({ length: rng.integer(2, 20) }, () =>
    rng.fill(
      new Array(rows).fill(0),
      current.normal({ mean: rng.normal(0, 10), sd: rng.bernoulli(0.9) * 10 ** rng.uniform(-4, 3) }),
    ),
  );
  const mean = (values) => values.reduce((sum, x) => sum + x / rows, 0);
  return columns.map((a) => columns.map((b) => round(mean(a.map((x, i) => (x / 3) * b[i])) * 3 - mean(a) * mean(b))));
}

test.each([
  ["posteriors", posteriorOf, 20],
  ["sample covariances", sampleCovarianceOf, 1],
])(
  "generated %s keep the last release's draws, or else get those of the one before",
  (name, generate, fewestRestored) => {
    const rng = new current.Random(name);
    const tally = { last: 0, middle: 0, none: 0 };
    for (let trial = 0; trial < 600; trial++) {
      const covariance = generate(rng);
      const [ofLast, ofMiddle, found] = [last, middle, now].map((release) => {
        try {
          return hash(drawsOf(release, (t) => t.multivariateNormal({ covariance }), 5 * covariance.length));
        } catch {
          return undefined;
        }
      });
      expect(found, `trial ${trial}`).toBe(ofLast ?? ofMiddle);
      tally[ofLast ? "last" : ofMiddle ? "middle" : "none"]++;
    }
    expect(tally.last).toBeGreaterThan(200);
    expect(tally.middle).toBeGreaterThanOrEqual(fewestRestored);
  },
);

test("a summary gives the same figures, and the release's JSON opens", () => {
  const figuresOf = ({ count, mean, sd, skewness, kurtosis }) => [count, mean, sd, skewness, kurtosis];
  for (const one of now.all.filter((own) => widthOf(own) === 1)) {
    const values = new current.Random(1).fill(new Float64Array(5000), one);
    // Beyond this the release's fourth powers overflow.
    if (values.some((x) => Math.abs(x) > 1e70)) continue;
    const [before, after] = [old, now].map(({ stats }) =>
      new stats.Summary().add(values).merge(new stats.Summary().add(7)),
    );
    expect(figuresOf(after), one.name).toEqual(figuresOf(before));
    expect(figuresOf(currentStats.Summary.fromJSON(JSON.parse(JSON.stringify(before))))).toEqual(figuresOf(before));
  }
});

const cutOf = (distribution, measure, min, max) => ({
  json: { name: "truncated", distribution, min, max },
  measure: cut(measure, min, max),
  names: [distribution.name],
});
const SAMPLES = [3, 4, 4, 6, 18];

// These are chosen, since on some nests the release never answers.
test.each([
  ["a long fill", WRAPPERS.affine(leaf("fromPdf"), ([first]) => first), 0],
  ["quantile of", nest(chooser(114), 2), 114],
  ["cdf at", nest(chooser(182), 2), 182],
  [
    "mean",
    cutOf(
      { name: "fromSamples", values: SAMPLES },
      piecewise(SAMPLES, () => 1),
      4.5,
      Infinity,
    ),
    0,
  ],
  [
    "sd",
    cutOf(
      { name: "integer", max: 1000 },
      counts(0, 999, () => 1),
      -Infinity,
      199,
    ),
    0,
  ],
])("the crossing checks find the release's fault in %s, and none here", async (fault, model, seed) => {
  const extent = { backends: ["auto"], engines: [ENGINES[0]], length: 100, long: 100_000 };
  await expect(check(old, model, chooser(seed), extent)).rejects.toThrow(`}: ${fault}`);
  await check(now, model, chooser(seed), extent);
});

test("nests of models keep their draws, unless the release's theory of them is wrong", async () => {
  let kept = 0;
  // The last two have a cell that ends on an atom at 0.
  for (const seed of [...Array(600).keys(), 21784, 25162]) {
    const model = nest(chooser(seed), 1 + (seed % 3));
    if (!hasTheory(model)) continue;
    const make = (t) => t.joint({ marginals: [build(t, model.json)] });
    const [before = [], after] = [releasedDraws(make, 1000), drawsOf(now, make, 1000)];
    if (hash(before) === hash(after)) kept++;
    else if (!JSON.stringify(model.json).includes('"low":100'))
      expect(
        before.some((x, i) => Math.abs(x - after[i]) > 1e-10 * Math.abs(x)),
        JSON.stringify(model.json),
      ).toBe(true);
  }
  expect(kept).toBeGreaterThan(550);
});

test("nests of models keep the last release's draws and quantiles", () => {
  for (let seed = 0; seed < 600; seed++) {
    const model = nest(chooser(seed), 1 + (seed % 3));
    if (!hasTheory(model)) continue;
    const [before, after] = [last, now].map(({ t, stats }) => {
      const d = build(t, model.json);
      return hash([
        ...drawsOf({ t }, () => t.joint({ marginals: [d] }), 1000),
        ...stats.quantile(d, [1e-9, 0.0371, 0.61]),
      ]);
    });
    expect(after, JSON.stringify(model.json)).toBe(before);
  }
});

const mixtureOf = (t, count, make) => t.mixture({ components: times(count, make) });
const kernels = (t, count, shift) =>
  mixtureOf(t, count, (i) => t.normal({ mean: 2 * Math.sin(i * i + shift), sd: 0.3 }));

test.each([
  [
    "24 large Poissons, cut",
    (t) => t.truncated({ distribution: mixtureOf(t, 24, (i) => t.poisson({ mean: 5000 + 500 * i })), min: 1 }),
  ],
  ["20 kernel densities", (t) => t.joint({ marginals: times(20, (j) => kernels(t, 200, j)) })],
  ["a kernel density of 2,000, cut", (t) => t.truncated({ distribution: kernels(t, 2000, 0), min: 0 })],
  [
    "huge counts",
    (t) => t.joint({ marginals: [t.binomial({ n: 4e15, p: 0.5 }), t.negativeBinomial({ n: 1e14, p: 0.5 })] }),
  ],
  ...ROWS.flatMap(([name, { usual, varied }]) => [
    [
      `24 of ${name}, cut`,
      (t) => t.truncated({ distribution: mixtureOf(t, 24, (i) => t[name](i ? varied(i) : usual)), min: 0.5 }),
    ],
    [
      `50 of ${name} or 0, tied`,
      (t) =>
        t.joint({
          marginals: times(50, () => t.mixture({ components: [t.categorical({ values: [0] }), t[name](usual)] })),
        }),
    ],
  ]),
])("a model of %s that any release saved opens, and keeps its values", (_, make) => {
  const texts = new Set([old, middle, last].map(({ t }) => JSON.stringify(make(t))));
  for (const text of texts)
    expect(hash(drawsOf(now, (t) => t.distributionFromJSON(text), 200))).toBe(hash(drawsOf(last, make, 200)));
});
