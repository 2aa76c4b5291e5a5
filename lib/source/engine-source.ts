/**
 * A generator's state, and the fast paths of its single draws. They read the cache, and call cache-policy.ts when it
 * lacks what they need. Every engine uses this one class, so that call sites stay monomorphic.
 *
 * Two habits here are for V8. A unary plus on a slow call marks its result as a number, so that the fast branch need
 * not box its own. Members are `private` and not #private, which takes more bytecode and so hinders inlining.
 */
import type { BackendSource, Target } from "../backend/backend.js";
import type { Law } from "../distributions/law.js";
import {
  EXPONENTIAL_LAW,
  EXPONENTIAL_SLOT,
  NORMAL_LAW,
  NORMAL_SLOT,
  UNIFORM_LAW,
  UNIFORM_SLOT,
} from "../distributions/standard.js";
import type { KeptLanes } from "../engines/kept-lanes.js";
import { BLOCK } from "../engines/lanes.js";
import { type LaneReader, PositionalWords } from "../engines/positional-words.js";
import type { Key } from "../engines/threefry.js";
import { nextFraction, uniformOf, type Words } from "../engines/words.js";
import type { Plan } from "../plan/plan.js";
import type { Preset } from "../plan/sampler.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { CHANNELS, COLUMN_LENGTH, countdowns, ends, owners, values, words } from "./cache.js";
import { afterFill, afterJump, type CacheUser, enterNextBlock, fetchValue, fetchWord } from "./cache-policy.js";
import { coreExponential, coreNormal } from "./cached-ziggurat.js";
import type { Sequence } from "./sequence.js";
import { POSITIONS, type Supply } from "./supply.js";

export class EngineSource implements CacheUser, LaneReader {
  // CacheUser documents these.
  index: number = 0;
  base: number = 0;
  block: number = 0;
  latest: unknown = undefined;
  latestColumn: number = 0;
  burstCost: number = 0;
  lastSeen: number = 0;
  hasEarnedSet: boolean = false;
  seededWords: number = 0;
  lanes: KeptLanes | undefined = undefined;

  readonly key: Key;
  readonly backend: BackendSource;
  readonly supply: Supply;
  /** The supply again, if it is a classic engine or a user's source. */
  readonly sequence: Sequence | undefined;
  readonly preset: Preset | undefined;
  readonly batch: Sequence | undefined;
  /** Reads the words after a channel's first, which only rejections need. */
  private further: PositionalWords | undefined = undefined;

  constructor(key: Key, backend: BackendSource, supply: Supply = POSITIONS, preset?: Preset) {
    this.key = key;
    this.backend = backend;
    this.supply = supply;
    this.sequence = supply.isSequential ? (supply as Sequence) : undefined;
    this.preset = preset;
    this.batch = preset === undefined ? this.sequence : undefined;
  }

  get position(): number {
    return this.block * BLOCK + this.index;
  }

  /** Columns stay valid over a short move forward. */
  moveTo(position: number): void {
    const ahead = position - this.block * BLOCK;
    if (ahead >= this.index && ahead < 2 * BLOCK) {
      this.index = ahead | 0;
      if (ahead >= BLOCK) enterNextBlock(this);
      return;
    }
    this.block = Math.floor(position / BLOCK);
    this.index = position & (BLOCK - 1);
    afterJump(this);
  }

  /** Throws if `count` more draws would pass the end of the stream. */
  checkRoom(count: number): void {
    const { position } = this;
    if (count > Number.MAX_SAFE_INTEGER - position)
      throw new RangeError(`topfloor: position must stay at most 2^53 - 1, got ${position} with ${count} more to draw`);
  }

  /** Ends a draw, and returns its value. */
  end(value: number): number {
    this.index++;
    return value;
  }

  /**
   * Whether the distribution's next draw is in the column that was filled last. This check avoids looking up the
   * distribution's law, which is slow in a program that uses many kinds of distribution.
   */
  holds(distribution: unknown): boolean {
    return distribution === this.latest && this.index < ends[this.latestColumn];
  }

  takeHeld(): number {
    return values[this.latestColumn * COLUMN_LENGTH + this.index++];
  }

  /** Draws one value of a law that can be cached, and advances the position. */
  draw(law: Law): number {
    const column = this.base + CHANNELS + law.slot;
    const { index } = this;
    const at =
      index < ends[column] && owners[column] === law.token ? column * COLUMN_LENGTH + index : fetchValue(this, law) | 0;
    this.index++;
    return values[at];
  }

