// The catalogue of the distributions whose options are plain numbers. A row puts one into the benchmark's sweep, and into
// the tests of single draws, fillEach, refusals, parity, the command, and every wrapper and way of asking.
import { continuous, counts, discrete, moved } from "../cross/oracle.js";

const { exp, abs, log, cos, PI } = Math;
export const LINE = [-Infinity, -8, -2, 0, 2, 8, Infinity];
export const HALF = [0, 0.5, 2, 8, 30, Infinity];
export const bell = (x) => exp((-x * x) / 2);
const located = (density, places = LINE, power = Infinity) => [
  { location: 1, scale: 2 },
  () => moved(continuous(density, places, power), 1, 2),
];

/**
 * Options are in the order of the direct call's arguments.
 * @typedef {object} Row
 * @property {Record<string, number>} usual What the benchmark times. It varies the last of them.
 * @property {(i: number) => Record<string, number>} varied For the i-th draw of a run, so that it takes every branch.
 * @property {Record<string, number>} good All the options, with values that are taken.
 * @property {Record<string, number>} bad Values that are each refused beside the good ones.
 * @property {unknown[]} crossed Options, and a function that gives their true measure without the library.
 * @property {boolean} [takesAnySize] Whether every option takes any positive number.
 */

/** @type {Readonly<Record<string, Row>>} */
export const NAMED = {
  normal: {
    usual: { mean: 1, sd: 2 },
    varied: (i) => ({ mean: i, sd: 2 }),
    good: { mean: 0, sd: 1 },
    bad: { mean: Infinity, sd: -1 },
    crossed: [{ mean: 20, sd: 2 }, () => moved(continuous(bell, LINE), 20, 2)],
  },
  truncatedNormal: {
    usual: { mean: 0, sd: 1, min: -1, max: 2 },
    varied: (i) => ({ mean: 1, sd: 1 + (i % 2), min: (i % 7) - 3, max: [3, 3.5, Infinity][i % 3] }),
    good: { mean: 0, sd: 1, min: 0, max: 1 },
    bad: { mean: Infinity, sd: -1, max: -1 },
    crossed: [{ min: -1, max: 2.5 }, () => continuous(bell, [-1, 2.5])],
  },
  logNormal: {
    usual: { mu: 0, sigma: 0.5 },
    varied: (i) => ({ mu: i / 100, sigma: 0.5 }),
    good: { mu: 0, sigma: 1 },
    bad: { mu: Infinity, sigma: -1 },
    crossed: [{ mu: 1, sigma: 0.5 }, () => continuous((x) => bell((log(x) - 1) / 0.5) / x, HALF)],
    takesAnySize: true,
  },
  exponential: {
    usual: { rate: 2 },
    varied: (i) => ({ rate: 1 + i }),
    good: { rate: 1 },
    bad: { rate: 1e-310 },
    crossed: [{ rate: 0.5 }, () => continuous((x) => exp(-x / 2), HALF)],
  },
  uniform: {
    usual: { min: 2, max: 5 },
    varied: (i) =>
      [
        { min: -i, max: 0.5 },
        { min: 1, max: 1 + 4e-16 },
        { min: -1.7e308, max: 1.7e308 },
        { min: i, max: i },
      ][i % 4],
    good: { min: 0, max: 1 },
    bad: { min: -Infinity, max: -1 },
    crossed: [{ min: 0, max: 1 }, () => continuous(() => 1, [0, 1])],
  },
  triangular: {
    usual: { min: 0, mode: 1, max: 4 },
    varied: (i) => ({ min: -1, mode: (i % 5) - 1, max: 3 }),
    good: { min: 0, mode: 1, max: 2 },
    bad: { min: -Infinity, mode: 3, max: -1 },
    crossed: [{ min: -1, mode: 0, max: 3 }, () => continuous((x) => (x < 0 ? 1 + x : 1 - x / 3), [-1, 0, 3])],
  },
  pert: {
    usual: { min: 0, mode: 1, max: 4 },
    varied: (i) => ({ min: -1, mode: (i % 5) - 1, max: 3, lambda: i % 7 }),
    good: { min: 0, mode: 1, max: 2, lambda: 4 },
    bad: { min: -Infinity, mode: 3, max: -1, lambda: -1 },
    crossed: [{ min: 1, mode: 3, max: 9 }, () => continuous((x) => (x - 1) * (9 - x) ** 3, [1, 3, 9])],
  },
  gamma: {
    usual: { shape: 2.5 },
    varied: (i) => ({ shape: 0.001 + (i % 7) / 2, scale: i % 2 ? 3 : 1e100 }),
    good: { shape: 1, scale: 1 },
    bad: { shape: -1, scale: Infinity },
    crossed: [{ shape: 0.8, scale: 2 }, () => continuous((x) => x ** -0.2 * exp(-x / 2), HALF)],
    takesAnySize: true,
  },
  beta: {
    usual: { alpha: 2, beta: 5 },
    varied: (i) => ({ alpha: 0.3 + (i % 5), beta: 0.01 + (i % 3) }),
    good: { alpha: 1, beta: 1 },
    bad: { alpha: 0, beta: -1 },
    crossed: [{ alpha: 2, beta: 5 }, () => continuous((x) => x * (1 - x) ** 4, [0, 0.3, 1])],
    takesAnySize: true,
  },
  chiSquared: {
    usual: { df: 5 },
    varied: (i) => ({ df: 0.5 + (i % 7) }),
    good: { df: 1 },
    bad: { df: 0 },
    crossed: [{ df: 5 }, () => continuous((x) => x ** 1.5 * exp(-x / 2), HALF)],
    takesAnySize: true,
  },
  studentT: {
    usual: { df: 5 },
    varied: (i) => ({ df: 0.5 + (i % 7) }),
    good: { df: 1 },
    bad: { df: Infinity },
    crossed: [{ df: 3.5 }, () => continuous((x) => (1 + (x * x) / 3.5) ** -2.25, LINE, 3.5)],
    takesAnySize: true,
  },
  fisherF: {
    usual: { df1: 5, df2: 10 },
    varied: (i) => ({ df1: 0.5 + (i % 3), df2: 0.5 + (i % 7) }),
    good: { df1: 1, df2: 1 },
    bad: { df1: 0, df2: Infinity },
    crossed: [{ df1: 4, df2: 9 }, () => continuous((x) => x * (9 + 4 * x) ** -6.5, HALF, 4.5)],
    takesAnySize: true,
  },
  weibull: {
    usual: { shape: 1.5 },
    varied: (i) => ({ shape: 0.002 + (i % 4), scale: 2 }),
    good: { shape: 1, scale: 1 },
    bad: { shape: 0, scale: Infinity },
    crossed: [{ shape: 1.5, scale: 2 }, () => continuous((x) => x ** 0.5 * exp(-((x / 2) ** 1.5)), HALF)],
    takesAnySize: true,
  },
  rayleigh: {
    usual: { scale: 2 },
    varied: (i) => ({ scale: 1 + i }),
    good: { scale: 1 },
    bad: { scale: 0 },
    crossed: [{ scale: 3 }, () => continuous((x) => x * bell(x / 3), HALF)],
    takesAnySize: true,
  },
  pareto: {
    usual: { shape: 3 },
    varied: (i) => ({ shape: 0.002 + (i % 4), scale: 2 }),
    good: { shape: 1, scale: 1 },
    bad: { shape: 0, scale: Infinity },
    crossed: [{ shape: 2.5, scale: 2 }, () => continuous((x) => x ** -3.5, [2, 3, 10, Infinity], 2.5)],
    takesAnySize: true,
  },
  wald: {
    usual: { mean: 1, shape: 3 },
    varied: (i) => ({ mean: 1 + i, shape: 3 }),
    good: { mean: 1, shape: 1 },
    bad: { mean: 0, shape: 1e-305 },
    crossed: [{ mean: 2, shape: 3 }, () => continuous((x) => x ** -1.5 * exp((-3 * (x - 2) ** 2) / 8 / x), HALF)],
  },
  vonMises: {
    usual: { mu: 0, kappa: 4 },
    varied: (i) => ({ mu: 1, kappa: (i % 9) / 2 }),
    good: { mu: 0, kappa: 1 },
    bad: { mu: Infinity, kappa: -1 },
    crossed: [{ mu: 1, kappa: 2 }, () => continuous((x) => exp(2 * cos(x - 1)), [1 - PI, 1, 1 + PI])],
  },
  cauchy: {
    usual: { location: 0, scale: 2 },
    varied: (i) => ({ location: i, scale: 2 }),
    good: { location: 0, scale: 1 },
    bad: { location: Infinity, scale: 0 },
    crossed: located((x) => 1 / (1 + x * x), LINE, 1),
    takesAnySize: true,
  },
  gumbel: {
    usual: { location: 0, scale: 2 },
    varied: (i) => ({ location: i, scale: 2 }),
    good: { location: 0, scale: 1 },
    bad: { location: Infinity, scale: 0 },
    crossed: located((x) => exp(-x - exp(-x)), LINE.slice(1)),
    takesAnySize: true,
  },
  logistic: {
    usual: { location: 0, scale: 2 },
    varied: (i) => ({ location: i, scale: 2 }),
    good: { location: 0, scale: 1 },
    bad: { location: Infinity, scale: 0 },
    crossed: located((x) => 1 / Math.cosh(x / 2) ** 2),
    takesAnySize: true,
  },
  laplace: {
    usual: { location: 0, scale: 2 },
    varied: (i) => ({ location: i, scale: 2 }),
    good: { location: 0, scale: 1 },
    bad: { location: Infinity, scale: 0 },
    crossed: located((x) => exp(-abs(x))),
    takesAnySize: true,
  },
  integer: {
    usual: { min: 0, max: 100 },
    varied: (i) => ({ min: -3, max: i % 5 ? 1 + i : 5e15 }),
    good: { min: 0, max: 5 },
    bad: { min: 0.5, max: 0 },
    crossed: [{ min: -3, max: 197 }, () => counts(-3, 196, () => 1)],
  },
  bernoulli: {
    usual: { p: 0.3 },
    varied: (i) => ({ p: (i % 11) / 10 }),
    good: { p: 0.5 },
    bad: { p: 1.1 },
    crossed: [{ p: 0.25 }, () => discrete([0, 1], [3, 1])],
  },
  binomial: {
    usual: { n: 100, p: 0.3 },
    varied: (i) => ({ n: (i * 101) % 2000, p: (i % 11) / 10 }),
    good: { n: 5, p: 0.5 },
    bad: { n: 2.5, p: -0.1 },
    crossed: [{ n: 20, p: 0.7 }, () => counts(0, 20, (k) => ((21 - k) / k) * (7 / 3))],
  },
  geometric: {
    usual: { p: 0.2 },
    varied: (i) => ({ p: (1 + (i % 10)) / 10 }),
    good: { p: 0.5 },
    bad: { p: 0 },
    crossed: [{ p: 0.2 }, () => counts(1, Infinity, () => 0.8)],
  },
  negativeBinomial: {
    usual: { n: 5, p: 0.3 },
    varied: (i) => ({ n: (i * 13) % 70, p: (1 + (i % 10)) / 10 }),
    good: { n: 1, p: 0.5 },
    bad: { n: -1, p: 1e-17 },
    crossed: [{ n: 2.5, p: 0.4 }, () => counts(0, Infinity, (k) => (0.6 * (k + 1.5)) / k)],
  },
  poisson: {
    usual: { mean: 4 },
    varied: (i) => ({ mean: (i * 37) % 300 }),
    good: { mean: 1 },
    bad: { mean: 1e300 },
    crossed: [{ mean: 20 }, () => counts(0, Infinity, (k) => 20 / k)],
  },
  hypergeometric: {
    usual: { good: 50, bad: 450, draws: 100 },
    varied: (i) => ({ good: (i * 37) % 900, bad: 500, draws: (i * 11) % 500 }),
    good: { good: 3, bad: 4, draws: 5 },
    bad: { good: 0.5, bad: -1, draws: 8 },
    crossed: [{ good: 9, bad: 30, draws: 12 }, () => counts(0, 9, (k) => ((10 - k) * (13 - k)) / k / (18 + k))],
  },
  zipf: {
    usual: { n: 1e9, exponent: 1.5 },
    varied: (i) => ({ n: 1 + ((i * 37) % 900), exponent: (i % 5) / 2 }),
    good: { n: 5, exponent: 1 },
    bad: { n: 0, exponent: -1 },
    crossed: [{ n: 300, exponent: 1.2 }, () => counts(1, 300, (k) => ((k - 1) / k) ** 1.2)],
  },
};

/** For `test.each`. */
export const ROWS = Object.entries(NAMED);
