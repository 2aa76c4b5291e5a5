/** How each program draws an integer from 0 to n - 1. Every function takes n from 1 to 2^53 unless it says otherwise. */

import { exponentOf, powerOfTwo, TWO_32 } from "../math/bits.js";

/** An engine's output, as unsigned integers. */
export interface Bits {
  next32(): number;
  next64(): bigint;
}

export type Below = (bits: Bits, n: number) => number;

function bitLength(n: number): number {
  return n < TWO_32 ? 32 - Math.clz32(n) : exponentOf(n) + 1;
}

/** Lemire's multiply-and-reject method (2019), for n up to 2^32. */
function lemire32(bits: Bits, n: number): number {
  for (;;) {
    const word = bits.next32();
    const low = Math.imul(word, n) >>> 0;
    // The float product is off by at most 2^11, so rounding recovers its high half exactly.
    if (low >= n || low >= TWO_32 % n) return Math.round((word * n - low) / TWO_32);
  }
}

function lemire64(bits: Bits, n: number): number {
  const range = BigInt(n);
  for (;;) {
    const product = bits.next64() * range;
    if (BigInt.asUintN(64, product) >= (1n << 64n) % range) return Number(product >> 64n);
  }
}

/** Python takes as many top bits as n has, low word first, until they are below n. So n = 1 takes draws too. */
export function pythonBelow(bits: Bits, n: number): number {
  const length = bitLength(n);
  for (;;) {
    const word = bits.next32();
    const value = length <= 32 ? word >>> (32 - length) : word + (bits.next32() >>> (64 - length)) * TWO_32;
    if (value < n) return value;
  }
}

/** NumPy's `RandomState` and both of its shuffles take as many low bits as n - 1 has, high word first. */
export function maskedBelow(bits: Bits, n: number): number {
  if (n === 1) return 0;
  const length = bitLength(n - 1);
  const mask = -1 >>> ((64 - length) & 31);
  for (;;) {
    const top = (bits.next32() & mask) >>> 0;
    const value = length <= 32 ? top : top * TWO_32 + bits.next32();
    if (value < n) return value;
  }
}

/** NumPy's `Generator.integers`, for its default type of int64. */
export function numpyBelow(bits: Bits, n: number): number {
  if (n === 1) return 0;
  return n <= TWO_32 ? lemire32(bits, n) : lemire64(bits, n);
}

/** R 3.6 and later join the top 16 bits of several outputs, keep the low ceil(log2 n) bits, and reject. */
export function rBelow(bits: Bits, n: number): number {
  const floor = exponentOf(n);
  // R takes the logarithm in floats, which rounds down to a whole number just above a large power of two.
  const length = floor + (n / powerOfTwo(floor) - 1) * Math.LOG2E > floor ? floor + 1 : floor;
  for (;;) {
    let value = (bits.next32() >>> 16) & ((1 << (length & 15)) - 1);
    for (let more = length >> 4; more > 0; more--) value = 65536 * value + (bits.next32() >>> 16);
    if (value < n) return value;
  }
}

/** Java's `nextInt(n)`, as its documentation specifies it, for n below 2^31. */
export function javaBelow(bits: Bits, n: number): number {
  for (;;) {
    const word = bits.next32() >>> 1;
    if ((n & (n - 1)) === 0) return word >>> Math.clz32(n);
    const value = word % n;
    if (word - value + n <= 0x80000000) return value;
  }
}

/** `uniform_int_distribution` in GCC 11 and later. Beyond 32 bits it draws the high part, adds an output, and rejects. */
export function libstdcxxBelow(bits: Bits, n: number): number {
  if (n <= TWO_32) return lemire32(bits, n);
  for (;;) {
    const value = lemire32(bits, Math.ceil(n / TWO_32)) * TWO_32 + bits.next32();
    if (value < n) return value;
  }
}