  /**
   * `draw` for the standard normal. It has a slot to itself, so the column's owner needs no check. In a loop that mixes
   * distributions there is no column of normals, and the value is computed from the cached word instead.
   */
  nextNormal(): number {
    const { base, index } = this;
    const column = base + (CHANNELS + NORMAL_SLOT);
    const z =
      index < ends[column]
        ? values[column * COLUMN_LENGTH + index]
        : (this.batch !== undefined
            ? this.batch.fastNormal()
            : index < ends[base] && countdowns[column]-- > 0
              ? coreNormal((base * COLUMN_LENGTH + index) << 1)
              : 0) || values[fetchValue(this, NORMAL_LAW)];
    this.index++;
    return z;
  }

  nextExponential(): number {
    const { base, index } = this;
    const column = base + (CHANNELS + EXPONENTIAL_SLOT);
    const x =
      index < ends[column]
        ? values[column * COLUMN_LENGTH + index]
        : (this.batch !== undefined
            ? this.batch.fastExponential()
            : index < ends[base] && countdowns[column]-- > 0
              ? coreExponential((base * COLUMN_LENGTH + index) << 1)
              : 0) || values[fetchValue(this, EXPONENTIAL_LAW)];
    this.index++;
    return x;
  }

  nextUniform(): number {
    const { base, index } = this;
    let at: number;
    if (index < ends[base]) at = (base * COLUMN_LENGTH + index) << 1;
    else if (this.sequence === undefined) at = fetchWord(this, 0) | 0;
    else return this.nextClassicUniform(base + (CHANNELS + UNIFORM_SLOT), index);
    this.index++;
    return uniformOf(words[at + 1], words[at]);
  }

  private nextClassicUniform(column: number, index: number): number {
    const u =
      index < ends[column]
        ? values[column * COLUMN_LENGTH + index]
        : (this.batch !== undefined ? this.batch.fastUniform() : 0) || values[fetchValue(this, UNIFORM_LAW)];
    this.index++;
    return u;
  }

  /** Draws `count` values by a plan that the backend can run. */
  run(plan: Plan, target: Target, at: number, count: number, threads: number): void {
    const { supply, position } = this;
    supply.run(this, plan, target, at, count, threads);
    this.moveTo(position + count);
    afterFill(this, count);
  }

  uniform(channel: number): number {
    const { sequence } = this;
    if (sequence !== undefined) return sequence.fastUniform() || +this.words(0, 0).uniform();
    const at = this.locate(channel);
    return uniformOf(words[at + 1], words[at]);
  }

  fraction(channel: number): number {
    const { sequence } = this;
    if (sequence !== undefined) return sequence.fastFraction() || +nextFraction(this.words(0, 0));
    const at = this.locate(channel);
    return uniformOf(words[at + 1], words[at]);
  }

  next32(): number {
    return this.sequence === undefined ? words[this.locate(0) + 1] : this.words(0, 0).next32();
  }

  normal(channel: number): number {
    const { sequence } = this;
    return (
      (sequence === undefined ? coreNormal(this.locate(channel)) : sequence.fastNormal()) ||
      +this.drawSlowly(true, channel)
    );
  }

  exponential(channel: number): number {
    const { sequence } = this;
    return (
      (sequence === undefined ? coreExponential(this.locate(channel)) : sequence.fastExponential()) ||
      +this.drawSlowly(false, channel)
    );
  }

  words(channel: number, read: 0 | 1): Words {
    if (this.index >= BLOCK) enterNextBlock(this);
    if (this.sequence !== undefined) return this.sequence;
    this.further ??= new PositionalWords(this.key, this);
    return this.further.open(this.position, channel, read);
  }

  readLaneWord(channel: number, into: Words): void {
    const at = this.locate(channel);
    into.low = words[at];
    into.high = words[at + 1];
  }

  /** A whole ziggurat draw from the channel's first word on, after its fast path has missed. */
  private drawSlowly(isNormal: boolean, channel: number): number {
    return (isNormal ? standardNormal() : standardExponential()).draw(this.words(channel, 0));
  }

  /** On the default engine, returns the index in `words` of the channel's first word at this position. */
  locate(channel: number): number {
    const column = this.base + channel;
    return this.index < ends[column] && channel < CHANNELS
      ? (column * COLUMN_LENGTH + this.index) << 1
      : fetchWord(this, channel) | 0;
  }
}
