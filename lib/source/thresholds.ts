/** When it is faster to draw ahead into the cache. These numbers affect speed only, never a value. */

/**
 * A process makes this many words in TypeScript before it loads a backend for single draws. By then they have taken
 * about as long as loading the addon does, so a short program never pays for it. Waiting longer slows the warm-up of
 * every other program, because V8 then spends its time compiling the uncached path.
 */
export const WORDS_BEFORE_BACKEND = 2048;
/** The smallest `startCost` of any backend. Below this cost there is no need to load one and ask. */
export const LEAST_START_COST = 80;
/** A generator made good use of a set if it drew at least this many values while it had it. */
export const GOOD_USE = 48;
/** A channel's words are cached if at least one position in this many reads the channel. */
export const WORD_SPACING = 64;
/** The approximate cost of a word that is not cached, in the units of `startCost`. */
export const MISS_COST = 32;
/** A law's values are cached after this many of its draws have come close together. */
export const STREAK = 64;
/** On a classic engine the required streak grows after each wasted column, up to this length. */
export const LONGEST_STREAK = 0x100000;
/** The streak goes back to its first length once this many values of a column have been used. */
export const LONG_RUN = 512;
