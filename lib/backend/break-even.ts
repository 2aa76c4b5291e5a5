/**
 * The measured counts at which one way of making values becomes faster than another. source/route.ts applies them.
 * They affect speed only, never a value.
 */

/** The fewest values for which a backend is faster than some alternative: first with C++ kernels, then with the fallback. */
export type BreakEven = readonly [kernels: number, fallback: number];

/** Against single draws on the default engine, depending on what those would find in the cache. */
export const UNCACHED_DRAWS: BreakEven = [6, 512];
export const CACHED_WORDS: BreakEven = [24, 512];
export const CACHED_VALUES: BreakEven = [96, 512];
export const DENSITY_DRAWS: BreakEven = [16, 16];
/** Against single draws on a classic engine. The kernels first have to load the engine's state. */
export const SEQUENTIAL_DRAWS: BreakEven = [64, 64];
/** Against making a generator for each stream in a list. */
export const STREAM_DRAWS: BreakEven = [4, Infinity];
/** Against the loops of shuffles and picks, which read many cached words at a time. */
export const UNCACHED_INDICES: BreakEven = [96, Infinity];
export const CACHED_INDICES: BreakEven = [192, Infinity];
/** Against calling a function of one number for each value. */
export const CHEAP_CALLS: BreakEven = [48, Infinity];
export const COSTLY_CALLS: BreakEven = [8, Infinity];
/** For words that no backend can make, such as those of a user's source. */
export const NEVER: BreakEven = [Infinity, Infinity];

/** A cheap function gets a plan and a table only after it has been applied to this many values in total. */
export const VALUES_BEFORE_PLANNING = 256;
/** The kernels draw every component of a mixture and keep one, so they are faster only for small, shallow mixtures. */
export const MOST_COMPONENTS = 8;
export const DEEPEST_MIXTURE = 3;
/** From this many values on, a mixture is filled one component at a time if that lets a component use its table. */
export const SEPARATE_COMPONENTS = 1024;
/** With this many steps for each costly one, the fallback's passes over arrays are slower than single draws. */
export const STEPS_PER_COSTLY = 4;
/** The kernels work on 16 rows at once. These are the fewest rows for a multinomial, and for any vector in WebAssembly. */
export const FEWEST_MULTINOMIAL_ROWS = 8;
export const FEWEST_WASM_ROWS = 4;
/** Copying this many bytes into WebAssembly takes about as long as one draw in the fallback. */
export const BYTES_PER_DRAW = 256;
