/**
 * Which plans the kernels can run on a classic engine.
 * Twin: native/samplers/speculator.cc
 */

import {
  BINOMIAL_COUNT,
  EVEN_INTEGER,
  GAMMA_CORE,
  type Operation,
  OVERLAP,
  POISSON_COUNT,
  SAMPLE,
} from "./operations.js";
import { type Plan, STEP_LENGTH } from "./plan.js";

const DRAWS: readonly Operation[] = [SAMPLE, GAMMA_CORE, EVEN_INTEGER, POISSON_COUNT, BINOMIAL_COUNT, OVERLAP];
/**
 * The most variates that one attempt at a value may take. An attempt at a count takes two. Twin:
 * BatchScratch::kMostDraws
 */
const MOST_DRAWS = 4;

/**
 * The kernels draw all of a value's variates before any arithmetic. So every variate must be needed whatever the others
 * turn out to be, and a draw's operands may only be steps that come before the first draw. A rejected attempt is simply
 * dropped. That would misalign parameter arrays with the output, so a plan cannot have both.
 */
export function canSpeculate({ numbers, isShared, retryChannel, parameters }: Plan): boolean {
  let draws = 0;
  let rejects = retryChannel >= 0;
  for (let at = 0, first = Infinity; at < numbers.length; at += STEP_LENGTH) {
    const operation = DRAWS.find(({ number }: Operation): boolean => number === numbers[at]);
    if (operation === undefined) continue;
    const isCount = operation.kind === "count";
    first = Math.min(first, at / STEP_LENGTH);
    draws += isCount ? 2 : 1;
    rejects ||= isCount;
    const known = isCount || operation === SAMPLE ? 0 : first;
    for (let k = 0; k < operation.operands; k++)
      if ((numbers[at + 3] >> k) & 1 && numbers[at + 4 + k] >= known) return false;
  }
  return !isShared && draws <= MOST_DRAWS && !(rejects && parameters.length > 0);
}
