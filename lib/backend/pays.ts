/** The one place that says whether a backend pays. It decides speed alone, never a value. */

import type { Plan } from "../plan/plan.js";
import type { BackendSource } from "./backend.js";

/** Another way to make the same values, as the fewest of them for which the kernels beat it, and the fallback's loops do. */
export type Rival = readonly [kernels: number, fallback: number];

/** Single draws on the default engine, by what they find in the cache. */
export const UNCACHED_DRAWS: Rival = [6, 512];
export const CACHED_WORDS: Rival = [24, 512];
export const CACHED_VALUES: Rival = [96, 512];
export const DENSITY_DRAWS: Rival = [16, 16];
/** Single draws on a classic engine, whose state the kernels must first take over. */
export const SEQUENTIAL_DRAWS: Rival = [64, Infinity];
/** A generator for each stream of a list. */
export const STREAM_DRAWS: Rival = [4, Infinity];
/** The loops of shuffles and picks, which read words in runs. */
export const UNCACHED_INDICES: Rival = [96, Infinity];
export const CACHED_INDICES: Rival = [192, Infinity];
/** A function of one number, called for each. */
export const CHEAP_CALLS: Rival = [48, Infinity];
export const COSTLY_CALLS: Rival = [8, Infinity];
export const UNBEATEN: Rival = [Infinity, Infinity];

/** Whether the backend beats the rival over `count` values, by this plan if one is given. A few values load no backend. */
export function pays(source: BackendSource, rival: Rival, count: number, plan?: Plan): boolean {
  if (count < rival[0]) return false;
  const backend = source();
  if (backend.kernel === undefined && count < rival[1]) return false;
  return plan === undefined || (plan.isRunnable && backend.canRun(plan, count));
}
