/**
 * exp and log from + - * / alone, so that they round alike on every machine. The reductions and
 * coefficients are fdlibm's (Sun Microsystems, 1993); log rounds exactly as fdlibm's does, which
 * Java's nextGaussian needs. Errors are below 1 ulp.
 * Twin: native/math/elementary.inc
 */
import { bits, LEAST_NORMAL, TWO_52 } from "./bits.js";

export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;
/** Adding and subtracting 1.5 * 2^52 rounds to the nearest integer, ties to even. */
export const ROUNDER = 6755399441055744;

/** 2^k at index k + 540. */
const POWERS: Float64Array = /* @__PURE__ */ ((): Float64Array => {
  const powers = new Float64Array(1081);
  powers[540] = 1;
  for (let k = 540; k > 0; k--) {
    powers[k - 1] = powers[k] / 2;
    powers[1081 - k] = powers[1080 - k] * 2;
  }
  return powers;
})();

/** e^(x + correction), for a correction far smaller than 1. */
export function expOfSum(x: number, correction: number): number {
  if (x > 710) return Infinity;
  if (x < -746) return 0;
  const k = x * Math.LOG2E + ROUNDER - ROUNDER;
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW - correction;
  const r = high - low;
  const t = r * r;
  const c =
    r -
    t *
      (0.16666666666666602 +
        t *
          (-0.0027777777777015593 +
            t * (6.613756321437934e-5 + t * (-1.6533902205465252e-6 + t * 4.1381367970572385e-8))));
  const y = 1 - (low - (r * c) / (2 - c) - high);
  // Scaling in two halves lets subnormal results round once.
  const half = k >> 1;
  return y * POWERS[half + 540] * POWERS[(k | 0) - half + 540];
}

export function exp(x: number): number {
  return expOfSum(x, 0);
}

export function log(x: number): number {
  if (x >= LEAST_NORMAL && x < Infinity) return logOfNormal(x, 0);
  if (x === 0) return -Infinity;
  if (x === Infinity) return x;
  return x > 0 ? logOfNormal(x * TWO_52, -52) : NaN;
}

/** Both of fdlibm's forms are worked out, since a branch between them would often be mispredicted. */
const forms: Float64Array = /* @__PURE__ */ new Float64Array(2);

/** log(x * 2^shift) for a positive normal x. */
function logOfNormal(x: number, shift: number): number {
  bits.setFloat64(0, x);
  const top = bits.getInt32(0);
  const fraction = top & 0xfffff;
  const halved = (fraction + 0x95f64) >> 20;
  const exponent = (top >> 20) - 1023 + halved;
  const f = x * POWERS[540 - (exponent >> 1)] * POWERS[540 - exponent + (exponent >> 1)] - 1;
  const k = exponent + shift;
  if (((fraction + 2) & 0xfffff) < 3) {
    return k * LN2_HIGH - (f * f * (0.5 - 0.3333333333333333 * f) - k * LN2_LOW - f);
  }
  const s = f / (2 + f);
  const r = atanhRemainder(s * s);
  const halfSquare = 0.5 * f * f;
  forms[0] = s * (f - r) - k * LN2_LOW;
  forms[1] = halfSquare - (s * (halfSquare + r) + k * LN2_LOW);
  return k * LN2_HIGH - (forms[+(((fraction - 0x6147a) | (0x6b851 - fraction)) > 0)] - f);
}

/** (2 atanh(s) - 2s) / s, as a polynomial in z = s². */
function atanhRemainder(z: number): number {
  const w = z * z;
  const even = w * (0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373));
  const odd = z * (0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586)));
  return odd + even;
}
