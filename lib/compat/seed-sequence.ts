/** NumPy's SeedSequence, after O'Neill's (2015) seed_seq_fe, and the state that its PCG64 takes from it. */
import { stepPcg64 } from "../engines/pcg64.js";

const POOL = 4;

/** A hash whose multiplier moves on with every word. */
function hasher(start: number, growth: number): (word: number) => number {
  let multiplier = start;
  return (word: number): number => {
    const marked = word ^ multiplier;
    multiplier = Math.imul(multiplier, growth);
    const product = Math.imul(marked, multiplier);
    return product ^ (product >>> 16);
  };
}

function poolOf(entropy: readonly number[]): number[] {
  const hash = hasher(0x43b0d7e5, 0x931e8875);
  const pool = Array.from({ length: POOL }, (_: unknown, i: number): number => hash(entropy[i] ?? 0));
  for (let from = 0; from < Math.max(POOL, entropy.length); from++) {
    for (let to = 0; to < POOL; to++) {
      if (to === from) continue;
      const mixed =
        Math.imul(0xca01f9dd, pool[to]) - Math.imul(0x4973f715, hash(from < POOL ? pool[from] : entropy[from]));
      pool[to] = mixed ^ (mixed >>> 16);
    }
  }
  return pool;
}

/** `entropy` is the seed's 32-bit words. */
export function seedPcg64(entropy: readonly number[]): Uint32Array {
  const hash = hasher(0x8b51f9dd, 0x58f38ded);
  const pool = poolOf(entropy);
  const words = [...pool, ...pool].map((word: number): bigint => BigInt(hash(word) >>> 0));
  // Each 128-bit number is two 64-bit ones, the high first.
  const numberAt = (at: number): bigint =>
    (words[at + 1] << 96n) | (words[at] << 64n) | (words[at + 3] << 32n) | words[at + 2];
  const increment = 2n * numberAt(4) + 1n;
  const state = Uint32Array.from({ length: 8 }, (_: unknown, i: number): number =>
    Number(BigInt.asUintN(32, (i < 4 ? numberAt(0) + increment : increment) >> BigInt(32 * (i % 4)))),
  );
  stepPcg64(state);
  return state;
}
