/**
 * The standard ziggurats' fast paths, for the word at `at` in the cache. A miss gives 0, which no draw is.
 * Like the other helpers of single draws they are constants, which V8 compiles in. It checks a declared function at each call.
 */
import { fullFraction, HEADER } from "../samplers/layered.js";
import { EXPONENTIAL_TABLE, NORMAL_TABLE } from "../samplers/ziggurat.js";
import { words } from "./cache.js";

export const coreNormal = (at: number): number => {
  const high = words[at + 1];
  const pair = HEADER + ((high >>> 19) & 0x7fe);
  const fraction = fullFraction(high, words[at]);
  return fraction < NORMAL_TABLE[pair + 1] ? fraction * NORMAL_TABLE[pair] * ((high >> 31) | 1) : 0;
};

export const coreExponential = (at: number): number => {
  const high = words[at + 1];
  const pair = HEADER + ((high >>> 19) & 0x7fe);
  const fraction = fullFraction(high, words[at]);
  return fraction < EXPONENTIAL_TABLE[pair + 1] ? fraction * EXPONENTIAL_TABLE[pair] : 0;
};
