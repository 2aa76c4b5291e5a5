/**
 * The 64-bit Mersenne Twister, by Nishimura (2000), in 32-bit halves.
 * State: 312 words as (low, high), then how many are used up. Twin: native/engines/mt19937.h
 */
import type { Engine } from "./sequential-words.js";

const SIZE = 312;
const SHIFT = 156;
const USED = 624;

/** init_genrand64, which is also the seeding of C++'s std::mt19937_64. */
export function seedMt19937x64(seed: bigint): Uint32Array {
  const state = new Uint32Array(USED + 1);
  for (let i = 0, word = seed; i < SIZE; i++) {
    state[2 * i] = Number(word & 0xffffffffn);
    state[2 * i + 1] = Number(word >> 32n);
    word = BigInt.asUintN(64, 6364136223846793005n * (word ^ (word >> 62n)) + BigInt(i + 1));
  }
  state[USED] = SIZE;
  return state;
}

function twist(state: Uint32Array): void {
  for (let i = 0; i < SIZE; i++) {
    const far = 2 * (i < SHIFT ? i + SHIFT : i - SHIFT);
    const high = state[2 * i + 1];
    const low = (state[2 * i] & 0x80000000) | (state[i === SIZE - 1 ? 0 : 2 * i + 2] & 0x7fffffff);
    const odd = -(low & 1);
    state[2 * i] = state[far] ^ ((low >>> 1) | (high << 31)) ^ (odd & 0xa96619e9);
    state[2 * i + 1] = state[far + 1] ^ (high >>> 1) ^ (odd & 0xb5026f5a);
  }
  state[USED] = 0;
}

export class Mt19937x64 implements Engine {
  readonly kind: number = 2;
  readonly highBits: number = 32;
  readonly isWide: boolean = true;
  readonly batchLength: number = 2 * SIZE;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    this.state = state;
  }

  make(out: Int32Array, most: number): number {
    const { state } = this;
    if (state[USED] === SIZE) twist(state);
    const used = 2 * state[USED];
    const count = Math.min(most, 2 * SIZE - used);
    for (let i = 0; i < count; i += 2) {
      let low = state[used + i] | 0;
      let high = state[used + i + 1] | 0;
      low ^= ((low >>> 29) | (high << 3)) & 0x55555555;
      high ^= (high >>> 29) & 0x55555555;
      high ^= ((high << 17) | (low >>> 15)) & 0x71d67fff;
      low ^= (low << 17) & 0xeda60000;
      high ^= (low << 5) & 0xfff7eee0;
      out[i] = high;
      out[i + 1] = low ^ (high >>> 11);
    }
    state[USED] += count / 2;
    return count;
  }

  takeBack(count: number): void {
    this.state[USED] -= count / 2;
  }
}
