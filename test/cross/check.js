// Takes a model through every way of asking. Each check throws at the first thing that is wrong.
import assert from "node:assert/strict";
import { ENGINES } from "../support/catalogue.js";
import { build, hasTheory, isData } from "./models.js";
import { breaksOf, momentsOf, spansOf, tail } from "./oracle.js";

function same(actual, expected, label) {
  const at = expected.findIndex((x, i) => !Object.is(actual[i], x));
  if (at >= 0) assert.fail(`${label}: ${actual[at]} at ${at}, for ${expected[at]}`);
}

/** The hard bounds, by the arithmetic that defines the draws. */
function boundsOf(json) {
  const { name, min = -Infinity, max = Infinity, shift, scale } = json;
  if (name === "uniform") return [min, max * (1 - 2 ** -53)];
  if (name === "mixture") {
    const all = json.components.filter((_, i) => json.weights[i] > 0).flatMap(boundsOf);
    return [Math.min(...all), Math.max(...all)];
  }
  if (json.distribution === undefined) return [min, max];
  const inner = boundsOf(json.distribution);
  if (name === "truncated") return inner.map((x) => Math.min(Math.max(x, min), max));
  return inner.map((x) => (scale === 0 ? shift : shift + scale * x)).sort((a, b) => a - b);
}

function checkBounds(values, { json, measure }, label) {
  const ends = [...measure.atoms.map(({ x }) => x), ...spansOf(measure).flat()];
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  // No float32 need lie within the bounds of one value.
  if (values instanceof Float32Array && most - least < 1e-6) return;
  const [min, max] = boundsOf(json);
  const slack = (values instanceof Float32Array ? 1e-5 : 1e-12) * Math.max(1, Math.abs(least), Math.abs(most)) || 0;
  const wrong = values.findIndex((x) => !(x >= Math.max(min, least - slack) && x <= Math.min(max, most + slack)));
  if (wrong >= 0) assert.fail(`${label}: ${values[wrong]} is out of bounds`);
}

function probesOf({ measure }, choose, count) {
  const breaks = breaksOf(measure);
  return breaks.length <= count ? breaks : Array.from({ length: count }, () => choose(breaks));
}

/** Seven standard errors, so that a million counts raise no false alarm. */
function checkFit(values, model, choose, label) {
  for (const x of probesOf(model, choose, 6).flatMap((place) => [place, place + 2])) {
    const [low, high] = [-1e-11, 1e-11].map((blur) => values.length * tail(model.measure, x, false, blur));
    let count = 0;
    for (let i = 0; i < values.length; i++) count += +(values[i] <= x);
    const allowed = 7 * Math.sqrt(Math.max(high * (1 - low / values.length), 0)) + 8;
    if (count < low - allowed || count > high + allowed) assert.fail(`${label}: ${count} up to ${x}, for ${high}`);
  }
}

function checkTails({ cdf }, d, { measure }, x, accuracy) {
  const blur = 1e-13 * (20 + Math.abs(x));
  for (const upper of [false, true]) {
    const found = cdf(d, x, { upper });
    const [a, b] = [-blur, blur].map((by) => tail(measure, x, upper, by));
    const slack = accuracy * Math.max(a, b, 1e-3);
    if (!(found >= Math.min(a, b) - slack && found <= Math.max(a, b) + slack))
      assert.fail(`cdf at ${x}, upper ${upper}: ${found}, for ${a}`);
  }
}

function checkQuantile({ quantile }, d, { measure }, p, upper, accuracy) {
  const x = quantile(d, p, { upper });
  const [margin, isSmall] = [accuracy * (1 + Math.abs(x)), p < 0.5];
  const [a, b] = [x - margin, x + margin].map((place) => tail(measure, place, upper === isSmall));
  const small = isSmall ? p : 1 - p;
  const slack = accuracy * small + 1e-15;
  if (!(small >= Math.min(a, b) - slack && small <= Math.max(a, b) + slack))
    assert.fail(`quantile of ${p}, upper ${upper}: ${x}, where the smaller tail is ${a}`);
  return x;
}

