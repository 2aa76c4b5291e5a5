/**
 * The Mersenne Twister, by Matsumoto and Nishimura (1998), with the seeding of their 2002 revision.
 * State: 624 words, then how many of them are used up. Twin: native/engines/mt19937.h
 */
import type { Engine } from "./sequential-words.js";

const SIZE = 624;
const SHIFT = 397;

/** init_genrand, which is also the seeding of C++'s std::mt19937. */
export function seedMt19937(seed: number): Uint32Array {
  const state = new Uint32Array(SIZE + 1);
  state[0] = seed;
  for (let i = 1; i < SIZE; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  state[SIZE] = SIZE;
  return state;
}

/** init_by_array, for a key of one word or more. */
export function seedMt19937ByArray(key: readonly number[]): Uint32Array {
  const state = seedMt19937(19650218);
  let i = 1;
  const stir = (multiplier: number, addend: number): void => {
    state[i] = (state[i] ^ Math.imul(state[i - 1] ^ (state[i - 1] >>> 30), multiplier)) + addend;
    if (++i === SIZE) {
      state[0] = state[SIZE - 1];
      i = 1;
    }
  };
  for (let k = 0; k < Math.max(SIZE, key.length); k++) stir(1664525, key[k % key.length] + (k % key.length));
  for (let k = 1; k < SIZE; k++) stir(1566083941, -i);
  state[0] = 0x80000000;
  return state;
}

/** The state being twisted, and room for its first word again. V8 compiles in the address of a module's own array. */
const words: Int32Array = /* @__PURE__ */ new Int32Array(625);

function twistPart(from: number, to: number, shift: number): void {
  let word = words[from];
  for (let i = from; i < to; i++) {
    const next = words[i + 1];
    words[i] =
      words[i + shift] ^ (((word & 0x80000000) | (next & 0x7fffffff)) >>> 1) ^ (((next << 31) >> 31) & 0x9908b0df);
    word = next;
  }
}

function twist(state: Uint32Array): void {
  words.set(state);
  twistPart(0, SIZE - SHIFT, SHIFT);
  words[SIZE] = words[0];
  twistPart(SIZE - SHIFT, SIZE, SHIFT - SIZE);
  words[SIZE] = 0;
  state.set(words);
}

export class Mt19937 implements Engine {
  readonly kind: number = 1;
  /** As in genrand_res53. */
  readonly highBits: number = 27;
  readonly isWide: boolean = false;
  readonly batchLength: number = SIZE;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    this.state = state;
  }

  make(out: Int32Array, most: number): number {
    const { state } = this;
    if (state[SIZE] === SIZE) twist(state);
    const used = state[SIZE] | 0;
    const count = Math.min(most, SIZE - used);
    for (let i = 0; i < count; i++) {
      let y = state[used + i] | 0;
      y ^= y >>> 11;
      y ^= (y << 7) & 0x9d2c5680;
      y ^= (y << 15) & 0xefc60000;
      out[i] = y ^ (y >>> 18);
    }
    state[SIZE] = used + count;
    return count;
  }

  takeBack(count: number): void {
    this.state[SIZE] -= count;
  }
}
