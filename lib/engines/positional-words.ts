/**
 * The default engine's words at one position. Each channel is a sequence of its own: first the lane
 * word, then spill words from Threefry of the position.
 * Twin: native/engines/positional_words.h
 */

import { TWO_32 } from "../math/bits.js";
import { cipher, type Key, PURPOSE_SPILL, threefry } from "./threefry.js";
import { uniformOf, type Words } from "./words.js";

export interface LaneReader {
  /** Sets `high` and `low` to a channel's lane word at the present position. */
  readLaneWord(channel: number, into: Words): void;
}

export class PositionalWords implements Words {
  high: number = 0;
  low: number = 0;
  private readonly key: Key;
  private readonly lanes: LaneReader | undefined;
  private position: number = 0;
  private channel: number = 0;
  private read: number = 0;
  private waitingHigh: number = 0;
  private waitingLow: number = 0;

  /** Without `lanes`, it serves only words after the first. */
  constructor(key: Key, lanes?: LaneReader) {
    this.key = key;
    this.lanes = lanes;
  }

  /** Goes to the start of a channel, or with `read` 1 past its lane word. */
  open(position: number, channel: number, read: 0 | 1): this {
    this.position = position;
    this.channel = channel;
    this.read = read;
    return this;
  }

  next(): void {
    if (this.read++ === 0) this.lanes?.readLaneWord(this.channel, this);
    else this.spill();
  }

  next32(): number {
    this.next();
    return this.high;
  }

  uniform(): number {
    this.next();
    return uniformOf(this.high, this.low);
  }

  nextChannel(): void {
    this.channel++;
    this.read = 0;
  }

  keepSpare(): void {}

  takeSpare(): number {
    return NaN;
  }

  private spill(): void {
    if (this.read & 1) {
      this.high = this.waitingHigh;
      this.low = this.waitingLow;
      return;
    }
    const position = this.position;
    threefry(this.key, position | 0, (position / TWO_32) | 0, (this.read >> 1) - 1, PURPOSE_SPILL | this.channel);
    this.high = cipher[0];
    this.low = cipher[1];
    this.waitingHigh = cipher[2];
    this.waitingLow = cipher[3];
  }
}
