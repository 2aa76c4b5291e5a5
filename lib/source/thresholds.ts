/** When drawing ahead pays. These decide speed alone, never a value. */

/** A process makes this many words before it loads a backend for them. */
export const WORDS_BEFORE_BACKEND = 64;
/** No backend starts for less; see `startCost`. */
export const LEAST_RENT = 80;
/** A rent that is paid in advance, by a generator that made good use of its last set. */
export const PREPAID = 0x10000;
export const GOOD_USE = 48;
/** A channel's words are made ahead if one in this many is wanted. */
export const WORD_SPACING = 64;
/** A word that is not cached costs about this much; see `startCost`. */
export const MISS_COST = 32;
/** A law's values are made ahead after this many draws that lie close together. */
export const STREAK = 64;
export const LONGEST_WAIT = 0x100000;
