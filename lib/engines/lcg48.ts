/**
 * The generator of java.util.Random: x = 0x5DEECE66D x + 11 modulo 2^48, giving its top 32 bits.
 * State: the low and the high 24 bits. Twin: native/engines/lcg48.h
 */
import type { Engine } from "./sequential-words.js";

const MULTIPLIER_LOW = 0xece66d;
const MULTIPLIER_HIGH = 0x5de;

/** Java's scrambling of a seed, of which the low 48 bits count. */
export function seedLcg48(seed: bigint): Uint32Array {
  const scrambled = seed ^ 0x5deece66dn;
  return Uint32Array.of(Number(scrambled & 0xffffffn), Number((scrambled >> 24n) & 0xffffffn));
}

export class Lcg48 implements Engine {
  readonly kind: number = 3;
  /** As in Java's nextDouble. */
  readonly highBits: number = 26;
  readonly isWide: boolean = false;
  readonly batchLength: number = 1024;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    this.state = state;
  }

  make(out: Int32Array, count: number): number {
    const { state } = this;
    let low = state[0] | 0;
    let high = state[1] | 0;
    for (let i = 0; i < count; i++) {
      // Below 2^48, so exact in a float64.
      const carry = ((low * MULTIPLIER_LOW + 11) / 0x1000000) | 0;
      high = (carry + Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) & 0xffffff;
      low = (Math.imul(low, MULTIPLIER_LOW) + 11) & 0xffffff;
      out[i] = (high << 8) | (low >>> 16);
    }
    state[0] = low;
    state[1] = high;
    return count;
  }
}
