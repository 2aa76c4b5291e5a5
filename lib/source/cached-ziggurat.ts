/**
 * The fast paths of the standard ziggurats, for the word at index `at` of the cache. A miss returns 0, which is never a
 * real draw. Like the other helpers of single draws, they are declared with `const`: V8 inlines a constant directly,
 * but must check on every call that a `function` has not been reassigned.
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
