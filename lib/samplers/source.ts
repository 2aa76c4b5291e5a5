/** What one draw is made from: standard variates, each the first thing on a channel of its own. */

import { nextFraction, type Words } from "../engines/words.js";
import { TWO_52 } from "../math/bits.js";
import type { Preset } from "../plan/sampler.js";
import { standardExponential, standardNormal } from "./ziggurat.js";

/** A sequential engine has no channels: whichever is named, it gives what comes next. */
export interface Source {
  readonly preset: Preset | undefined;
  /** The engine's customary uniform in [0, 1). */
  uniform(channel: number): number;
  /** A word's top 53 bits as a uniform, on every engine. */
  fraction(channel: number): number;
  /** By the standard ziggurats. */
  normal(channel: number): number;
  exponential(channel: number): number;
  /** A channel's words from the start, or with `read` 1 after its uniform. They last until the next call. */
  words(channel: number, read: 0 | 1): Words;
}

/** `openUniform` of the channel's first word, by way of `fraction`, which can read the cache. */
export const drawOpenUniform = (source: Source, channel: number): number =>
  (Math.floor(source.fraction(channel) * TWO_52) + 0.5) / TWO_52;

/** The plain definition of a source, on whatever `words` gives. */
export function plainSource(words: Source["words"], preset: Preset | undefined): Source {
  return {
    preset,
    words,
    uniform: (channel: number): number => words(channel, 0).uniform(),
    fraction: (channel: number): number => nextFraction(words(channel, 0)),
    normal: (channel: number): number => standardNormal().draw(words(channel, 0)),
    exponential: (channel: number): number => standardExponential().draw(words(channel, 0)),
  };
}

/** Passes on the words of `inner`, for a subclass to change how some are read. */
export class WordsRelay implements Words {
  high: number = 0;
  low: number = 0;
  inner: Words;

  constructor(inner: Words) {
    this.inner = inner;
  }

  next(): void {
    this.inner.next();
    ({ high: this.high, low: this.low } = this.inner);
  }

  next32(): number {
    return this.inner.next32();
  }

  uniform(): number {
    return this.inner.uniform();
  }

  nextChannel(): void {
    this.inner.nextChannel();
  }

  keepSpare(value: number): void {
    this.inner.keepSpare(value);
  }

  takeSpare(): number {
    return this.inner.takeSpare();
  }
}
