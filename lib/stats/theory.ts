/** The true density, distribution function and moments of each distribution, to hold samples against. */
import { type Distribution, lawOf, parametersOf } from "../distributions/distribution.js";
import type { UserEtf } from "../samplers/etf/user-etf.js";
import { theoryOfEtf, theoryOfTruncatedNormal } from "./quadrature.js";
import {
  betaKernel,
  gammaKernel,
  incompleteBeta,
  incompleteGamma,
  logGamma,
  normalCdf,
  normalDensity,
} from "./special.js";

export interface Theory {
  /** The density, or for integers the probability. */
  density(x: number): number;
  cdf(x: number): number;
  /** Mean, sd, skewness and kurtosis; NaN where there is no finite one. */
  readonly moments: readonly number[];
}

type Numbers = Readonly<Record<string, number>>;
type Curve = (x: number) => number;

/** A standard form, from `least` up, moved and stretched. A scale of 0 leaves one value. */
function placed(
  location: number,
  scale: number,
  density: Curve,
  cdf: Curve,
  [mean, variance, skewness, kurtosis]: readonly number[],
  least: number = -Infinity,
): Theory {
  if (scale === 0)
    return {
      density: (x: number): number => (x === location ? Infinity : 0),
      cdf: (x: number): number => Number(x >= location),
      moments: [location, 0, NaN, NaN],
    };
  const standard = (curve: Curve, x: number): number =>
    (x - location) / scale < least ? 0 : curve((x - location) / scale);
  return {
    density: (x: number): number => standard(density, x) / scale,
    cdf: (x: number): number => standard(cdf, x),
    moments: [location + scale * mean, scale * Math.sqrt(variance), skewness, kurtosis],
  };
}

/** Mean, variance, skewness and kurtosis from the moments about 0. */
function central(raw: (order: number) => number): number[] {
  const [a, b, c, d] = [1, 2, 3, 4].map(raw);
  const variance = b - a * a;
  return [
    a,
    variance,
    (c - 3 * a * b + 2 * a ** 3) / variance ** 1.5,
    (d - 4 * a * c + 6 * a * a * b - 3 * a ** 4) / variance ** 2,
  ];
}

function counts(
  least: number,
  most: number,
  cdf: Curve,
  [mean, variance, skewness, kurtosis]: readonly number[],
): Theory {
  const bounded = (x: number): number => (x < least ? 0 : x >= most ? 1 : cdf(Math.floor(x)));
  return {
    density: (x: number): number => (Number.isInteger(x) ? bounded(x) - bounded(x - 1) : 0),
    cdf: bounded,
    moments: [mean, Math.sqrt(variance), skewness, kurtosis],
  };
}

function gamma(shape: number, scale: number): Theory {
  return placed(
    0,
    scale,
    (x: number): number => gammaKernel(shape, x) / x,
    (x: number): number => incompleteGamma(shape, x)[0],
    [shape, shape, 2 / Math.sqrt(shape), 3 + 6 / shape],
    0,
  );
}

function binomial(n: number, p: number): Theory {
  const variance = n * p * (1 - p);
  return counts(0, n, (k: number): number => incompleteBeta(n - k, k + 1, 1 - p, p), [
    n * p,
    variance,
    (1 - 2 * p) / Math.sqrt(variance),
    3 + (1 - 6 * p * (1 - p)) / variance,
  ]);
}

function beta(a: number, b: number): Theory {
  const n = a + b;
  const moments = [
    a / n,
    (a * b) / (n * n * (n + 1)),
    (2 * (b - a) * Math.sqrt(n + 1)) / ((n + 2) * Math.sqrt(a * b)),
    3 + (6 * ((a - b) ** 2 * (n + 1) - a * b * (n + 2))) / (a * b * (n + 2) * (n + 3)),
  ];
  return placed(
    0,
    1,
    (x: number): number => (x > 1 ? 0 : betaKernel(a, b, x) / (x * (1 - x))),
    (x: number): number => incompleteBeta(a, b, x),
    moments,
    0,
  );
}

function studentT(df: number): Theory {
  const density = (x: number): number =>
    Math.exp(logGamma((df + 1) / 2) - logGamma(df / 2) - ((df + 1) / 2) * Math.log1p((x * x) / df)) /
    Math.sqrt(df * Math.PI);
  const cdf = (x: number): number => {
    const tail = incompleteBeta(df / 2, 0.5, 1 / (1 + (x * x) / df), 1 / (1 + df / (x * x))) / 2;
    return x < 0 ? tail : 1 - tail;
  };
  return placed(
    0,
    1,
    density,
    cdf,
    [0, df / (df - 2), 0, 3 + 6 / (df - 4)].map((moment: number, i: number): number => (df > i + 1 ? moment : NaN)),
  );
}

function categorical(weights: readonly number[]): Theory {
  const sums: number[] = [];
  for (const weight of weights) sums.push((sums.at(-1) ?? 0) + weight);
  const total = sums[sums.length - 1];
  const raw = (order: number): number =>
    weights.reduce((sum: number, weight: number, k: number): number => sum + (weight / total) * k ** order, 0);
  return counts(0, weights.length - 1, (k: number): number => sums[k] / total, central(raw));
}

