/** The integer that CPython's `random.seed` (version 2, 64-bit builds) makes of its argument. */
import { outOfRange } from "../checks.js";
import { sha512 } from "./sha512.js";

/** Python's hash of a float: its exact value modulo 2^61 - 1, read as an unsigned 64-bit integer. */
function hashOfFloat(x: number): bigint {
  let numerator = Math.abs(x);
  let halvings = 0;
  for (; !Number.isInteger(numerator); halvings++) numerator *= 2;
  // 2^61 is 1 in this arithmetic, so halving is doubling 60 times.
  const size = (BigInt(numerator) << BigInt(61 - (halvings % 61))) % 0x1fffffffffffffffn;
  return x > 0 ? size : BigInt.asUintN(64, size === 1n ? -2n : -size);
}

/** Without TextEncoder, which k6 and Jest's jsdom lack. */
function utf8(text: string): Uint8Array {
  const bytes = encodeURIComponent(text).match(/%..|./g) ?? [];
  return Uint8Array.from(bytes, (byte: string): number =>
    byte.length > 1 ? Number.parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
  );
}

export function pythonSeed(seed: number | bigint | string | Uint8Array): bigint {
  if (typeof seed === "bigint") return seed;
  if (typeof seed === "number") return Number.isInteger(seed) ? BigInt(seed) : hashOfFloat(seed);
  if (typeof seed === "string" && /\p{Surrogate}/u.test(seed))
    throw outOfRange("pythonRandom", "seed", "text that UTF-8 can encode", seed);
  const bytes = typeof seed === "string" ? utf8(seed) : seed;
  return BigInt(
    `0x${[...bytes, ...sha512(bytes)].map((byte: number): string => byte.toString(16).padStart(2, "0")).join("")}`,
  );
}
