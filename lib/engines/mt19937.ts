/**
 * The Mersenne Twister, by Matsumoto and Nishimura (1998), with the seeding of their 2002 revision.
 * State: 624 words, then how many of them are used up. Twin: native/engines/classic.h
 */
import { TWO_53 } from "../math/bits.js";
import { type Engine, Engine32 } from "./sequential-source.js";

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

function twist(state: Uint32Array): void {
  for (let i = 0; i < SIZE; i++) {
    const y = (state[i] & 0x80000000) | (state[i === SIZE - 1 ? 0 : i + 1] & 0x7fffffff);
    state[i] = state[i < SIZE - SHIFT ? i + SHIFT : i + SHIFT - SIZE] ^ (y >>> 1) ^ (-(y & 1) & 0x9908b0df);
  }
  state[SIZE] = 0;
}

export class Mt19937 extends Engine32 implements Engine {
  readonly kind: number = 1;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    super();
    this.state = state;
  }

  next32(): number {
    const { state } = this;
    if (state[SIZE] === SIZE) twist(state);
    let y = state[state[SIZE]++] | 0;
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return y ^ (y >>> 18);
  }

  /** genrand_res53: 27 bits, then 26. */
  uniform(): number {
    return ((this.next32() >>> 5) * 0x4000000 + (this.next32() >>> 6)) / TWO_53;
  }
}
