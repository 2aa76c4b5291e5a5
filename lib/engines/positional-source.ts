/**
 * The default engine as a word source. At each position, each channel is a sequence of its own:
 * first the lane word, then spill words from Threefry of the position.
 * Twin: native/engines/positional_source.h
 */
import { TWO_32 } from "../math/bits.js";
import { laneWords } from "./lanes.js";
import { type Preset, type Source, uniformOf } from "./source.js";
import { cipher, type Key, PURPOSE_SPILL, threefry } from "./threefry.js";

/** Makes lane words in bulk; the signature of `laneWords`. */
export interface WordMaker {
  words: typeof laneWords;
}

const single: Int32Array = /* @__PURE__ */ new Int32Array(2);
const NO_WORDS: Int32Array = /* @__PURE__ */ new Int32Array(0);

const ownWords = (): WordMaker => ({ words: laneWords });

export class PositionalSource implements Source {
  /** The position is origin + index. */
  origin: number = 0;
  index: number = 0;
  /** Lane words are made up to this index at once; 0 makes them one by one. */
  size: number = 0;
  /** Channel 0's lane words (low, high), valid from `index` up to `wordEnd`. */
  words: Int32Array = NO_WORDS;
  wordEnd: number = 0;
  high: number = 0;
  low: number = 0;
  readonly preset: Preset | undefined = undefined;
  key: Key;
  readonly #maker: () => WordMaker;
  #others: { words: Int32Array; end: number }[] | undefined = undefined;
  #channel: number = 0;
  #wordsRead: number = 0;
  #waitingHigh: number = 0;
  #waitingLow: number = 0;

  constructor(key: Key, maker: () => WordMaker = ownWords) {
    this.key = key;
    this.#maker = maker;
  }

  /** Moves to a position, with a window of `size` positions that must lie within one block. */
  moveTo(position: number, size: number): void {
    this.origin = position;
    this.index = 0;
    this.size = size;
    this.wordEnd = 0;
    if (this.#others !== undefined) for (const other of this.#others) other.end = 0;
  }

  /** Starts a draw: the next word is the channel's lane word. */
  begin(channel: number): this {
    this.#channel = channel;
    this.#wordsRead = 0;
    return this;
  }

  /** Continues a draw whose lane word was read elsewhere: the next word is the channel's first spill word. */
  resume(channel: number): this {
    this.#channel = channel;
    this.#wordsRead = 1;
    return this;
  }

  next(): void {
    const read = this.#wordsRead++;
    if (read === 0) {
      this.#readLaneWord();
    } else if (read & 1) {
      const position = this.origin + this.index;
      threefry(this.key, position | 0, (position / TWO_32) | 0, read >> 1, PURPOSE_SPILL | this.#channel);
      this.high = cipher[0];
      this.low = cipher[1];
      this.#waitingHigh = cipher[2];
      this.#waitingLow = cipher[3];
    } else {
      this.high = this.#waitingHigh;
      this.low = this.#waitingLow;
    }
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
    this.begin(this.#channel + 1);
  }

  keepSpare(): void {}

  takeSpare(): number {
    return NaN;
  }

  #readLaneWord(): void {
    let words = single;
    let slot = 0;
    if (this.size === 0) {
      laneWords(this.key, this.#channel, this.origin + this.index, single, 0, 1);
    } else {
      words = this.#channel === 0 ? this.#firstWords() : this.#otherWords();
      slot = 2 * this.index;
    }
    this.low = words[slot];
    this.high = words[slot + 1];
  }

  #firstWords(): Int32Array {
    if (this.wordEnd === 0) {
      this.words = this.#refill(this.words);
      this.wordEnd = this.size;
    }
    return this.words;
  }

  #otherWords(): Int32Array {
    this.#others ??= [];
    while (this.#others.length < this.#channel) this.#others.push({ words: NO_WORDS, end: 0 });
    const other = this.#others[this.#channel - 1];
    if (other.end === 0) {
      other.words = this.#refill(other.words);
      other.end = this.size;
    }
    return other.words;
  }

  #refill(old: Int32Array): Int32Array {
    const { index, size } = this;
    const words = old.length >= 2 * size ? old : new Int32Array(2 << (32 - Math.clz32(size - 1)));
    this.#maker().words(this.key, this.#channel, this.origin + index, words, index, size - index);
    return words;
  }
}
