/**
 * Seeds and stream ids, hashed whole into a 128-bit key: Threefry in the Matyas-Meyer-Oseas mode,
 * over a header that gives the type and length, then the content.
 */

import { outOfRange, wrongType } from "../checks.js";
import { bits, TWO_32 } from "../math/bits.js";
import { cipher, type Key, PURPOSE_KEY, threefry } from "./threefry.js";

/** A finite number, a bigint or a string. `42` and `42n` are the same seed, and `"42"` is a different one. */
export type Seed = number | bigint | string;

const NON_NEGATIVE_INTEGER = 0;
const NEGATIVE_INTEGER = 1;
const FRACTION = 2;
const STRING = 3;

const ROOT: Key = [0, 0, 0, 0];

export function checkSeed(owner: string, name: string, seed: unknown): Seed {
  const rule = "a finite number, a bigint or a string";
  if (typeof seed === "string" || typeof seed === "bigint") return seed;
  if (typeof seed !== "number") throw wrongType(owner, name, rule, seed);
  if (!Number.isFinite(seed)) throw outOfRange(owner, name, rule, seed);
  return seed;
}

/**
 * Reads a seed from `text`, such as a log, a URL or an environment variable. Decimal digits give a bigint, another
 * decimal number gives a number, and anything else stays text. White space around it is ignored.
 */
export function parseSeed(text: string): Seed {
  if (typeof text !== "string") throw wrongType("parseSeed", "text", "a string", text);
  const trimmed = text.trim();
  if (/^-?\d+$/.test(trimmed)) return BigInt(trimmed);
  const isNumber = /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) && Number.isFinite(Number(trimmed));
  return isNumber ? Number(trimmed) : trimmed;
}

/** The 32-bit words of an integer's magnitude, least first, without leading zeros. */
export function magnitudeWords(integer: number | bigint): number[] {
  const words: number[] = [];
  if (typeof integer === "number") {
    for (let rest = Math.abs(integer); rest > 0; rest = Math.floor(rest / TWO_32)) words.push(rest | 0);
  } else if (integer !== 0n) {
    // Hexadecimal takes linear time; repeated shifts would be quadratic.
    const digits = (integer < 0n ? -integer : integer).toString(16);
    for (let end = digits.length; end > 0; end -= 8) {
      words.push(Number.parseInt(digits.slice(Math.max(0, end - 8), end), 16) | 0);
    }
  }
  return words;
}

function absorb(key: Key, a: number, b: number, c: number, d: number): Key {
  threefry(key, a, b, c, d);
  return [cipher[0] ^ a, cipher[1] ^ b, cipher[2] ^ c, cipher[3] ^ d];
}

function hash(parent: Key, type: number, length: number, words: number[]): Key {
  let key = absorb(parent, type, length, 0, PURPOSE_KEY);
  while (words.length % 4 !== 0) words.push(0);
  for (let i = 0; i < words.length; i += 4) key = absorb(key, words[i], words[i + 1], words[i + 2], words[i + 3]);
  return key;
}

/** The key of a seed, or of the stream `id` under a parent key. */
export function deriveKey(id: Seed, parent: Key = ROOT): Key {
  // The usual id needs no list of words.
  if (typeof id === "number" && id > 0 && id === id >>> 0)
    return absorb(absorb(parent, NON_NEGATIVE_INTEGER, 1, 0, PURPOSE_KEY), id | 0, 0, 0, 0);
  if (typeof id === "string") {
    const words: number[] = [];
    for (let i = 0; i < id.length; i += 2) {
      words.push(id.charCodeAt(i) | (i + 1 < id.length ? id.charCodeAt(i + 1) << 16 : 0));
    }
    return hash(parent, STRING, id.length, words);
  }
  if (typeof id === "number" && !Number.isInteger(id)) {
    bits.setFloat64(0, id);
    return hash(parent, FRACTION, 2, [bits.getInt32(4), bits.getInt32(0)]);
  }
  const words = magnitudeWords(id);
  return hash(parent, id < 0 ? NEGATIVE_INTEGER : NON_NEGATIVE_INTEGER, words.length, words);
}
