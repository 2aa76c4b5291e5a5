/** The classic engines by name: how each is seeded, and which states it accepts. */

import { Lcg48, seedLcg48 } from "./lcg48.js";
import { Mt19937, seedMt19937, seedMt19937ByArray } from "./mt19937.js";
import { Mt19937x64, seedMt19937x64 } from "./mt19937-64.js";
import { Pcg64 } from "./pcg64.js";
import { deriveKey, type Seed } from "./seed.js";
import type { Engine } from "./sequential-words.js";
import { Shr3 } from "./shr3.js";

export type ClassicName = "shr3" | "mt19937" | "mt19937-64" | "lcg48";

interface Restorable {
  readonly Engine: new (state: Uint32Array) => Engine;
  readonly stateLength: number;
  /** Why a state of the right length cannot be run, if it cannot. */
  readonly flaw: (state: Uint32Array) => string | undefined;
}

interface Seedable extends Restorable {
  /** Integer seeds from `least` to below `limit` are the engine's own. */
  readonly least: bigint;
  readonly limit: bigint;
  readonly fromInteger: (seed: bigint) => Uint32Array;
  readonly fromKey: (key: readonly number[]) => Uint32Array;
}

function twisterFlaw(state: Uint32Array, words: number): string | undefined {
  if (state[624] > words) return `must end with an index of at most ${words}`;
  // The low 31 bits of the first word never reach the next twist.
  const live = state[0] >>> 31 !== 0 || state.subarray(1, 624).some((word: number): boolean => word !== 0);
  return live ? undefined : "must not be all zero";
}

/** Only a preset of topfloor/compat starts "pcg64". */
export const CLASSIC: Readonly<Record<ClassicName, Seedable> & { pcg64: Restorable }> = {
  pcg64: {
    Engine: Pcg64,
    stateLength: 8,
    flaw: (state: Uint32Array): string | undefined => (state[4] & 1 ? undefined : "must have an odd increment"),
  },
  shr3: {
    Engine: Shr3,
    stateLength: 1,
    least: 1n,
    limit: 0x100000000n,
    fromInteger: (seed: bigint): Uint32Array => Uint32Array.of(Number(seed)),
    fromKey: (key: readonly number[]): Uint32Array => Uint32Array.of(key[0] || key[1] || 1),
    flaw: (state: Uint32Array): string | undefined => (state[0] === 0 ? "must not be all zero" : undefined),
  },
  mt19937: {
    Engine: Mt19937,
    stateLength: 625,
    least: 0n,
    limit: 0x100000000n,
    fromInteger: (seed: bigint): Uint32Array => seedMt19937(Number(seed)),
    fromKey: seedMt19937ByArray,
    flaw: (state: Uint32Array): string | undefined => twisterFlaw(state, 624),
  },
  "mt19937-64": {
    Engine: Mt19937x64,
    stateLength: 625,
    least: 0n,
    limit: 0x10000000000000000n,
    fromInteger: seedMt19937x64,
    fromKey: (key: readonly number[]): Uint32Array => seedMt19937ByArray(key).fill(312, 624),
    flaw: (state: Uint32Array): string | undefined => twisterFlaw(state, 312),
  },
  lcg48: {
    Engine: Lcg48,
    stateLength: 2,
    least: 0n,
    limit: 0x1000000000000n,
    fromInteger: seedLcg48,
    fromKey: (key: readonly number[]): Uint32Array => Uint32Array.of(key[0] >>> 8, key[1] >>> 8),
    flaw: (state: Uint32Array): string | undefined =>
      (state[0] | state[1]) >>> 24 ? "must be two words of 24 bits" : undefined,
  },
};

export function seedClassic(name: ClassicName, seed: Seed): Engine {
  const { Engine, least, limit, fromInteger, fromKey } = CLASSIC[name];
  const own =
    typeof seed !== "string" && (typeof seed === "bigint" || Number.isInteger(seed)) && seed >= least && seed < limit;
  return new Engine(own ? fromInteger(BigInt(seed)) : fromKey(deriveKey(seed)));
}
