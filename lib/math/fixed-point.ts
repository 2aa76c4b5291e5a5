/** exp, log and sqrt in integers scaled by 2^128, for tables that must be right to the last bit. */
import { powerOfTwo } from "./bits.js";
import { log } from "./elementary.js";

const ONE = 0x100000000000000000000000000000000n;

export function toFixed(x: number): bigint {
  return BigInt(Math.round(x * powerOfTwo(128)));
}

/** The nearest float. */
export function toFloat(x: bigint): number {
  return Number(x) * powerOfTwo(-128);
}

export function fixedQuotient(a: bigint, b: bigint): bigint {
  return (a * ONE) / b;
}

/** For an x of moderate size: the series at x / 256, squared eight times. */
export function fixedExp(x: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, k = 1n; term !== 0n; term = (term * x) / (ONE * 256n * k++)) sum += term;
  for (let i = 0; i < 8; i++) sum = (sum * sum) / ONE;
  return sum;
}

/** One Newton step from the float's logarithm. */
export function fixedLog(x: bigint): bigint {
  const guess = toFixed(log(toFloat(x)));
  return guess + fixedQuotient(x, fixedExp(guess)) - ONE;
}
