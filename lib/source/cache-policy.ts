/**
 * Decides which generators get a set of columns in the cache of single draws, and when a column is filled. These are
 * the slow paths behind the readers in engine-source.ts. They affect speed only, never a value.
 *
 * `fetchWord` and `fetchValue` are each one long function on purpose. V8 does not inline a long function, so the
 * readers that call them stay small enough to be inlined into the user's loop.
 */
import { CACHED_VALUES } from "../backend/break-even.js";
import type { Law } from "../distributions/law.js";
import { drawNormal, drawUniform, NORMAL_LAW, UNIFORM_LAW, UNIFORM_SLOT } from "../distributions/standard.js";
import { KeptLanes, SEEDED_WORDS, seededWord } from "../engines/kept-lanes.js";
import { BLOCK, LANES } from "../engines/lanes.js";
import type { Source } from "../samplers/source.js";
import {
  CHANNELS,
  COLUMN_LENGTH,
  COLUMNS,
  cacheTarget,
  clear,
  countdowns,
  ends,
  expectMisses,
  extend,
  isDue,
  SETS,
  shiftByBlock,
  values,
  words,
} from "./cache.js";
import { isBackendFaster, planForCache, type RoutedSource } from "./route.js";
import type { Sequence } from "./sequence.js";
import { POSITIONS, type Reader } from "./supply.js";
import { GOOD_USE, LEAST_START_COST, MISS_COST, STREAK, WORD_SPACING, WORDS_BEFORE_BACKEND } from "./thresholds.js";

/** A generator, as the cache sees it. */
export interface CacheUser extends Source, Reader, RoutedSource {
  /** The position is block * BLOCK + index. A draw ends by adding 1 to the index, so the index can pass BLOCK. */
  block: number;
  index: number;
  /** The first column of its set, or 0 if it has none. */
  base: number;
  /** The distribution whose column was filled last, and that column. */
  latest: unknown;
  latestColumn: number;
  /** While it has no set: the total cost of the words in its current burst, in the units of engines/kept-lanes.ts. */
  burstCost: number;
  /** The value of `clock` when it last drew without a set. */
  lastSeen: number;
  /** Whether it made good use of its last set. If so, it gets another on its next draw. */
  hasEarnedSet: boolean;
  /** How many words it made by seeding a lane for each. After a few, it keeps `lanes` instead. */
  seededWords: number;
  lanes: KeptLanes | undefined;
  readonly sequence: Sequence | undefined;
  /** The same again, if `random`, `normal` and `exponential` can read its batch directly. A preset has methods of its own. */
  readonly batch: Sequence | undefined;
  checkRoom(count: number): void;
}

/** The last block of a stream, which is one position shorter than the others. */
const LAST_BLOCK = 8796093022207;
const CLOCK_MASK = 0x3fffffff;

/**
 * Counts the words that all generators make without a set. If it has barely moved since a generator's last draw, that
 * generator is drawing in a burst. If it has moved far, many generators are taking turns.
 */
let clock = 0;
/** Whether a fill has loaded a backend, or this process has drawn enough to make loading one worthwhile. */
let isWarm = false;

/** For each set: the generator that has it, and that generator's position when it began to use the set. */
const holders: (CacheUser | undefined)[] = [];
const startPositions: Float64Array = /* @__PURE__ */ new Float64Array(SETS + 1);
let lastSet = 0;

/** Takes back the set that begins at this column, so that the cache no longer keeps its generator alive. */
export function releaseSet(base: number): void {
  const set = base / COLUMNS;
  const source = holders[set];
  if (source === undefined) return;
  holders[set] = undefined;
  source.sequence?.takeBack();
  source.hasEarnedSet = source.position - startPositions[set] >= GOOD_USE;
  source.burstCost = 0;
  source.base = 0;
  source.latest = undefined;
  source.latestColumn = 0;
}

/** Gives the generator the set that was given out longest ago, emptied. */
function assignSet(source: CacheUser): void {
  lastSet = (lastSet % SETS) + 1;
  releaseSet(lastSet * COLUMNS);
  holders[lastSet] = source;
  source.base = lastSet * COLUMNS;
  afterJump(source);
}

/** A set is worth having once a burst has cost as much as starting a column would. That wastes at most as much again. */
function considerSet(source: CacheUser): void {
  isWarm ||= clock >= WORDS_BEFORE_BACKEND;
  if (!isWarm || !(source.hasEarnedSet || source.burstCost >= source.backend().startCost)) return;
  assignSet(source);
  expectMisses(source.base, source.index, 1, WORD_SPACING);
}

/** After a move backward or far forward, nothing that was cached is of use. */
export function afterJump(source: CacheUser): void {
  source.burstCost = 0;
  source.hasEarnedSet = false;
  if (source.base === 0) return;
  startPositions[source.base / COLUMNS] = source.position;
  clear(source.base);
}