const THEORIES: Readonly<Record<string, (parameters: Numbers) => Theory>> = {
  normal: ({ mean, sd }: Numbers): Theory => placed(mean, sd, normalDensity, normalCdf, [0, 1, 0, 3]),
  exponential: ({ rate }: Numbers): Theory =>
    placed(
      0,
      1 / rate,
      (x: number): number => Math.exp(-x),
      (x: number): number => -Math.expm1(-x),
      [1, 1, 2, 9],
      0,
    ),
  uniform: ({ min, max }: Numbers): Theory =>
    placed(
      min,
      max - min,
      (x: number): number => Number(x < 1),
      (x: number): number => Math.min(x, 1),
      [0.5, 1 / 12, 0, 1.8],
      0,
    ),
  truncatedNormal: ({ mean, sd, min, max }: Numbers): Theory => theoryOfTruncatedNormal(mean, sd, min, max),
  logNormal: ({ mu, sigma }: Numbers): Theory =>
    sigma === 0
      ? THEORIES.normal({ mean: Math.exp(mu), sd: 0 })
      : placed(
          0,
          Math.exp(mu),
          (x: number): number => normalDensity(Math.log(x) / sigma) / (sigma * x),
          (x: number): number => normalCdf(Math.log(x) / sigma),
          central((k: number): number => Math.exp((k * sigma) ** 2 / 2)),
          0,
        ),
  gamma: ({ shape, scale }: Numbers): Theory => gamma(shape, scale),
  chiSquared: ({ df }: Numbers): Theory => gamma(df / 2, 2),
  beta: (parameters: Numbers): Theory => beta(parameters.alpha, parameters.beta),
  studentT: ({ df }: Numbers): Theory => studentT(df),
  weibull: ({ shape, scale }: Numbers): Theory =>
    placed(
      0,
      scale,
      (x: number): number => shape * x ** (shape - 1) * Math.exp(-(x ** shape)),
      (x: number): number => -Math.expm1(-(x ** shape)),
      central((k: number): number => Math.exp(logGamma(1 + k / shape))),
      0,
    ),
  pareto: ({ shape, scale }: Numbers): Theory =>
    placed(
      0,
      scale,
      (x: number): number => shape * x ** (-shape - 1),
      (x: number): number => 1 - x ** -shape,
      central((k: number): number => (shape > k ? shape / (shape - k) : NaN)),
      1,
    ),
  cauchy: ({ location, scale }: Numbers): Theory =>
    placed(
      location,
      scale,
      (x: number): number => 1 / (Math.PI * (1 + x * x)),
      (x: number): number => Math.atan2(1, -x) / Math.PI,
      [NaN, NaN, NaN, NaN],
    ),
  gumbel: ({ location, scale }: Numbers): Theory =>
    placed(
      location,
      scale,
      (x: number): number => Math.exp(-x - Math.exp(-x)),
      (x: number): number => Math.exp(-Math.exp(-x)),
      [0.5772156649015329, Math.PI ** 2 / 6, 1.1395470994046488, 5.4],
    ),
  logistic: ({ location, scale }: Numbers): Theory =>
    placed(
      location,
      scale,
      (x: number): number => 0.25 / Math.cosh(x / 2) ** 2,
      (x: number): number => 1 / (1 + Math.exp(-x)),
      [0, Math.PI ** 2 / 3, 0, 4.2],
    ),
  laplace: ({ location, scale }: Numbers): Theory =>
    placed(
      location,
      scale,
      (x: number): number => Math.exp(-Math.abs(x)) / 2,
      (x: number): number => (x < 0 ? Math.exp(x) / 2 : 1 - Math.exp(-x) / 2),
      [0, 2, 0, 6],
    ),
  integer: ({ min, max }: Numbers): Theory => {
    const square = (max - min) ** 2;
    return counts(min, max - 1, (k: number): number => (k + 1 - min) / (max - min), [
      (min + max - 1) / 2,
      (square - 1) / 12,
      0,
      3 - (1.2 * (square + 1)) / (square - 1),
    ]);
  },
  bernoulli: ({ p }: Numbers): Theory => binomial(1, p),
  binomial: ({ n, p }: Numbers): Theory => binomial(n, p),
  geometric: ({ p }: Numbers): Theory =>
    counts(1, Infinity, (k: number): number => -Math.expm1(k * Math.log1p(-p)), [
      1 / p,
      (1 - p) / (p * p),
      (2 - p) / Math.sqrt(1 - p),
      9 + (p * p) / (1 - p),
    ]),
  poisson: ({ mean }: Numbers): Theory =>
    counts(0, Infinity, (k: number): number => incompleteGamma(k + 1, mean)[1], [
      mean,
      mean,
      1 / Math.sqrt(mean),
      3 + 1 / mean,
    ]),
};

/** For every distribution of single numbers but `rejection` and `fromQuantile`. */
export function theoryOf(distribution: Distribution): Theory {
  const parameters = parametersOf(distribution);
  if (distribution.name === "fromPdf") return theoryOfEtf(parameters.etf as UserEtf);
  if (distribution.name === "categorical") return categorical(parameters.weights as number[]);
  return THEORIES[distribution.name](parameters as Numbers);
}

/** The least x whose distribution function reaches p, by bisection over the ordered float64 values. */
export function quantileOf(distribution: Distribution, { cdf }: Theory, p: number): number {
  const view = new DataView(new ArrayBuffer(8));
  const floatAt = (rank: bigint): number => {
    view.setBigUint64(0, rank < 0n ? -rank : rank);
    return rank < 0n ? -view.getFloat64(0) : view.getFloat64(0);
  };
  let [low, high] = [-0x7fefffffffffffffn, 0x7fefffffffffffffn];
  while (low < high) {
    const middle = (low + high) >> 1n;
    if (cdf(floatAt(middle)) >= p) high = middle;
    else low = middle + 1n;
  }
  return Math.max(floatAt(low), lawOf("quantile", distribution).range.least);
}