/** At an atom, and at the start of a gap, the quantile of the `cdf` is that very place. */
function checkStep({ cdf, quantile }, d, { json, measure, names }, x) {
  const mass = measure.atoms.reduce((sum, atom) => sum + (atom.x === x ? atom.mass : 0), 0);
  const near = (by) => spansOf(measure).some(([from, to]) => from < x + by && x + by < to);
  const isAlone = !measure.atoms.some((atom) => atom.x !== x && Math.abs(atom.x - x) < 1e-9);
  const isClear = tail(measure, x, false) - tail(measure, x - 1e-3, false) > 1e-7;
  if (!isAlone || tail(measure, x + 1e-9, true) < 1e-7) return;
  for (const upper of [false, true]) {
    const p = cdf(d, x, { upper });
    if (mass > 1e-7) {
      for (const share of [0, 0.5]) {
        const own = p + (upper ? share : -share) * mass;
        const found = quantile(d, own, { upper });
        // The quantiles of samples are NumPy's, which run on from a tie without a jump.
        // Under an affine, the cdf takes in the density that rounds to the atom, so its quantile can be the next float.
        const rounding = JSON.stringify(json).includes("affine") ? 2 * Number.EPSILON * Math.abs(x) : 0;
        const slack = share > 0 ? 0 : names.includes("fromSamples") ? 1e-12 : rounding;
        if (!(Math.abs(found - x) <= slack)) assert.fail(`quantile of ${own}, upper ${upper}: ${found}, for ${x}`);
      }
    } else if (near(-1e-9) && !near(1e-9) && isClear) {
      const found = quantile(d, p, { upper });
      if (!(Math.abs(found - x) < 1e-9)) assert.fail(`quantile of ${p}, upper ${upper}: ${found}, for the gap at ${x}`);
    }
  }
}

function checkMoments({ moments }, d, { measure }, accuracy) {
  const [mean, variance, third, fourth] = momentsOf(measure);
  const sd = Math.sqrt(variance);
  const wanted = { mean, sd, skewness: third / sd ** 3, kurtosis: fourth / sd ** 4 };
  const found = moments(d);
  for (const [name, truth] of Object.entries(wanted)) {
    if (name.length > 4 && sd < 1e-9) continue;
    // A moment that is nearly 0 is a difference of far larger terms.
    const size = Math.abs(truth) + (name === "mean" ? sd || 1 : name === "sd" ? 1e-3 : Math.sqrt(wanted.kurtosis) || 1);
    const isRight = Number.isFinite(truth)
      ? Math.abs(found[name] - truth) <= accuracy * size
      : !Number.isFinite(found[name]);
    if (!isRight) assert.fail(`${name}: ${found[name]}, for ${truth}`);
  }
}

export function checkTheory(stats, d, model, choose) {
  const accuracy = isData(model) ? 1e-9 : 1e-5;
  const probes = probesOf(model, choose, 5);
  const chances = [1e-5, 0.25, 0.5, 0.9, choose([0.0371, 0.237, 0.375, 0.61, 0.99])];
  for (const x of probes) {
    checkTails(stats, d, model, x, accuracy);
    checkTails(stats, d, model, x + 0.01, accuracy);
    if (isData(model)) checkStep(stats, d, model, x);
    const p = stats.cdf(d, x);
    chances.push(...[p, p * (1 - 1e-6), p + 1e-4].filter((one) => one > 1e-5 && one < 1 - 1e-5));
  }
  const upper = choose([false, true]);
  const found = chances.map((p) => checkQuantile(stats, d, model, p, upper, accuracy));
  const many = Array.from({ length: 400 }, (_, i) => chances[i % chances.length]);
  same(stats.quantile(d, many, { upper }), found, "quantiles of an array");
  const [min, max] = boundsOf(model.json);
  for (const end of [stats.quantile(d, 0), stats.quantile(d, 1)])
    assert.ok(end >= min - 1e-13 && end <= max + 1e-13, `the support ends at ${end}`);
  if (model.json.name === "truncated")
    assert.ok(stats.quantile(d, 0) >= model.json.min && stats.quantile(d, 1) <= model.json.max, "the support's ends");
  checkMoments(stats, d, model, accuracy);
}

function checkStreams(rng, d, length, label) {
  const streams = Array.from({ length }, (_, i) => (i * 7919) % 1000);
  const expected = streams.map((id) => rng.stream(id).sample(d));
  same(rng.fill(new Float64Array(length), d, { streams }), expected, `streams ${label}`);
}

