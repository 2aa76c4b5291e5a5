/**
 * A generator's state, and the source of its draws. On the default engine a word comes from the cache if the generator
 * holds a set, or else from its lanes. Every engine uses this one class, so that call sites stay monomorphic.
 *
 * A unary plus on a slow call tells V8 that the result is a number, which keeps the fast branch from boxing its value.
 * Members are `private` rather than #private, which costs bytecode, of which V8 inlines only so much.
 */
import type { BackendSource, Target } from "../backend/backend.js";
import { CACHED_VALUES, pays } from "../backend/pays.js";
import type { Law } from "../distributions/law.js";
import {
  drawNormal,
  drawUniform,
  EXPONENTIAL_LAW,
  EXPONENTIAL_SLOT,
  NORMAL_LAW,
  NORMAL_SLOT,
  UNIFORM_LAW,
} from "../distributions/standard.js";
import { KeptLanes, LONE_WORDS, loneWord } from "../engines/kept-lanes.js";
import { BLOCK, LANES } from "../engines/lanes.js";
import { type LaneReader, PositionalWords } from "../engines/positional-words.js";
import type { Key } from "../engines/threefry.js";
import { uniformOf, type Words } from "../engines/words.js";
import type { Plan } from "../plan/plan.js";
import type { Preset } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import {
  type Borrower,
  CHANNELS,
  cacheTarget,
  clear,
  countdowns,
  ends,
  expectMisses,
  extend,
  isDue,
  lend,
  owners,
  SETS,
  STRIDE,
  turnBlock,
  values,
  words,
} from "./cache.js";
import { coreExponential, coreNormal } from "./cached-ziggurat.js";
import type { Sequence } from "./sequence.js";
import { POSITIONS, type Supply } from "./supply.js";
import { GOOD_USE, LEAST_RENT, MISS_COST, PREPAID, STREAK, WORD_SPACING, WORDS_BEFORE_BACKEND } from "./thresholds.js";

/** The last block, which ends one short. */
const LAST_BLOCK = 8796093022207;

/** Counts the words that all generators make without a set, and so tells a burst from a turn among many. */
let clock = 0;
let isWarm = false;

export class EngineSource implements Source, LaneReader, Borrower {
  /** The position is block * BLOCK + index. A draw ends by adding 1 to the index, which may so reach BLOCK. */
  index: number = 0;
  /** The first column of its set in the cache, or 0. */
  base: number = 0;
  block: number = 0;
  private latest: unknown = undefined;
  private latestColumn: number = 0;
  readonly key: Key;
  readonly backend: BackendSource;
  readonly supply: Supply;
  /** The same, if it is sequential. Single draws read it directly, and nothing outside this folder should. */
  readonly sequence: Sequence | undefined;
  readonly preset: Preset | undefined;
  /** Without a set, what the present burst has cost; with one, its index when it got it, less the blocks since. */
  private rent: number = 0;
  private lastSeen: number = 0;
  /** Until it has made a few words from nothing, a generator owns no memory but itself. */
  lanes: KeptLanes | undefined = undefined;
  private loneWords: number = 0;
  private further: PositionalWords | undefined = undefined;

  constructor(key: Key, backend: BackendSource, supply: Supply = POSITIONS, preset?: Preset) {
    this.key = key;
    this.backend = backend;
    this.supply = supply;
    this.sequence = supply.isSequential ? (supply as Sequence) : undefined;
    this.preset = preset;
  }

  get position(): number {
    return this.block * BLOCK + this.index;
  }

  /** Columns stay valid over a short move forward. */
  moveTo(position: number): void {
    const ahead = position - this.block * BLOCK;
    if (ahead >= this.index && ahead < 2 * BLOCK) {
      this.index = ahead | 0;
      if (ahead >= BLOCK) this.turnBlock();
      return;
    }
    this.block = Math.floor(position / BLOCK);
    this.index = position & (BLOCK - 1);
    this.rent = this.base === 0 ? 0 : this.index;
    if (this.base !== 0) clear(this.base);
  }

  /** Refuses draws that would pass the end of the stream. */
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
   * Whether the next draw of the distribution is in the column that was filled last. Asking spares finding its law,
   * which is slow in a program that has met many kinds of distribution.
   */
  holds(distribution: unknown): boolean {
    return distribution === this.latest && this.index < ends[this.latestColumn];
  }

  takeHeld(): number {
    return values[this.latestColumn * STRIDE + this.index++];
  }

