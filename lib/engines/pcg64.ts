/**
 * PCG64, by O'Neill (2014): a 128-bit congruential generator with the XSL RR output.
 * State: the generator's four words, least first, then the increment's. Twin: native/engines/pcg64.h
 */
import { TWO_32 } from "../math/bits.js";
import type { Engine } from "./sequential-words.js";

/** The multiplier in 16-bit digits, least first. */
const DIGITS: readonly number[] = [0xf645, 0x9fcc, 0xdf64, 0x4385, 0x5da4, 0x1fc6, 0xed05, 0x2360];

/** Multiplies the state and adds the increment. A word times a digit has 48 bits, so the sums are exact. */
export function stepPcg64(state: Uint32Array): void {
  for (let target = 3; target >= 0; target--) {
    let low = state[4 + target];
    let high = 0;
    for (let i = 0; i <= target; i++) {
      low += state[i] * DIGITS[2 * (target - i)];
      high += state[i] * DIGITS[2 * (target - i) + 1];
    }
    const upper = Math.floor(high / 0x10000);
    low += (high - upper * 0x10000) * 0x10000;
    state[target] = low;
    // The words above are already new, and those below are not needed for the carry.
    for (let i = target + 1, carry = upper + Math.floor(low / TWO_32); i < 4; i++) {
      carry += state[i];
      state[i] = carry;
      carry = Math.floor(carry / TWO_32);
    }
  }
}

export class Pcg64 implements Engine {
  readonly kind: number = 4;
  readonly highBits: number = 32;
  readonly isWide: boolean = true;
  readonly batchLength: number = 1024;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    this.state = state;
  }

  make(out: Int32Array, count: number): number {
    const { state } = this;
    for (let i = 0; i < count; i += 2) {
      stepPcg64(state);
      const swapped = state[3] >>> 31;
      const turn = (state[3] >>> 26) & 31;
      const high = state[1 - swapped] ^ state[3 - swapped];
      const low = state[swapped] ^ state[2 + swapped];
      out[i] = (high >>> turn) | ((low << 1) << (31 - turn));
      out[i + 1] = (low >>> turn) | ((high << 1) << (31 - turn));
    }
    return count;
  }
}
