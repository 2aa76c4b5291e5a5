// Densities as practitioners have them, by kind, each with its distribution function. All come from fixed seeds.
import { Random } from "topfloor";
import { normalCdf } from "../../lib/theory/special/gamma.js";

const { abs, exp, floor, log } = Math;
export const bell = (x, m, s) => exp(-(((x - m) / s) ** 2) / 2);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Parts are [weight, mean, sd]. */
export function bells(parts, options = {}) {
  const total = sum(parts.map(([weight]) => weight));
  return {
    pdf: (x) => sum(parts.map(([weight, m, s]) => (weight * bell(x, m, s)) / s)),
    cdf: (x) => sum(parts.map(([weight, m, s]) => weight * normalCdf((x - m) / s))) / total,
    edges: parts.flatMap(([, m, s]) => [m - 2 * s, m, m + s]),
    options,
  };
}

/** Equal bins from `start`, looked up by index. Outside them it is 0, or with `isBare` undefined. */
export function bins(heights, start, width, options = {}, isBare = false) {
  const sums = [0];
  for (const height of heights) sums.push(sums.at(-1) + height);
  const every = Math.ceil(heights.length / 400);
  return {
    pdf: (x) => heights[floor((x - start) / width)] ?? (isBare ? undefined : 0),
    cdf(x) {
      const place = Math.min(Math.max((x - start) / width, 0), heights.length);
      return (sums[floor(place)] + (heights[floor(place)] ?? 0) * (place % 1)) / sums.at(-1);
    },
    edges: heights.flatMap((_, i) => (i % every === 0 ? [start + (i + 0.5) * width] : [])),
    fineEdges: heights.map((_, i) => start + i * width),
    options,
  };
}

const hashed = new DataView(new ArrayBuffer(8));

/** From -1 to 1, and the same for the same x. */
export function noiseAt(x) {
  hashed.setFloat64(0, x);
  let bits = Math.imul(hashed.getInt32(4) ^ Math.imul(hashed.getInt32(0), 0x85ebca6b), 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return (bits ^ (bits >>> 13)) / 2 ** 31;
}

const between = (rng, least, most) => least * (most / least) ** rng.random();
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

const KINDS = {
  "one mode"(rng) {
    const sd = between(rng, 1e-6, 1e6);
    return bells([[1, sd * rng.normal(0, 50), sd]]);
  },
  "close modes": (rng) =>
    bells(list(rng.integer(2, 6), () => [between(rng, 0.1, 1), rng.normal(0, 10), between(rng, 0.3, 3)])),
  "a far mode"(rng) {
    const sd = between(rng, 1e-3, 1e3);
    return bells([
      [1, 0, sd],
      [between(rng, 0.02, 5), sd * between(rng, 100, 30_000) * (rng.bernoulli(0.5) - 0.5) * 2, sd],
    ]);
  },
  "spectral lines"(rng) {
    const [first, sd] = [rng.uniform(300, 800), between(rng, 0.02, 0.2)];
    return bells(list(rng.integer(2, 6), (i) => [between(rng, 0.2, 1), first + i * rng.uniform(0, 50), sd]));
  },
  "a kernel density with an outlier": (rng) =>
    bells([...list(12, () => [1, rng.normal(5, 2), 0.5]), [1, between(rng, 100, 10_000), 0.5]]),
  "a histogram"(rng) {
    const [count, width] = [floor(between(rng, 3, 600)), between(rng, 0.01, 100)];
    const heights = list(count, (i) => (i === 0 ? 1 : rng.poisson(3)));
    return bins(heights, width, width, { support: [width, width * (count + 1)] }, rng.random() < 0.5);
  },
  "sparse bins"(rng) {
    const taken = [rng.integer(20), ...rng.pickMany(3000, rng.integer(1, 12))];
    return bins(
      list(3000, (i) => Number(taken.includes(i))),
      0,
      1,
      rng.pick([{}, { support: [0, Infinity] }, { support: [0, 3000] }]),
    );
  },
  "lines on a floor"(rng) {
    const [period, height] = [rng.integer(60, 300), rng.pick([0, 20, 100])];
    return bins(
      list(8000, (i) => (i % period === 50 ? height : 1)),
      0,
      1,
      { support: [0, 8000] },
    );
  },
  "a logarithm"(rng) {
    const [mean, scale] = [rng.normal(0, 1000), between(rng, 0.01, 100)];
    const shift = rng.normal(0, 1e4);
    return {
      pdf: (x) => shift - abs(x - mean) / scale,
      cdf: (x) => (x < mean ? exp((x - mean) / scale) / 2 : 1 - exp((mean - x) / scale) / 2),
      edges: [-4, -2, -1, 0, 1, 3].map((z) => mean + z * scale),
      options: { log: true },
    };
  },
  "a power"(rng) {
    const shape = between(rng, 0.3, 5);
    return {
      pdf: (x) => x ** (shape - 1) * exp(-(x ** shape)),
      cdf: (x) => 1 - exp(-(x ** shape)),
      edges: [0.01, 0.2, 0.5, 0.8, 0.99].map((p) => (-log(1 - p)) ** (1 / shape)),
      options: { support: [0, Infinity] },
    };
  },
  "a heavy tail"(rng) {
    const [place, scale] = [rng.normal(0, 10), between(rng, 0.1, 10)];
    return {
      pdf: (x) => 1 / (1 + ((x - place) / scale) ** 2),
      cdf: (x) => 0.5 + Math.atan((x - place) / scale) / Math.PI,
      edges: [-100, -3, -1, 0, 1, 10].map((z) => place + z * scale),
      options: {},
    };
  },
  noise(rng) {
    const [smooth, size] = [bells([[1, rng.normal(), between(rng, 0.1, 10)]]), rng.pick([1e-9, 1e-7, 3e-5, 1e-4])];
    return { ...smooth, pdf: (x) => smooth.pdf(x) * (1 + size * noiseAt(x)) };
  },
};

/** `each` densities of every kind. */
export function practicalDensities(each) {
  return Object.entries(KINDS).flatMap(([kind, make]) =>
    list(each, (i) => ({ name: `${kind} ${i}`, ...make(new Random("densities").stream(kind, i)) })),
  );
}
