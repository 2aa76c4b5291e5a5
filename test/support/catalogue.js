// Every sampler, by name, and a digest of their output. Plain JavaScript, so that it runs anywhere.
import { ROWS } from "./named.js";

export const ENGINES = ["threefry-xoshiro", "shr3", "mt19937", "mt19937-64", "lcg48"];
export const PRESETS = ["marsagliaC", "javaRandom", "numpyRandomState", "pythonRandom"];

/** One of each distribution that has a row. */
function plain(t) {
  return Object.fromEntries(ROWS.map(([name, { pinned }]) => [name, t[name](pinned)]));
}

/** Here and in the next two, further branches and the distributions without a row. A name starts with the export that it covers. */
function firstCatalogue(t) {
  const { exp, log, pow } = t.math;
  const bell = (x) => exp((-x * x) / 2);
  const all = {
    "normal scaled": t.normal({ mean: 170, sd: 7 }),
    "normal clt, 3 terms": t.normal({ method: "clt", terms: 3 }),
    "exponential scaled": t.exponential({ rate: 0.3 }),
    "uniform scaled": t.uniform({ min: -3, max: 1000.1 }),
    "uniform over all floats": t.uniform({ min: -1.7e308, max: 1.7e308 }),
    "truncatedNormal wide": t.truncatedNormal({ min: -1, max: 2 }),
    "truncatedNormal narrow": t.truncatedNormal({ mean: 1, sd: 2, min: 0, max: 1.5 }),
    "truncatedNormal far": t.truncatedNormal({ max: -38 }),
    "logNormal beyond float range": t.logNormal({ sigma: 400 }),
    "gamma small": t.gamma({ shape: 0.3 }),
    "beta small": t.beta({ alpha: 0.01, beta: 1.5 }),
    "studentT small": t.studentT({ df: 0.7 }),
    "integer huge": t.integer({ max: 5e15 }),
    "poisson large": t.poisson({ mean: 1000.5 }),
    "binomial large": t.binomial({ n: 1e4, p: 0.3 }),
    categorical: t.categorical({ weights: [1, 0, 2.5, 7] }),
    multivariateNormal: t.multivariateNormal({
      mean: [1, 2],
      covariance: [
        [2, 1],
        [1, 3],
      ],
    }),
    fromPdf: t.fromPdf((x) => exp(-pow(x, 4))),
    "fromPdf heavy, symmetric": t.fromPdf((x) => 1 / (1 + (x - 1) * (x - 1)), { symmetric: 1, layers: 64 }),
    "fromPdf poles": t.fromPdf((x) => -0.9 * log(x * (1 - x)), { support: [0, 1], log: true }),
    "fromPdf own tail": t.fromPdf((x) => exp(-x), {
      support: [0, Infinity],
      layers: 8192,
      tail: { cut: 3, sample: (random) => 3 - log(random()) },
    }),
    fromQuantile: t.fromQuantile((p) => p * p),
    rejection: t.rejection({ pdf: bell, proposal: t.cauchy(), proposalPdf: (x) => 1 / (1 + x * x), bound: 1.22 }),
  };
  for (const method of ["ziggurat", "etf", "marsaglia", "box-muller", "polar", "inversion", "clt"])
    all[`normal ${method}`] = t.normal({ method });
  for (const method of ["ziggurat", "etf", "marsaglia", "inversion"])
    all[`exponential ${method}`] = t.exponential({ method });
  for (const name of ["normal", "exponential"]) {
    for (const method of ["ziggurat", "etf"]) {
      for (const [bits, layers] of [
        [16, 128],
        [32, 128],
        [64, 8],
        [64, 8192],
      ]) {
        all[`${name} ${method}, ${bits} bits, ${layers} layers`] = t[name]({ method, bits, layers });
      }
    }
  }
  return all;
}

