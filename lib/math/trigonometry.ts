/**
 * sin, cos and tan from + - * / alone. The three-part reduction (Cody and Waite) and the
 * coefficients are fdlibm's; large arguments are reduced exactly, in integers.
 * Twin: native/math/trigonometry.inc
 */
import { exponentOf, powerOfTwo, TWO_52 } from "./bits.js";
import { ROUNDER } from "./elementary.js";
import { productError, sumError } from "./power.js";

/** The last argument modulo π/2, as a sum of two floats. */
const reduced: Float64Array = /* @__PURE__ */ new Float64Array(2);

const PRECISION = 1280n;
let halfPi: bigint | undefined;

/** atan(1 / n) in fixed point. */
function arccot(n: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << PRECISION) / n, k = 1n; power !== 0n; power /= -n * n, k += 2n) sum += power / k;
  return sum;
}

function reduceExactly(x: number): number {
  halfPi ??= 8n * arccot(5n) - 2n * arccot(239n); // Machin's formula
  const exponent = exponentOf(x);
  const size = BigInt((Math.abs(x) / powerOfTwo(exponent)) * TWO_52) << (PRECISION + BigInt(exponent - 52));
  const turns = (size + halfPi / 2n) / halfPi;
  const rest = (size - turns * halfPi) >> (PRECISION - 256n);
  const high = Number(rest);
  const sign = Math.sign(x);
  reduced[0] = sign * high * powerOfTwo(-256);
  reduced[1] = sign * Number(rest - BigInt(high)) * powerOfTwo(-256);
  return (sign * Number(turns & 3n)) & 3;
}

/** Sets `reduced` and returns the quadrant. */
function reduce(x: number): number {
  if (Math.abs(x) > 1e5 && Number.isFinite(x)) return reduceExactly(x);
  const n = x * 0.6366197723675814 + ROUNDER - ROUNDER;
  const first = x - n * 1.5707963267341256;
  const second = n * -6.077100506303966e-11;
  const sum = first + second;
  const low = sumError(first, second, sum) - n * 2.0222662487959506e-21;
  reduced[0] = sum + low;
  reduced[1] = low - (reduced[0] - sum);
  return n & 3;
}

/** sin(x + y) - x for |x| <= π/4 and a tiny y. */
function sineRest(x: number, y: number): number {
  const z = x * x;
  const cube = z * x;
  const r =
    0.00833333333332249 +
    z *
      (-0.0001984126982985795 + z * (2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10)));
  return cube * -0.16666666666666632 - (z * (0.5 * y - cube * r) - y);
}

/** cos(x + y) - head, where head is 1 - x²/2 rounded. */
function cosineRest(x: number, y: number, head: number): number {
  const z = x * x;
  const r =
    z *
    (0.0416666666666666 +
      z *
        (-0.001388888888887411 +
          z *
            (2.480158728947673e-5 +
              z * (-2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11)))));
  return 1 - head - 0.5 * z + (z * r - x * y);
}

function sineInQuadrant(quadrant: number): number {
  const x = reduced[0];
  const head = 1 - 0.5 * (x * x);
  const value = quadrant & 1 ? head + cosineRest(x, reduced[1], head) : x + sineRest(x, reduced[1]);
  return quadrant & 2 ? -value : value;
}

export function sin(x: number): number {
  return x === 0 ? x : sineInQuadrant(reduce(x));
}

export function cos(x: number): number {
  return sineInQuadrant(reduce(x) + 1);
}

/** (a + aLow) / (b + bLow), rounded about once. */
function quotient(a: number, aLow: number, b: number, bLow: number): number {
  const q = (a + aLow) / (b + bLow);
  const back = q * b;
  return q + (a - back + aLow - q * bLow - productError(q, b, back)) / (b + bLow);
}

export function tan(angle: number): number {
  if (angle === 0) return angle;
  const quadrant = reduce(angle);
  const x = reduced[0];
  const head = 1 - 0.5 * (x * x);
  const sine = sineRest(x, reduced[1]);
  const cosine = cosineRest(x, reduced[1], head) - 0.5 * productError(x, x, x * x);
  return quadrant & 1 ? -quotient(head, cosine, x, sine) : quotient(x, sine, head, cosine);
}
