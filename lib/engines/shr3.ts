/**
 * SHR3 of Marsaglia and Tsang (2000): a 13/17/5 xorshift that returns old state plus new.
 * State: one word, not 0. Twin: native/engines/shr3.h
 */
import type { Engine } from "./sequential-words.js";

export class Shr3 implements Engine {
  readonly kind: number = 0;
  readonly highBits: number = 32;
  readonly isWide: boolean = false;
  readonly batchLength: number = 1024;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    this.state = state;
  }

  make(out: Int32Array, count: number): number {
    let x = this.state[0] | 0;
    for (let i = 0; i < count; i++) {
      const old = x;
      x ^= x << 13;
      x ^= x >>> 17;
      x ^= x << 5;
      out[i] = old + x;
    }
    this.state[0] = x;
    return count;
  }
}