  /** A whole draw of a law that has a slot. */
  draw(law: Law): number {
    const column = this.base + CHANNELS + law.slot;
    const { index } = this;
    const at = index < ends[column] && owners[column] === law.token ? column * STRIDE + index : this.miss(law) | 0;
    this.index++;
    return values[at];
  }

  /**
   * The same for the standard normal, whose slot needs no look at its owner. In a mix of calls it comes from a
   * cached word, which here takes no call either.
   */
  nextNormal(): number {
    const { base, index } = this;
    const column = base + (CHANNELS + NORMAL_SLOT);
    const z =
      index < ends[column]
        ? values[column * STRIDE + index]
        : (index < ends[base] && countdowns[column]-- > 0 ? coreNormal((base * STRIDE + index) << 1) : 0) ||
          values[this.miss(NORMAL_LAW)];
    this.index++;
    return z;
  }

  nextExponential(): number {
    const { base, index } = this;
    const column = base + (CHANNELS + EXPONENTIAL_SLOT);
    const x =
      index < ends[column]
        ? values[column * STRIDE + index]
        : (index < ends[base] && countdowns[column]-- > 0 ? coreExponential((base * STRIDE + index) << 1) : 0) ||
          values[this.miss(EXPONENTIAL_LAW)];
    this.index++;
    return x;
  }

  nextUniform(): number {
    const { base, index } = this;
    let at: number;
    if (index < ends[base]) at = (base * STRIDE + index) << 1;
    else if (this.sequence === undefined) at = this.fetch(0) | 0;
    else return this.draw(UNIFORM_LAW);
    this.index++;
    return uniformOf(words[at + 1], words[at]);
  }

  /** Draws `count` values by a plan that the backend can run. */
  run(plan: Plan, target: Target, at: number, count: number, threads: number): void {
    const { supply, position } = this;
    supply.run(this, plan, target, at, count, threads);
    this.moveTo(position + count);
    // A second short fill in a row earns a set, from which the next ones come.
    if (supply !== POSITIONS || this.base !== 0 || pays(this.backend, CACHED_VALUES, count)) return;
    if (this.lastSeen === clock && position > 0) this.rent = PREPAID;
    clock = (clock + 1) & 0x3fffffff;
    this.lastSeen = clock;
    if (this.rent === PREPAID) this.borrow();
  }

  uniform(channel: number): number {
    const { sequence } = this;
    if (sequence === undefined) return this.fraction(channel);
    if (this.index >= BLOCK) this.turnBlock();
    return sequence.uniform();
  }

  fraction(channel: number): number {
    const at = this.locate(channel);
    return uniformOf(words[at + 1], words[at]);
  }

  next32(): number {
    return this.sequence === undefined ? words[this.locate(0) + 1] : this.words(0, 0).next32();
  }

  normal(channel: number): number {
    const at = this.locate(channel);
    return coreNormal(at) || +this.resolve(true, channel, at);
  }

  exponential(channel: number): number {
    const at = this.locate(channel);
    return coreExponential(at) || +this.resolve(false, channel, at);
  }

  words(channel: number, read: 0 | 1): Words {
    if (this.index >= BLOCK) this.turnBlock();
    if (this.sequence !== undefined) return this.sequence;
    this.further ??= new PositionalWords(this.key, this);
    return this.further.open(this.position, channel, read);
  }

  readLaneWord(channel: number, into: Words): void {
    const at = this.locate(channel);
    into.low = words[at];
    into.high = words[at + 1];
  }

  evict(): void {
    this.sequence?.takeBack();
    this.rent = this.index - this.rent >= GOOD_USE ? PREPAID : 0;
    this.base = 0;
    this.latest = undefined;
    this.latestColumn = 0;
  }

  private resolve(isNormal: boolean, channel: number, at: number): number {
    return (isNormal ? standardNormal() : standardExponential()).resolve(
      this.words(channel, 1),
      words[at + 1],
      words[at],
    );
  }

  /** Where the channel's first word is in `words`. */
  locate(channel: number): number {
    const column = this.base + channel;
    if (this.index < ends[column] && channel < CHANNELS) return (column * STRIDE + this.index) << 1;
    return this.sequence === undefined ? this.fetch(channel) | 0 : this.fetchNext(this.sequence);
  }

  private fetchNext(sequence: Sequence): number {
    if (this.index >= BLOCK) this.turnBlock();
    sequence.next();
    words[0] = sequence.low;
    words[1] = sequence.high;
    return 0;
  }

