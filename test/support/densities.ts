// Densities beyond the reference file, each with its distribution function in closed form.
import { normalCdf } from "../../lib/theory/special/gamma.js";

const { abs, atan, cos, exp, floor, log, PI, sign, sin, sqrt } = Math;
const HALF_LINE = { support: [0, Infinity] };
const UNIT = { support: [0, 1] };
const bell = (mean, sd) => (x) => exp(-(((x - mean) / sd) ** 2) / 2);
const bellCdf = (mean, sd) => (x) => normalCdf((x - mean) / sd);
const cauchyCdf = (x) => 0.5 + atan(x) / PI;
const innerPoleCdf = (x) => (sqrt(0.3) + sign(x - 0.3) * sqrt(abs(x - 0.3))) / (sqrt(0.3) + sqrt(0.7));

/** The sine integral, by Simpson's rule near 0 and its asymptotic series beyond. */
function si(x) {
  if (abs(x) > 60) return (sign(x) * PI) / 2 - (cos(x) / x) * (1 - 2 / x ** 2) - (sin(x) / x ** 2) * (1 - 6 / x ** 2);
  let sum = 0;
  for (let i = 0; i <= 2000; i++)
    sum += (i % 2000 === 0 ? 1 : 2 + 2 * (i % 2)) * (sin((x * i) / 2000) / ((x * i) / 2000) || 1);
  return (sum * x) / 6000;
}

/** [name, pdf, options, cdf] */
export const DENSITIES = [
  ["nanometres", bell(5e-7, 1e-9), {}, bellCdf(5e-7, 1e-9)],
  ["millions", bell(3e6, 1e6), {}, bellCdf(3e6, 1e6)],
  ["a scale of 1e-30", bell(0, 1e-30), {}, bellCdf(0, 1e-30)],
  ["far, without a hint", bell(1e4, 1), {}, bellCdf(1e4, 1)],
  ["very far, as a logarithm", (x) => -((x - 1e9) ** 2) / 2, { log: true }, bellCdf(1e9, 1)],
  ["an area beyond float64", (x) => 1e305 * bell(0, 1e4)(x), {}, bellCdf(0, 1e4)],
  [
    "a small distant mode",
    (x) => bell(0, 1)(x) + 5e-5 * bell(300, 1)(x),
    {},
    (x) => (normalCdf(x) + 5e-5 * normalCdf(x - 300)) / (1 + 5e-5),
  ],
  ["two scales", (x) => exp(-x) + 1e12 * exp(-1e12 * x), HALF_LINE, (x) => 1 - exp(-x) / 2 - exp(-1e12 * x) / 2],
  ["a formula that overflows in its tail", (x) => exp(-x) / (1 + exp(-x)) ** 2, {}, (x) => 1 / (1 + exp(-x))],
  ["a formula that overflows near 0", (x) => x ** -3 * exp(-1 / x ** 2), HALF_LINE, (x) => exp(-1 / x ** 2)],
  ["0 / 0 at an end", (x) => bell(0, 5)(log(x)) / x, HALF_LINE, (x) => normalCdf(log(x) / 5)],
  [
    "rounding below 0 at the ends",
    (x) => 2 - x * x,
    { support: [-Math.SQRT2, Math.SQRT2] },
    (x) => 0.5 + (6 * x - x ** 3) / (8 * Math.SQRT2),
  ],
  ["300 decades", (x) => 1 / x, { support: [1e-300, 1] }, (x) => 1 + Math.log10(x) / 300],
  ["a very heavy tail", (x) => x ** -1.1, { support: [1, Infinity] }, (x) => 1 - x ** -0.1],
  [
    "a tail that oscillates",
    (x) => (sin(x) / x) ** 2,
    {},
    (x) => 0.5 + (si(2 * x) - (x === 0 ? 0 : sin(x) ** 2 / x)) / PI,
  ],
  ["a strong pole", (x) => x ** -0.9, UNIT, (x) => x ** 0.1],
  ["a strong pole away from 0", (x) => (1 - x) ** -0.7, UNIT, (x) => 1 - (1 - x) ** 0.3],
  ["an inner pole, without a hint", (x) => abs(x - 0.3) ** -0.5, UNIT, innerPoleCdf],
  ["an inner pole, with a hint", (x) => abs(x - 0.3) ** -0.5, { ...UNIT, points: [0.3] }, innerPoleCdf],
  ["a logarithmic pole", (x) => -log(x), UNIT, (x) => x - x * log(x)],
  ["a guarded pole", (x) => (x > 0 && x < 1 ? x ** -0.5 : 0), {}, (x) => sqrt(Math.max(x, 0))],
  [
    "a gap",
    (x) => Number((x > 0 && x < 1) || (x > 100 && x < 101)),
    {},
    (x) => (Math.min(x, 1) + Math.max(x - 100, 0)) / 2,
  ],
  ["a thin box", (x) => Number(x > 3 && x < 3.01), {}, (x) => (x - 3) * 100],
  ["a saw", (x) => x - floor(x), { support: [0, 10] }, (x) => (floor(x) + (x - floor(x)) ** 2) / 10],
  ["fast ripples", (x) => 1 + sin(1000 * x), UNIT, (x) => (1000 * x + 1 - cos(1000 * x)) / (1001 - cos(1000))],
  ["the negative half-line", exp, { support: [-Infinity, 0] }, exp],
  ["symmetric", bell(5, 1), { symmetric: 5 }, bellCdf(5, 1)],
  ["symmetric poles", (x) => 1 / sqrt(x * (1 - x)), { ...UNIT, symmetric: 0.5 }, (x) => (2 / PI) * Math.asin(sqrt(x))],
  ["4 layers", bell(0, 1), { layers: 4 }, normalCdf],
  ["16 layers, heavy tails", (x) => 1 / (1 + x * x), { layers: 16 }, cauchyCdf],
  ["16384 layers, with a derivative", bell(0, 1), { layers: 16384, derivative: (x) => -x * bell(0, 1)(x) }, normalCdf],
  ["a wrong derivative", bell(0, 1), { derivative: () => 7 }, normalCdf],
  [
    "own tails",
    (x) => 1 / (1 + x * x),
    {
      tail: [
        { cut: 1, area: PI / 4, sample: (random) => 1 / Math.tan((random() * PI) / 4) },
        { cut: -1, side: "lower", sample: (random) => -1 / Math.tan((random() * PI) / 4) },
      ],
    },
    cauchyCdf,
  ],
  [
    "an own envelope",
    bell(0, 1),
    {
      symmetric: true,
      tail: { cut: 2, area: exp(-2) / 2, envelope: (x) => exp(2 - 2 * x), sample: (random) => 2 - log(random()) / 2 },
    },
    normalCdf,
  ],
];

