/**
 * Incomplete gamma and beta functions, by the series and continued fractions of the NIST DLMF (8.7,
 * 8.9, 8.17). They judge samples and never shape them, so they may use `Math`.
 */
import { deviance, stirlingError } from "../math/saddle-point.js";
import { lazy } from "../samplers/sampler.js";

/** Beyond this, series take thousands of terms, and a normal approximation is good to 1e-9. */
const HUGE = 1e8;

export function logGamma(x: number): number {
  return stirlingError(x) + (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI);
}

/** x^a e^-x / Γ(a). */
export function gammaKernel(a: number, x: number): number {
  return Math.sqrt(a / (2 * Math.PI)) * Math.exp(-stirlingError(a) - deviance(a, x));
}

/** x^a y^b / B(a, b), where y = 1 - x. */
export function betaKernel(a: number, b: number, x: number, y: number = 1 - x): number {
  const n = a + b;
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  return (
    Math.sqrt(((a / n) * b) / (2 * Math.PI)) *
    Math.exp(errors - deviance(a, n * x, a * y - b * x) - deviance(b, n * y, b * x - a * y))
  );
}

/** first + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method. */
function continuedFraction(first: number, term: (k: number) => [a: number, b: number]): number {
  let [value, c, d] = [first, first, 0];
  for (let k = 1, change = 0; Math.abs(change - 1) > 4e-16 && k < 1e6; k++) {
    const [a, b] = term(k);
    d = 1 / (b + a * d || 1e-300);
    c = b + a / c || 1e-300;
    change = c * d;
    value *= change;
  }
  return value;
}

/** The regularised lower and upper incomplete gamma functions, P and Q. */
export function incompleteGamma(a: number, x: number): [lower: number, upper: number] {
  if (x <= 0 || x === Infinity) return x > 0 ? [1, 0] : [0, 1];
  if (a > HUGE) {
    const z = (Math.expm1(Math.log1p((x - a) / a) / 3) + 1 / (9 * a)) * 3 * Math.sqrt(a); // Wilson and Hilferty
    return [normalCdf(z), normalCdf(-z)];
  }
  if (x >= a + 1) {
    const upper =
      gammaKernel(a, x) /
      continuedFraction(x + 1 - a, (k: number): [number, number] => [k * (a - k), x + 2 * k + 1 - a]);
    return [1 - upper, upper];
  }
  let sum = 0;
  for (let k = 1, term = 1 / a; term > sum * 1e-17; term *= x / (a + k++)) sum += term;
  const lower = Math.min(1, gammaKernel(a, x) * sum);
  return [lower, 1 - lower];
}

/** The regularised incomplete beta function; `y` is 1 - x, for a caller who knows it more exactly. */
export function incompleteBeta(a: number, b: number, x: number, y: number = 1 - x): number {
  if (x <= 0 || y <= 0) return x <= 0 ? 0 : 1;
  if (Math.min(a, b) > HUGE) return normalCdf((b * x - a * y) / Math.sqrt((a * b) / (a + b)));
  // With one huge parameter the fraction would round away a tiny x or y; the limit is a gamma.
  if (b > HUGE && b > 1e4 * a) return incompleteGamma(a, -(b + (a - 1) / 2) * Math.log1p(-x))[0];
  if (a > HUGE && a > 1e4 * b) return incompleteGamma(b, -(a + (b - 1) / 2) * Math.log1p(-y))[1];
  const lower = (p: number, q: number, u: number, v: number): number => {
    const term = (k: number): [number, number] => {
      const m = k >> 1;
      return [((k & 1 ? -(p + m) * (p + q + m) : m * (q - m)) * u) / ((p + k - 1) * (p + k)), 1];
    };
    return betaKernel(p, q, u, v) / p / continuedFraction(1, term);
  };
  return x < (a + 1) / (a + b + 2) ? lower(a, b, x, y) : 1 - lower(b, a, y, x);
}

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

function normalCdfByGamma(z: number): number {
  const tail = incompleteGamma(0.5, (z * z) / 2)[1] / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The distribution function and the density at every 1/256 from -5 to 5. */
const normalGrid: () => Float64Array = /* @__PURE__ */ lazy(
  (): Float64Array =>
    Float64Array.from({ length: 2 * 2561 }, (_: unknown, i: number): number =>
      (i & 1 ? normalDensity : normalCdfByGamma)((i >> 1) / 256 - 5),
    ),
);

/** A Taylor step from a grid, since test batteries call it billions of times. */
export function normalCdf(z: number): number {
  if (!(Math.abs(z) < 5)) return normalCdfByGamma(z);
  const grid = normalGrid();
  const node = (z * 256 + 1280.5) | 0;
  const x = node / 256 - 5;
  const h = z - x;
  const square = x * x;
  return (
    grid[2 * node] +
    grid[2 * node + 1] *
      h *
      (1 +
        h *
          (-x / 2 +
            h *
              ((square - 1) * (1 / 6) +
                h * (x * (3 - square) * (1 / 24) + h * (square * (square - 6) + 3) * (1 / 120)))))
  );
}
