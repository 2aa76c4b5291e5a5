/**
 * The standard normal's quantile to about 1e-16, by Wichura (1988), algorithm AS 241 (PPND16).
 * Twin: native/math/normal_quantile.inc
 */
import { log } from "./elementary.js";
import { splitLog } from "./power.js";

// Eight numerator and eight denominator coefficients each, highest power first.
const CENTRE: readonly number[] = [
  2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946, 1971.5909503065513,
  133.14166789178438, 3.3871328727963665, 5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
  5394.196021424751, 687.1870074920579, 42.31333070160091, 1,
];
const NEAR_TAIL: readonly number[] = [
  0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
  5.769497221460691, 4.630337846156546, 1.4234371107496835, 1.0507500716444169e-9, 0.0005475938084995345,
  0.015198666563616457, 0.14810397642748008, 0.6897673349851, 1.6763848301838038, 2.053191626637759, 1,
];
const FAR_TAIL: readonly number[] = [
  2.0103343992922881e-7, 2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124, 0.29656057182850487,
  1.7848265399172913, 5.463784911164114, 6.657904643501103, 2.0442631033899397e-15, 1.421511758316446e-7,
  1.8463183175100548e-5, 0.0007868691311456133, 0.014875361290850615, 0.1369298809227358, 0.599832206555888, 1,
];

function polynomial(coefficients: readonly number[], from: number, x: number): number {
  let sum = coefficients[from];
  for (let i = from + 1; i < from + 8; i++) sum = sum * x + coefficients[i];
  return sum;
}

function rational(coefficients: readonly number[], x: number): number {
  let numerator = coefficients[0];
  let denominator = coefficients[8];
  for (let i = 1; i < 8; i++) {
    numerator = numerator * x + coefficients[i];
    denominator = denominator * x + coefficients[8 + i];
  }
  return numerator / denominator;
}

/** The size of the quantile of a tail that has this logarithm. */
function tailSize(logarithm: number): number {
  const r = Math.sqrt(-logarithm);
  return r <= 5 ? rational(NEAR_TAIL, r - 1.6) : rational(FAR_TAIL, r - 5);
}

/** For 0 < p < 1. */
export function normalQuantile(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) <= 0.425) return q * rational(CENTRE, 0.180625 - q * q);
  const x = tailSize(log(q < 0 ? p : 1 - p));
  return q < 0 ? -x : x;
}

/** The same as R rounds it: in the paper's order of operations, and with a logarithm that rounds well. */
export function normalQuantileOfR(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) > 0.425) return Math.sign(q) * tailSize(splitLog(Math.min(p, 1 - p)));
  const r = 0.180625 - q * q;
  return (q * polynomial(CENTRE, 0, r)) / polynomial(CENTRE, 8, r);
}
