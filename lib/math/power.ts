/** pow and log1p, through a logarithm carried in two floats (Dekker 1971). Twin: native/math/power.inc */
import { exponentOf, powerOfTwo, TWO_52 } from "./bits.js";
import { exp, expOfSum, LN2_HIGH, LN2_LOW, log } from "./elementary.js";

/** a * b - product, exactly, where product is a * b rounded. */
export function productError(a: number, b: number, product: number): number {
  const aSplit = a * 134217729;
  const bSplit = b * 134217729;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a + b - sum, exactly, where sum is a + b rounded. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** What the last call of splitLog left out of its result. */
const logLow: Float64Array = /* @__PURE__ */ new Float64Array(1);

/**
 * log x for a finite x > 0; with logLow added it is good to about 2^-66. So it is nearly always correctly rounded, as
 * the logarithm of glibc is.
 */
export function splitLog(x: number): number {
  const shift = x < 1e-300 ? 52 : 0;
  const normal = shift === 0 ? x : x * TWO_52;
  let k = exponentOf(normal);
  let m = normal / powerOfTwo(k);
  if (m > Math.SQRT2) {
    m /= 2;
    k++;
  }
  k -= shift;
  // log m = 2s + s³ (2/3 + 2s²/5 + ...), where s = (m - 1) / (m + 1)
  const sum = m + 1;
  const s = (m - 1) / sum;
  const back = s * sum;
  const sLow = (m - 1 - back - productError(s, sum, back) - s * sumError(m, 1, sum)) / sum;
  const z = s * s;
  const cube = z * s;
  const cubeLow = productError(z, s, cube) + s * productError(s, s, z);
  const far = z * (2 / 19 + z * (2 / 21 + z * (2 / 23 + z * (2 / 25 + z * (2 / 27 + z * (2 / 29))))));
  const series =
    z * (2 / 5 + z * (2 / 7 + z * (2 / 9 + z * (2 / 11 + z * (2 / 13 + z * (2 / 15 + z * (2 / 17 + far)))))));
  const factor = 2 / 3 + series;
  const factorLow = sumError(2 / 3, series, factor) + 3.700743415417188e-17;
  const rest = cube * factor;
  const restLow = productError(cube, factor, rest) + cube * factorLow + cubeLow * factor;
  const part = 2 * s + rest;
  const high = k * LN2_HIGH + part;
  const low =
    sumError(k * LN2_HIGH, part, high) + sumError(2 * s, rest, part) + restLow + (2 * sLow) / (1 - z) + k * LN2_LOW;
  const total = high + low;
  logLow[0] = low - (total - high);
  return total;
}

/** e^x after one step of Newton's method. So it is nearly always correctly rounded, as the exponential of glibc is. */
export function roundedExp(x: number): number {
  const power = exp(x);
  if (!(power > 1e-290 && power < Infinity)) return power;
  const high = splitLog(power);
  return power + power * (x - high - logLow[0]);
}

export function log1p(x: number): number {
  if (Math.abs(x) < 1e-9) return x - 0.5 * x * x;
  const sum = 1 + x;
  if (!(sum > 0 && sum < 1e300)) return log(sum);
  const high = splitLog(sum);
  return high + (logLow[0] + sumError(1, x, sum) / sum);
}

/** e^x - 1, by Kahan's trick of dividing out the rounding of e^x. */
export function expm1(x: number): number {
  const power = exp(x);
  if (power === 1) return x;
  return Math.abs(x) > 1 ? power - 1 : ((power - 1) * x) / log(power);
}

/** x^y, with the special cases of JavaScript's Math.pow. */
export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (y === 1) return x;
  if (y === 2) return x * x;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const size = Math.abs(x);
  if (!Number.isFinite(y)) return size === 1 ? NaN : size > 1 === y > 0 ? Infinity : 0;
  const sign = (x < 0 || 1 / x < 0) && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (size > 1 === y > 0 ? Infinity : 0);
  if (x < 0 && !Number.isInteger(y)) return NaN;
  if (size === 1) return sign;
  const high = splitLog(size);
  const product = y * high;
  return sign * expOfSum(product, productError(y, high, product) + y * logLow[0]);
}
