/**
 * Sobol points without a table of direction numbers: the irreducible Sobol' sequence of Faure and Lemieux (2019),
 * "ISN-alt", in Gray-code order. Each dimension is scrambled by Owen's method through a hash (Burley 2020, with
 * Vegdahl's 2021 constants). Points are kept with their bits reversed, as that hash takes them.
 * Twin: native/engines/sobol.inc
 */

import { TWO_32, TWO_53 } from "../math/bits.js";
import { cipher, type Key, PURPOSE_SOBOL, threefry } from "./threefry.js";

const BITS = 32;
/** The kernels scramble at least this many values in one loop. */
const LEAST_PERIOD = 256;

/** Polynomials over GF(2), as bits. */
function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

function reversed(word: number): number {
  let n = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  n = ((n >>> 2) & 0x33333333) | ((n & 0x33333333) << 2);
  n = ((n >>> 4) & 0x0f0f0f0f) | ((n & 0x0f0f0f0f) << 4);
  n = ((n >>> 8) & 0x00ff00ff) | ((n & 0x00ff00ff) << 8);
  return (n >>> 16) | (n << 16);
}

function isIrreducible(polynomial: number, known: readonly number[]): boolean {
  for (const divisor of known) {
    const degree = degreeOf(divisor);
    if (2 * degree > degreeOf(polynomial)) break;
    let rest = polynomial;
    while (degreeOf(rest) >= degree) rest ^= divisor << (degreeOf(rest) - degree);
    if (rest === 0) return false;
  }
  return true;
}

/** x and x + 1, then the irreducible polynomials by degree and value, each followed by its reciprocal. */
const polynomials: number[] = [2, 3];
let candidate = 5;

function polynomialOf(dimension: number): number {
  for (; polynomials.length <= dimension; candidate += 2) {
    const reciprocal = reversed(candidate) >>> Math.clz32(candidate);
    if (reciprocal < candidate || !isIrreducible(candidate, polynomials)) continue;
    polynomials.push(candidate);
    if (reciprocal > candidate) polynomials.push(reciprocal);
  }
  return polynomials[dimension];
}

/**
 * A dimension's columns, `stride` apart from index `at`. For a polynomial p of degree e, the first e are the upper
 * triangular Toeplitz matrix whose first row is the series of x^(e - 1) / p in 1 / x. Sobol's recurrence gives the rest.
 */
function writeDirections(dimension: number, table: Uint32Array, at: number, stride: number): void {
  const polynomial = polynomialOf(dimension);
  const degree = degreeOf(polynomial);
  for (let r = 0; r < BITS; r++) {
    let column = r === 0 ? 1 : 0;
    for (let i = 1; i <= Math.min(r, degree); i++)
      if ((polynomial >>> (degree - i)) & 1) column ^= table[at + (r - i) * stride];
    if (r >= degree) column ^= table[at + (r - degree) * stride] << degree;
    else if (r > 0) column = (table[at + (r - 1) * stride] << 1) | (column & 1);
    table[at + r * stride] = column;
  }
}

/** For `width` dimensions from `first` on: a row of direction numbers for each bit, then three rows of seeds. */
export function sobolTable(key: Key, first: number, width: number): Uint32Array {
  const period = width * Math.ceil(LEAST_PERIOD / width);
  const table = new Uint32Array(BITS * width + 3 * period);
  for (let j = 0; j < width; j++) {
    writeDirections(first + j, table, j, width);
    threefry(key, first + j, 0, 0, PURPOSE_SOBOL);
    cipher[1] |= 1;
    for (let k = 0; k < 3; k++)
      for (let i = j; i < period; i += width) table[BITS * width + k * period + i] = cipher[k];
  }
  return table;
}

/**
 * Whole rows from `row` on, into the start of `values`. A coordinate u is written as u below 1/2, and as u - 1 above.
 * Its 20 bits after the 32nd come from a hash, and it lies in the middle of the last one's step, so it is never 0.
 */
export function sobolProbabilities(
  table: Uint32Array,
  width: number,
  row: number,
  values: Float64Array,
  count: number,
): void {
  const seeds = BITS * width;
  const period = (table.length - seeds) / 3;
  const gray = row ^ (row >>> 1);
  for (let j = 0; j < width && count > 0; j++) {
    const [addend, factor, mask] = [
      table[seeds + j] | 0,
      table[seeds + period + j] | 0,
      table[seeds + 2 * period + j] | 0,
    ];
    let point = 0;
    for (let rest = gray; rest !== 0; rest &= rest - 1) point ^= table[degreeOf(rest & -rest) * width + j];
    for (let i = j, next = (row + 1) | 0; i < count; i += width, next = (next + 1) | 0) {
      let n = Math.imul(((point ^ Math.imul(point, 0x3d20adea)) + addend) | 0, factor);
      n ^= Math.imul(n, 0x05526c56);
      n ^= Math.imul(n, 0x53a22864);
      const low = Math.imul(n ^ mask, 0x9e3779b1);
      values[i] = reversed(n) / TWO_32 + ((Math.imul(low ^ (low >>> 15), 0x85ebca6b) >>> 11) | 1) / TWO_53;
      point ^= table[(degreeOf(next & -next) & 31) * width + j];
    }
  }
}
