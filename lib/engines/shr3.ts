/**
 * SHR3 of Marsaglia and Tsang (2000): a 13/17/5 xorshift that returns old state plus new.
 * State: one word, not 0. Twin: native/engines/classic.h
 */
import { type Engine, Engine32 } from "./sequential-source.js";
import { uniformOf } from "./source.js";

export class Shr3 extends Engine32 implements Engine {
  readonly kind: number = 0;
  readonly state: Uint32Array;

  constructor(state: Uint32Array) {
    super();
    this.state = state;
  }

  next32(): number {
    const old = this.state[0] | 0;
    let x = old ^ (old << 13);
    x ^= x >>> 17;
    x ^= x << 5;
    this.state[0] = x;
    return (old + x) | 0;
  }

  uniform(): number {
    return uniformOf(this.next32(), this.next32());
  }
}