function checkOutputs(fresh, d, model, expected) {
  const { length } = expected;
  const floats = fresh().fill(new Float32Array(length), d);
  checkBounds(floats, model, "float32");
  assert.ok(
    expected.every((x, i) => Math.abs(floats[i] - x) <= 2 ** -22 * Math.abs(x) + 1e-44),
    "float32 rounds",
  );
  same(fresh().fill(new Array(length).fill(0), d), expected, "a plain array");
  for (const Type of [Int32Array, BigInt64Array]) {
    const out = new Type(length);
    try {
      fresh().fill(out, d);
    } catch (error) {
      assert.match(error.message, /^fill: out must be/);
      continue;
    }
    same(Array.from(out, Number), expected, Type.name);
  }
}

/** `backends` and `engines` are those to try, each with each. */
export async function checkWays(t, d, model, { backends, engines = ENGINES, length }) {
  for (const engine of engines) {
    const reference = new t.Random(3, { engine, backend: "js" });
    const expected = Array.from({ length }, () => reference.sample(d));
    checkBounds(expected, model, "sample");
    for (const backend of backends) {
      const fresh = () => new t.Random(3, { engine, backend });
      const label = `on ${engine} and ${backend}`;
      const [rng, out] = [fresh(), new Float64Array(length)];
      rng.fill(out.subarray(0, 7), d);
      rng.fill(out.subarray(7), d, { threads: 2 });
      same(out, expected, `fill ${label}`);
      assert.equal(JSON.stringify(rng), JSON.stringify(reference), `state ${label}`);
      if (engine === ENGINES[0]) checkStreams(fresh(), d, length, label);
      if (backend !== backends.at(-1)) continue;
      same(await fresh().fillAsync(new Float64Array(length), d), expected, `fillAsync ${label}`);
      same(
        fresh().fillEach(new Float64Array(length), () => d, { x: out }),
        expected,
        `fillEach ${label}`,
      );
      checkOutputs(fresh, d, model, expected);
      if (isData(model))
        same(fresh().fill(new Float64Array(length), t.distributionFromJSON(JSON.stringify(d))), expected, "JSON");
    }
  }
}

/** Alone from Sobol points, and as a column of each kind of joint distribution, whose other column has wider bounds. */
function checkVectors(t, d, model, choose, { backends, length }) {
  const ties = choose([{}, { correlation: [1, 0.5, 0.5, 1] }, { correlation: [1, -0.5, -0.5, 1], df: 3 }]);
  const pair = t.joint({ marginals: [d, t.normal()], ...ties });
  const first = (values) => values.filter((_, i) => i % 2 === 0);
  const ways = {
    Sobol: (rng, Type) => new t.Sobol(rng, d).fill(new Type(length)),
    joint: (rng, Type) => first(rng.fill(new Type(2 * length), pair)),
    "Sobol of a joint": (rng, Type) => first(new t.Sobol(rng, pair).fill(new Type(2 * length))),
  };
  for (const [name, way] of Object.entries(ways)) {
    const expected = way(new t.Random(5, { backend: "js" }), Float64Array);
    checkBounds(expected, model, name);
    checkFit(expected, model, choose, name);
    for (const backend of backends)
      same(way(new t.Random(5, { backend }), Float64Array), expected, `${name} on ${backend}`);
    checkBounds(way(new t.Random(5), Float32Array), model, `${name} in float32`);
  }
}

/** Enough draws to reach the tails, and for threads to share. */
export function checkLongFill(t, d, model, choose, length) {
  const values = new t.Random(9).fill(new Float64Array(length), d, { threads: 2 });
  same(values, new t.Random(9, { backend: "js" }).fill(new Float64Array(length), d), "a long fill");
  checkBounds(values, model, "a long fill");
  checkFit(values, model, choose, "a long fill");
}

/** All of it. The error names the model. */
export async function check({ t, stats }, model, choose, extent) {
  try {
    const d = build(t, model.json);
    if (hasTheory(model)) checkTheory(stats, d, model, choose);
    if (extent.long) checkLongFill(t, d, model, choose, extent.long);
    await checkWays(t, d, model, extent);
    if (hasTheory(model)) checkVectors(t, d, model, choose, extent);
  } catch (error) {
    throw new Error(
      `${JSON.stringify(model.json, (_, x) => (Math.abs(x) === Infinity ? String(x) : x))}: ${error.message}`,
      { cause: error },
    );
  }
}