/** Starts caching after two consecutive short fills, so that the next ones come from the cache. */
export function afterFill(source: CacheUser, count: number): void {
  if (source.supply !== POSITIONS || source.base !== 0) return;
  if (isBackendFaster(source.backend, CACHED_VALUES, count)) {
    isWarm = true;
    return;
  }
  source.hasEarnedSet ||= source.lastSeen === clock && source.position > count;
  clock = (clock + 1) & CLOCK_MASK;
  source.lastSeen = clock;
  if (source.hasEarnedSet) considerSet(source);
}

/** Moves on to the next block. A classic engine gets its set here, once it has drawn a whole block. */
export function enterNextBlock(source: CacheUser): void {
  source.block++;
  source.index -= BLOCK;
  if (source.base !== 0) shiftByBlock(source.base);
  else if (source.sequence?.callsUser === false && source.backend().kernel !== undefined) assignSet(source);
}

function blockLength({ block }: CacheUser): number {
  return block >= LAST_BLOCK ? BLOCK - 1 : BLOCK;
}

/** Makes a word of the default engine that is not cached, or its whole column if that is due. Returns its index in `words`. */
export function fetchWord(source: CacheUser, channel: number): number {
  if (source.index >= BLOCK) enterNextBlock(source);
  if (source.block >= LAST_BLOCK) source.checkRoom(1);
  const { key, block, index, base } = source;
  const column = base + channel;
  if (base !== 0 && channel < CHANNELS && countdowns[column]-- <= 0) {
    const backend = source.backend();
    if (isDue(column, index, Math.floor(backend.startCost / MISS_COST), WORD_SPACING)) {
      const end = extend(column, undefined, index, blockLength(source), WORD_SPACING);
      backend.words(key, channel, block * BLOCK + index, words, column * COLUMN_LENGTH + index, end - index);
      return 2 * (column * COLUMN_LENGTH + index);
    }
  }
  if (source.lanes === undefined && ++source.seededWords > SEEDED_WORDS) source.lanes = new KeptLanes(0, SEEDED_WORDS);
  const { lanes } = source;
  const cost =
    lanes === undefined ? seededWord(key, channel, block, index, words) : lanes.word(key, channel, block, index, words);
  if (base !== 0) return 0;
  const isBurst = ((clock - source.lastSeen) & CLOCK_MASK) < SETS;
  clock = (clock + 1) & CLOCK_MASK;
  source.lastSeen = clock;
  source.burstCost = isBurst ? source.burstCost + cost : cost;
  if (source.burstCost >= LEAST_START_COST || source.hasEarnedSet) considerSet(source);
  return 0;
}

/** Makes a law's value that is not cached, or its whole column if that is due. Returns its index in `values`. */
export function fetchValue(source: CacheUser, law: Law): number {
  // A law that reads a classic engine's batch directly comes here only about once in a batch, so its draws are not
  // counted. Each visit stands for a streak. If that is wrong, the engine is rewound and waits longer the next time.
  const isUncounted = source.batch !== undefined && law.slot <= UNIFORM_SLOT;
  countdowns[source.base + CHANNELS + law.slot] -= isUncounted ? STREAK : 1;
  if (source.base !== 0 && countdowns[source.base + CHANNELS + law.slot] < 0) {
    const { sequence } = source;
    // A pending fill may run the user's code, which may take this generator's set. So the column is found afterwards.
    sequence?.hold?.release();
    if (source.index >= BLOCK) enterNextBlock(source);
    const { index, base } = source;
    const column = base + CHANNELS + law.slot;
    const backend = source.backend();
    // A classic engine cannot skip positions, so drawing ahead helps only in an unbroken run of one law.
    const spacing = sequence === undefined ? backend.speedUp : 1;
    const streak = sequence?.streak ?? STREAK;
    const isTime = isUncounted || isDue(column, index, streak, spacing);
    // Up to its end, the column may hold another law that shares the slot.
    if (isTime && index >= ends[column] && index < blockLength(source) && base !== 0) {
      // A classic engine keeps the plan in order to rewind, so the plan must not own a large table.
      const plan = sequence === undefined || law.isLight ? planForCache(source, law) : undefined;
      if (plan !== undefined) {
        law.token ??= {};
        const end = extend(column, law.token, index, blockLength(source), spacing);
        const from = index & -LANES;
        source.latest = law.isLight ? law.distribution : undefined;
        source.latestColumn = source.latest === undefined ? 0 : column;
        if (sequence !== undefined) sequence.runAhead(source, plan, column, end);
        else
          backend.fill(
            plan,
            source.key,
            source.block * BLOCK + from,
            cacheTarget,
            column * COLUMN_LENGTH + from,
            end - from,
            1,
          );
        return column * COLUMN_LENGTH + index;
      }
    }
    expectMisses(column, index, streak, spacing);
  }
  // The commonest laws are called by name, so that V8 can inline them.
  values[1] =
    law === NORMAL_LAW ? drawNormal(source, 0) : law === UNIFORM_LAW ? drawUniform(source, 0) : law.draw(source, 0, 0);
  return 1;
}
