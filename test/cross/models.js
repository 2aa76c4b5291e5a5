// Models as plain data, each with its true measure: every leaf, every wrapper, and seeded nests of them.
import { bell, LINE, ROWS } from "../support/named.js";
import { breaksOf, continuous, cut, discrete, massOf, mixed, moved, part, piecewise } from "./oracle.js";

const { log } = Math;
const SAMPLES = [-2, 0.25, 3, 3, 3, 4, 10, 10, 30];
const TABLE = { x: [0, 1, 1, 3, 4, 6], density: [0, 2, 1, 0, 0, 0.5] };
const BINS = { edges: [-1, 1, 1.5, 4, 10], counts: [3, 0, 4, 1] };

/** The leaves beside those of the catalogue. */
const OTHERS = {
  "normal of one value": [{ mean: 3, sd: 0 }, () => discrete([3], [1])],
  "logNormal of one value": [{ low: 100, high: 100 }, () => discrete([100], [1])],
  "logNormal far from 0": [{ mu: 8 }, () => continuous((x) => bell(log(x) - 8) / x, [0, 100, 1e3, 1e4, 1e5, Infinity])],
  categorical: [{ weights: [1, 0, 2, 5] }, () => discrete([0, 1, 2, 3], [1, 0, 2, 5])],
  "categorical of values": [{ values: [2.5, -1, 20], weights: [1, 2, 1] }, () => discrete([2.5, -1, 20], [1, 2, 1])],
  "categorical of one value": [{ values: [0] }, () => discrete([0], [1])],
  fromSamples: [{ values: SAMPLES }, () => piecewise(SAMPLES, () => 1)],
  fromHistogram: [BINS, () => piecewise(BINS.edges, (i) => BINS.counts[i])],
  fromTable: [
    TABLE,
    ({ x, density: h } = TABLE) =>
      piecewise(
        x,
        (i) => (x[i + 1] - x[i]) * (h[i] + h[i + 1]),
        (i, share) => h[i] * (1 - share) + h[i + 1] * share,
      ),
  ],
  fromPdf: [{}, () => continuous(bell, LINE)],
  fromQuantile: [{}, () => continuous((x) => x, [0, 1])],
  rejection: [{}, () => continuous(bell, LINE)],
};

/**
 * For each distribution without parts, its options and its measure. A name starts with the export that it covers. Their
 * order decides which nest a seed gives.
 */
export const LEAVES = Object.fromEntries([
  ...ROWS.flatMap(([name, { crossed }]) => [
    [name, crossed],
    ...Object.entries(OTHERS).filter(([key]) => key.startsWith(`${name} `)),
  ]),
  ...Object.entries(OTHERS),
]);

/** A model is { json, measure, names }: `names` are those of all its distributions. */
export function leaf(key) {
  const [options, measureOf] = LEAVES[key];
  const name = key.split(" ")[0];
  LEAVES[key][2] ??= measureOf();
  return { json: { name, ...options }, measure: LEAVES[key][2], names: [name] };
}

export const hasTheory = ({ names }) => !names.some((name) => name === "fromQuantile" || name === "rejection");
export const isData = (model) => hasTheory(model) && !model.names.includes("fromPdf");

/** Its own generator, so that the models do not depend on the code under test. */
export function chooser(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return choices[Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * choices.length)];
  };
}

/** Each wraps a model. `another` gives a further part. One that needs a theory gives back a model that lacks it. */
export const WRAPPERS = {
  affine({ json, measure, names }, choose) {
    const [shift, scale] = [choose([0, 1, -2.5, 19]), choose([1, 2, -1, 0.3, -0.7, 1, 2, -1, 0.3, -0.7, 0])];
    return { json: { name: "affine", distribution: json, shift, scale }, measure: moved(measure, shift, scale), names };
  },
  mixture(first, choose, another) {
    const parts = [first, ...Array.from({ length: choose([1, 1, 2, 3]) }, another)];
    const weights = parts.map((_, i) => choose(i === 0 ? [1, 3, 0.9] : [1, 1, 3, 19, 0.1, 0]));
    const measures = parts.map((one) => one.measure);
    return {
      json: { name: "mixture", components: parts.map((one) => one.json), weights },
      measure: mixed(measures, weights),
      names: parts.flatMap((one) => one.names),
    };
  },
  truncated(model, choose) {
    const { json, measure, names } = model;
    const bound = (end) => choose([end, choose(breaksOf(measure)), choose(breaksOf(measure)) + choose([-0.4, 0.7])]);
    for (let attempt = 0; attempt < 50 && hasTheory(model); attempt++) {
      const [min, max] = [bound(-Infinity), bound(Infinity)];
      if (min > max || !(massOf(part(measure, min, max)) > 0.01)) continue;
      return { json: { name: "truncated", distribution: json, min, max }, measure: cut(measure, min, max), names };
    }
    return model;
  },
};

const KEYS = Object.keys(LEAVES);
/** Setting up a user's density takes far longer than all else, so it is seldom chosen. */
const COMMON = KEYS.filter((key) => isData(leaf(key)));

export function nest(choose, depth) {
  if (depth === 0) return leaf(choose(choose([KEYS, ...new Array(9).fill(COMMON)])));
  const another = () => nest(choose, choose([0, depth - 1]));
  return choose(Object.values(WRAPPERS))(nest(choose, depth - 1), choose, another);
}

/** The distribution of a model's JSON, made by the package `t`. */
export function build(t, { name, ...options }) {
  const density = (x) => t.math.exp((-x * x) / 2);
  if (name === "fromPdf") return t.fromPdf(density);
  if (name === "fromQuantile") return t.fromQuantile(Math.sqrt);
  if (name === "rejection")
    return t.rejection({ pdf: density, proposal: t.cauchy(), proposalPdf: (x) => 1 / (1 + x * x), bound: 1.22 });
  if (options.distribution) options.distribution = build(t, options.distribution);
  if (options.components) options.components = options.components.map((one) => build(t, one));
  return t[name](options);
}