function additions(t) {
  const bins = t.fromHistogram({ edges: [0, 1, 1.5, 4, 10], counts: [3, 0, 5, 1] });
  const parts = [t.normal({ mean: -3 }), t.gamma({ shape: 0.5 }), t.poisson({ mean: 4 })];
  const rows = Array.from({ length: 10 }, (_, i) =>
    Array.from({ length: 10 }, (_, j) => Math.min(i, j, 7) + +(i === 3 && j === 3)),
  );
  return {
    "fisherF small": t.fisherF({ df1: 0.3, df2: 3 }),
    "vonMises flat": t.vonMises({ kappa: 0.3 }),
    "negativeBinomial small": t.negativeBinomial({ n: 0.2, p: 0.01 }),
    "hypergeometric large": t.hypergeometric({ good: 300, bad: 900, draws: 400 }),
    "zipf of exponent 1": t.zipf({ n: 1000, exponent: 1 }),
    multinomial: t.multinomial({ n: 150, weights: [7, 2] }),
    "multinomial wide": t.multinomial({ n: 400, weights: [1, 0, 30, 2, 9, 1, 1, 4, 2, 0] }),
    dirichlet: t.dirichlet({ alpha: [0.5, 3] }),
    "dirichlet tiny": t.dirichlet({ alpha: [1e-3, 0.02] }),
    "multivariateNormal singular": t.multivariateNormal({ covariance: rows.flat() }),
    "multivariateNormal rounded": t.multivariateNormal({ covariance: [1, 1.000001, 1.000002, 1] }),
    "logNormal by its mean": t.logNormal({ mean: 10, sd: 3 }),
    "gamma that would underflow": t.gamma({ shape: 0.001, scale: 1e100 }),
    "weibull that would overflow": t.weibull({ shape: 0.002, scale: 1e-200 }),
    "pareto that would overflow": t.pareto({ shape: 0.002, scale: 1e-200 }),
    "studentT that would overflow": t.studentT({ df: 0.002 }),
    "truncatedNormal flat": t.truncatedNormal({ sd: 1e300, min: 0, max: 1e-30 }),
    "truncatedNormal in a tail": t.truncatedNormal({ min: 2, max: 2.2 }),
    "truncatedNormal of one value": t.truncatedNormal({ mean: 2, sd: 0 }),
    fromHistogram: bins,
    fromTable: t.fromTable({ x: [0, 1, 1, 3, 4], density: [0, 2, 1, 0, 0] }),
    mixture: t.mixture({ components: parts, weights: [1, 2, 0.5] }),
    "mixture nested": t.mixture({
      components: [
        t.mixture({ components: [t.negativeBinomial({ n: 30, p: 0.5 }), bins] }),
        t.truncatedNormal({ min: 0 }),
      ],
    }),
    "fromPdf with a far mode": t.fromPdf((x) => t.math.exp(-x * x) + t.math.exp(-(x - 20_000) * (x - 20_000))),
  };
}

function models(t) {
  const [skewed, counts] = [t.gamma({ shape: 2.5 }), t.poisson({ mean: 3 })];
  const marginals = [t.logNormal({ low: 2, high: 9 }), counts];
  const correlation = [1, -0.6, -0.6, 1];
  const measured = t.fromSamples({ values: [4, -1, 4, 9.5, 0.25, 4, 2] });
  return {
    "normal by its interval": t.normal({ low: 3, high: 8, chance: 0.8 }),
    "categorical of values": t.categorical({ values: [2.5, -1, 40], weights: [1, 2, 0.5] }),
    "gamma of size 0": t.gamma({ shape: 0 }),
    "dirichlet with a size of 0": t.dirichlet({ alpha: [5, 0, 9, 8, 0.5] }),
    "multinomial with a rare category": t.multinomial({ n: 1e15, weights: [1, 1e-15] }),
    fromSamples: measured,
    truncated: t.truncated({ distribution: t.studentT({ df: 3 }), min: -1, max: 20 }),
    "truncated far out": t.truncated({ distribution: skewed, min: 200 }),
    "truncated counts": t.truncated({ distribution: counts, min: 1 }),
    "truncated mixture": t.truncated({ distribution: t.mixture({ components: [skewed, measured] }), max: 4 }),
    affine: t.affine({ distribution: skewed, shift: 10, scale: -0.3 }),
    "affine counts": t.affine({ distribution: counts, shift: 1, scale: 2 }),
    "mixture of models": t.mixture({
      components: [t.affine({ distribution: measured, scale: 2 }), t.truncated({ distribution: skewed, max: 1 })],
    }),
    joint: t.joint({ marginals: [skewed, measured] }),
    "joint, Gaussian": t.joint({ marginals, correlation }),
    "joint, t": t.joint({ marginals, correlation, df: 4 }),
  };
}