/** [name, pdf, options, message] */
export const REFUSED = [
  ["a constant", () => 1, {}, /area is infinite/],
  ["1 / x at 0", (x) => 1 / x, UNIT, /area is infinite at its pole at x = 0/],
  [
    "a pole between two floats",
    (x) => 1 / abs(x * x - 2),
    { support: [0, 2] },
    /area is infinite at its pole at x = 1.41/,
  ],
  ["a pole that barely diverges", (x) => -1 / (x * log(x)), { support: [0, 0.5] }, /area is infinite/],
  ["a tail that overflow hides", (x) => 1 / sqrt(1 + x * x), {}, /area is infinite/],
  ["a tail beyond float64", (x) => x ** -1.01, { support: [1, Infinity] }, /too heavy for float64/],
  ["overflow", (x) => x ** 200 * exp(-x), HALF_LINE, /infinite at x = 34.*log: true/],
  ["a forgotten support", (x) => sqrt(x) * exp(-x), {}, /NaN at x = -/],
  ["a hole of NaN", (x) => (x > 0.3 && x < 0.31 ? NaN : 1), UNIT, /NaN at x = 0.30/],
  ["a string", () => "1", UNIT, /must be a number, got "1"/],
  ["noise", (x) => (sin(x * 1e12) > 0 ? 1 : 2), UNIT, /noise must be at most/],
  ["a single float", (x) => Number(x === 1), { points: [1] }, /wider than float64's spacing/],
  ["a false symmetry", (x) => exp(-x - exp(-x)), { symmetric: 0 }, /must be symmetric about 0/],
  [
    "a wrong tail area",
    (x) => exp(-x),
    { ...HALF_LINE, tail: { cut: 3, area: 0.06, sample: () => 4 } },
    /tail.area must be/,
  ],
  [
    "a low envelope",
    (x) => exp(-x),
    { ...HALF_LINE, tail: { cut: 3, area: 1, envelope: (x) => exp(3 - 2 * x), sample: () => 4 } },
    /envelope must not be below/,
  ],
];
