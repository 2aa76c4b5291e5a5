/**
 * The generator of java.util.Random: x = 0x5DEECE66D x + 11 modulo 2^48, giving its top 32 bits.
 * State: the low and the high 24 bits. Twin: native/engines/classic.h
 */
import { TWO_53 } from "../math/bits.js";
import { type Engine, Engine32 } from "./sequential-source.js";

const MULTIPLIER_LOW = 0xece66d;
const MULTIPLIER_HIGH = 0x5de;

/** Java's scrambling of a seed, of which the low 48 bits count. */
export function seedLcg48(seed: bigint): Uint32Array {
  const scrambled = seed ^ 0x5deece66dn;
  return Uint32Array.of(Number(scrambled & 0xffffffn), Number((scrambled >> 24n) & 0xffffffn));
}

export class Lcg48 extends Engine32 implements Engine {
  readonly kind: number = 3;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    super();
    this.state = state;
  }

  next32(): number {
    const { state } = this;
    // Below 2^48, so exact in a float64.
    const carry = ((state[0] * MULTIPLIER_LOW + 11) / 0x1000000) | 0;
    const high = (carry + Math.imul(state[0], MULTIPLIER_HIGH) + Math.imul(state[1], MULTIPLIER_LOW)) & 0xffffff;
    const low = (Math.imul(state[0], MULTIPLIER_LOW) + 11) & 0xffffff;
    state[0] = low;
    state[1] = high;
    return (high << 8) | (low >>> 16);
  }

  /** Java's nextDouble: 26 bits, then 27. */
  uniform(): number {
    return ((this.next32() >>> 6) * 0x8000000 + (this.next32() >>> 5)) / TWO_53;
  }
}