/** Forms that release dc1f61f and those before it lack. */
function statedForms(t) {
  return {
    "normal by its median": t.normal({ median: 3, high: 8 }),
    "logNormal by its median": t.logNormal({ median: 40, high: 900, percentile: 99 }),
    "multivariateNormal by its sds": t.multivariateNormal({ mean: [1, 2], sd: [0.5, 9], correlation: 0.3 }),
  };
}

/** What release dc1f61f has. */
export function releasedCatalogue(t) {
  return { ...plain(t), ...firstCatalogue(t), ...additions(t), ...models(t) };
}

export function catalogue(t) {
  return { ...releasedCatalogue(t), ...statedForms(t) };
}

export function hasTheory(distribution) {
  return !/^(multi|dirichlet|joint|fromQuantile|rejection)/.test(distribution.name);
}

/** How many values a draw has. */
export function widthOf({ name, mean, alpha, weights, marginals }) {
  return { multivariateNormal: mean, dirichlet: alpha, multinomial: weights, joint: marginals }[name]?.length ?? 1;
}

/** 64 bits that depend on every bit of the values. */
export function hash(values) {
  let [a, b] = [1, 2];
  for (const word of new Int32Array(Float64Array.from(values).buffer)) {
    a = Math.imul(a ^ word, 0x9e3779b1);
    a ^= a >>> 15;
    b = (Math.imul(b, 31) + a) | 0;
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

const pin = (values) => `${values[0]} ${hash(values)}`;

/** The first draw, and a hash of 10,000 values, for every sampler on every engine. */
export function outputs(t, compat, stats) {
  const all = catalogue(t);
  return {
    ...fillOutputs(t, all),
    ...firstOutputs(t, compat),
    ...addedOutputs(t, compat),
    ...modelOutputs(t, all),
    ...theoryOutputs(t, stats, all),
    ...methodOutputs(t),
    ...streamOutputs(t, compat, all),
    ...arrayOutputs(t, stats, all),
    ...strictOutputs(compat),
    ...sketchOutputs(t, stats),
  };
}

function fillOutputs(t, all) {
  const found = {};
  for (const engine of ENGINES)
    for (const [name, d] of Object.entries(all))
      found[`${name} / ${engine}`] = pin(new t.Random(42, { engine }).fill(new Float64Array(10_000), d));
  return found;
}

const mixed = (rng) =>
  pin(Array.from({ length: 2000 }, (_, i) => rng[["normal", "random", "exponential", "normal", "uint32"][i % 5]]()));

/** The shared generator, the twisters' streams, lists of streams, and the presets of R and libstdc++. */
function streamOutputs(t, compat, all) {
  t.setSeed(42);
  const found = {
    "setSeed, rand and randn": pin(Array.from({ length: 2000 }, (_, i) => (i % 3 ? t.randn() : t.rand()))),
  };
  t.setSeed();
  for (const engine of ["mt19937", "mt19937-64"])
    found[`nested streams / ${engine}`] = mixed(new t.Random(42, { engine }).stream(7, "arrivals"));
  const ids = Float64Array.from({ length: 1500 }, (_, i) => (i - 3) * (i % 7 ? i * i : 0.25));
  for (const name of ["normal", "beta", "poisson large", "fromPdf", "mixture", "dirichlet", "joint, t"]) {
    const out = new Float64Array(ids.length * widthOf(all[name]));
    found[`a list of streams of ${name}`] = pin(new t.Random(42).fill(out, all[name], { streams: ids }));
  }
  for (const preset of ["rRandom", "libstdcxxMt19937"]) {
    const rng = compat[preset](42);
    found[preset] = pin(
      [t.normal(), t.exponential(), t.uniform()].flatMap((one) => rng.fill(new Array(3001).fill(0), one)),
    );
    found[`single calls / ${preset}`] = mixed(rng);
  }
  return found;
}

/** Functions of arrays that have steps of their own, and theories at their extremes. */
function arrayOutputs(t, { cdf, pdf }, all) {
  const x = Float64Array.from({ length: 2000 }, (_, i) => 0.01 + i * i * 3e-6);
  const found = {};
  for (const [name, f] of Object.entries(t.math))
    found[`math.${name} of an array`] = pin(name === "pow" ? f(x, -2.7) : f(x));
  const extremes = {
    "a tiny beta": t.beta({ alpha: 1e-9, beta: 3 }),
    "a lopsided F": t.fisherF({ df1: 0.4, df2: 1e300 }),
  };
  for (const name of ["weibull", "pareto", "wald", "vonMises", ...Object.keys(extremes)]) {
    const d = all[name] ?? extremes[name];
    found[`arrays of ${name}`] = pin([...pdf(d, x), ...cdf(d, x), ...cdf(d, x, { upper: true })]);
  }
  return found;
}

/** A line for each method of each class. `fillAsync` is pinned by the position that it takes at once. */
function methodOutputs(t) {
  const d = t.gamma({ shape: 2.5 });
  const tree = () => new t.WeightTree([3, 0.1, 1, 0.7]);
  const calls = {
    "Random.random": (rng) => rng.random(),
    "Random.uint32": (rng) => rng.uint32(),
    ...Object.fromEntries(ROWS.map(([name, { direct }]) => [`Random.${name}`, (rng) => rng[name](...direct)])),
    "Random.fromSource": (rng) => t.Random.fromSource(rng.sampler()).normal(),
    "Random.fromJSON": (rng) => t.Random.fromJSON(rng.seek(rng.position + 3).toJSON()).normal(),
    "Random.toJSON": (rng, i) => rng.stream(i).toJSON().state,
    "Random.seek": (rng, i) => rng.seek(i * i * i).normal(),
    "Random.stream": (rng, i) => rng.stream(i, "a").normal(),
    "Random.clone": (rng) => [rng.normal(), rng.clone().normal()],
    "Random.sample": (rng) => rng.sample(d),
    "Random.sampler": (rng) => rng.sampler(d)(),
    "Random.fill": (rng) => rng.fill([0, 0, 0], d),
    "Random.fillEach": (rng) => rng.fillEach([0, 0], (own) => t.gamma(own), { shape: [1, 2] }),
    "Random.fillAsync": (rng, i) => i < 2 && rng.fillAsync([0, 0, 0], d) && rng.normal(),
    "Random.shuffle": (rng) => rng.shuffle([1, 2, 3, 4]),
    "Random.pick": (rng) => rng.pick([1, 2, 3, 4]),
    "Random.pickMany": (rng) => rng.pickMany(50, 3),
    "Sobol.fill": (rng) => new t.Sobol(rng, d).fill([0, 0]),
    "Sobol.seek": (rng, i) => new t.Sobol(rng, d).seek(i * i).fill([0]),
    "WeightTree.get": (_, i) => tree().get(i % 4),
    "WeightTree.set": (rng, i) => rng.pick(4, { weights: tree().set(i % 4, i / 50) }),
    "WeightTree.toJSON": (_, i) => tree().set(1, i).toJSON(),
  };
  return Object.fromEntries(
    Object.entries(calls).map(([name, call]) => {
      const rng = new t.Random(42);
      return [name, pin(Array.from({ length: 200 }, (_, i) => call(rng, i)).flat())];
    }),
  );
}

/** A line for each method of StrictRandom, over every preset that has it. */
function strictOutputs(compat) {
  const all = ["pythonRandom", "numpyRandomState", "numpyDefaultRng", "rRandom", "javaRandom", "libstdcxxMt19937"];
  const [python, legacy, numpy, r, java, cxx] = all;
  const calls = {
    random: [all, (rng) => rng.random()],
    uniform: [all, (rng, i) => rng.uniform(-1, i)],
    normal: [all, (rng, i) => rng.normal(1, i)],
    integer: [all, (rng, i) => rng.integer(-1, i * i * i * i)],
    pick: [all, (rng, i) => rng.pick(i + 1)],
    shuffle: [all, (rng, i) => rng.shuffle([...Array(i).keys()])],
    uint32: [[python, legacy, java, cxx], (rng) => rng.uint32()],
    exponential: [[python, legacy, numpy, r, cxx], (rng, i) => rng.exponential(i + 0.3)],
    logNormal: [[legacy, numpy, r, cxx], (rng, i) => rng.logNormal(1, i / 30)],
    pickMany: [[python, legacy, numpy, r], (rng, i) => rng.pickMany(i * i, i)],
    toJSON: [all, (rng) => [rng.integer(9), rng.toJSON().generator.state.at(-1)]],
    fromJSON: [all, (rng) => [rng.integer(9), compat.StrictRandom.fromJSON(rng.toJSON()).integer(99)]],
  };
  const draws = (call) => (preset) => {
    const rng = compat[preset](42, { strict: true });
    return Array.from({ length: 60 }, (_, i) => call(rng, i)).flat();
  };
  return Object.fromEntries(
    Object.entries(calls).map(([name, [presets, call]]) => [`StrictRandom.${name}`, pin(presets.flatMap(draws(call)))]),
  );
}

function sketchOutputs(t, { QuantileSketch }) {
  const sketch = new QuantileSketch().add(new t.Random(42).fill(new Float64Array(20_000), t.cauchy()));
  return {
    "QuantileSketch.quantile": pin(sketch.quantile(Array.from({ length: 999 }, (_, i) => (i + 1) / 1000))),
    "QuantileSketch.toJSON": pin(sketch.toJSON().buckets.flat()),
  };
}

function modelOutputs(t, all) {
  const found = {};
  for (const engine of ENGINES) {
    const make = () => new t.Random(42, { engine });
    const [rng, weights] = [make(), new t.WeightTree([3, 0, 1, 0.5, 8, 2, 2])];
    const picks = Array.from({ length: 500 }, (_, i) => {
      weights.set(i % 6, (i * 7) % 5);
      return rng.pick(7, { weights });
    });
    found[`WeightTree picks / ${engine}`] = pin(picks);
    found[`Sobol uniforms / ${engine}`] = pin(new t.Sobol(make(), t.uniform()).fill(new Float64Array(1000)));
  }
  const { "joint, t": tied, "multivariateNormal singular": normals } = all;
  const wide = t.joint({ marginals: new Array(10_000).fill(t.uniform()) });
  for (const [name, distribution] of Object.entries({ tied, normals, wide })) {
    const points = new t.Sobol(new t.Random(42), distribution);
    found[`Sobol ${name}`] = pin(points.fill(new Float64Array(20_000)));
    found[`Sobol ${name}, far on`] = pin(points.seek(2 ** 32 - 10_000).fill(new Float64Array(20_000)));
  }
  return found;
}

/** Quantiles in the middle and far out in both tails, and at each of them both tails and the density. */
export function theoryOutputs(t, { cdf, pdf, quantile }, all = catalogue(t)) {
  const found = {};
  for (const [name, d] of Object.entries(all)) {
    if (!hasTheory(d) || d.method === "etf" || /layers/.test(name)) continue;
    const count = d.name === "fromPdf" ? 20 : 200;
    const p = Array.from({ length: count }, (_, i) => (i % 20 === 7 ? t.math.exp(-i / 5) : (i + 0.3) / count));
    const x = [...quantile(d, p), ...quantile(d, p, { upper: true })];
    found[`quantile of ${name}`] = pin(x);
    found[`cdf of ${name}`] = pin([...cdf(d, x), ...cdf(d, x, { upper: true })]);
    found[`pdf of ${name}`] = pin(pdf(d, x));
  }
  return found;
}

function addedOutputs(t, compat) {
  const found = {};
  const ramp = (from, by) => Float64Array.from({ length: 3000 }, (_, i) => from + by * ((i * 37) % 1000));
  for (const engine of ENGINES) {
    const make = () => new t.Random(42, { engine });
    const trials = new Int32Array(ramp(0, 2));
    found[`fillEach binomial / ${engine}`] = pin(make().fillEach(trials, t.binomial, { n: trials, p: ramp(0, 0.001) }));
    found[`fillEach beta / ${engine}`] = pin(
      make().fillEach(new Float32Array(3000), t.beta, { alpha: ramp(0.1, 0.01), beta: 2 }),
    );
    const rng = make();
    const weights = ramp(0, 1).subarray(0, 500);
    found[`pick / ${engine}`] = pin(Array.from({ length: 200 }, (_, i) => rng.pick(500, i % 2 ? { weights } : {})));
    for (const [name, items, options] of [
      ["sparse", 1e12, {}],
      ["dense", 500, {}],
      ["again", 500, { replace: true }],
      ["weighted", 500, { weights }],
      ["weighted, again", 500, { weights, replace: true }],
    ])
      found[`pickMany ${name} / ${engine}`] = pin(make().pickMany(items, 300, options));
  }
  const rng = compat.numpyDefaultRng(42);
  found.numpyDefaultRng = pin(
    [t.normal(), t.exponential(), t.uniform(), t.gamma({ shape: 2 })].flatMap((one) =>
      rng.fill(new Array(9001).fill(0), one),
    ),
  );
  return found;
}

function firstOutputs(t, compat) {
  const found = {};
  for (const engine of ENGINES) {
    const make = (seed = 42) => new t.Random(seed, { engine });
    found[`float32 / ${engine}`] = pin(make().fill(new Float32Array(5000), t.normal()));
    found[`int16 / ${engine}`] = pin(make().fill(new Int16Array(5000), t.geometric({ p: 0.2 })));
    found[`shuffle / ${engine}`] = pin(make().shuffle(Array.from({ length: 500 }, (_, i) => i)));
    for (const seed of [0, -1, 0.5, "text", 1n << 80n])
      found[`single calls, seed ${seed} / ${engine}`] = mixed(make(seed));
  }
  found["nested streams, far on"] = mixed(new t.Random(42).stream(7).stream("arrivals").seek(1e15));
  const source = new t.Random(42);
  found.fromSource = mixed(t.Random.fromSource(() => source.random()));
  for (const preset of PRESETS) {
    const rng = compat[preset](42);
    found[preset] = pin(
      [t.normal(), t.exponential(), t.uniform()].flatMap((distribution) =>
        rng.fill(new Array(3001).fill(0), distribution),
      ),
    );
  }
  for (const [name, f] of Object.entries(t.math)) {
    found[`math.${name}`] = pin(
      Array.from({ length: 2000 }, (_, i) =>
        f(name === "exp" ? i * 0.73 - 750 : 0.37 + i * i * i * 1e-4, i * 0.01 - 7),
      ),
    );
  }
  return found;
}

export function digestOf(found) {
  return hash(Array.from(JSON.stringify(Object.entries(found).sort()), (character) => character.charCodeAt(0)));
}