  /**
   * Makes a word that is not cached. A generator takes a set once a burst has cost as much as starting a column
   * would, which wastes at most as much again. This is one long method so that V8 never inlines it.
   */
  private fetch(channel: number): number {
    if (this.index >= BLOCK) this.turnBlock();
    if (this.block >= LAST_BLOCK) this.checkRoom(1);
    const { key, block, index, base } = this;
    const column = base + channel;
    if (base !== 0 && channel < CHANNELS && countdowns[column]-- <= 0) {
      const backend = this.backend();
      if (isDue(column, index, Math.floor(backend.startCost / MISS_COST), WORD_SPACING)) {
        const end = extend(column, undefined, index, this.limit(), WORD_SPACING);
        backend.words(key, channel, block * BLOCK + index, words, column * STRIDE + index, end - index);
        return 2 * (column * STRIDE + index);
      }
    }
    if (this.lanes === undefined && ++this.loneWords > LONE_WORDS) this.lanes = new KeptLanes(0, LONE_WORDS);
    const lanes = this.lanes;
    const cost =
      lanes === undefined ? loneWord(key, channel, block, index, words) : lanes.word(key, channel, block, index, words);
    if (base !== 0) return 0;
    const isBurst = ((clock - this.lastSeen) & 0x3fffffff) < SETS || this.rent === PREPAID;
    clock = (clock + 1) & 0x3fffffff;
    this.lastSeen = clock;
    this.rent = isBurst ? this.rent + cost : cost;
    if (this.rent >= LEAST_RENT) this.borrow();
    return 0;
  }

  private borrow(): void {
    isWarm ||= clock >= WORDS_BEFORE_BACKEND;
    if (!isWarm) return;
    if (this.rent < this.backend().startCost) return;
    this.base = lend(this);
    this.rent = this.index;
    expectMisses(this.base, this.index, 1, WORD_SPACING);
  }

  private turnBlock(): void {
    this.block++;
    this.index -= BLOCK;
    if (this.base !== 0) {
      turnBlock(this.base);
      this.rent = Math.max(this.rent - BLOCK, -BLOCK);
    } else if (this.sequence?.callsUser === false && this.backend().kernel !== undefined) {
      this.base = lend(this);
    }
  }

  private limit(): number {
    return this.block >= LAST_BLOCK ? BLOCK - 1 : BLOCK;
  }

  /**
   * Makes a law's value that is not cached, or all those to come once they are due, and returns where it is in
   * `values`. Like `fetch` it is one long method, so that the methods which call it stay small enough to inline.
   */
  private miss(law: Law): number {
    if (this.base !== 0 && countdowns[this.base + CHANNELS + law.slot]-- <= 0) {
      const { sequence } = this;
      // A pending fill may run the user's code, which may take this generator's set. So the column is found afterwards.
      sequence?.first?.();
      if (this.index >= BLOCK) this.turnBlock();
      const { index } = this;
      const column = this.base + CHANNELS + law.slot;
      const backend = this.backend();
      // A sequential engine has no words by position, and gains only from a run of one law and nothing else.
      const spacing = sequence === undefined ? backend.speedUp : 1;
      const streak = sequence?.streak ?? STREAK;
      // Another law may be using the slot.
      if (isDue(column, index, streak, spacing) && index >= ends[column] && index < this.limit() && this.base !== 0) {
        // Running ahead keeps the plan, for as long as the set is held.
        const plan =
          sequence === undefined || law.isLight ? law.planFor(sequence !== undefined, this.preset) : undefined;
        if (plan !== undefined && pays(this.backend, CACHED_VALUES, BLOCK, plan)) {
          law.token ??= {};
          const end = extend(column, law.token, index, this.limit(), spacing);
          const from = index & -LANES;
          this.latest = law.isLight ? law.distribution : undefined;
          this.latestColumn = this.latest === undefined ? 0 : column;
          if (sequence !== undefined) sequence.runAhead(this, plan, column, end);
          else
            backend.fill(plan, this.key, this.block * BLOCK + from, cacheTarget, column * STRIDE + from, end - from, 1);
          return column * STRIDE + index;
        }
      }
      expectMisses(column, index, streak, spacing);
    }
    // The usual laws are called by name, which lets V8 inline them.
    values[1] =
      law === NORMAL_LAW ? drawNormal(this, 0) : law === UNIFORM_LAW ? drawUniform(this, 0) : law.draw(this, 0, 0);
    return 1;
  }
}
