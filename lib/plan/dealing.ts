/** Which plans the kernels can run on a sequential engine. Twin: native/samplers/dealer.cc */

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
/** The most variates that one attempt may take. One at a count takes two. */
const MOST_DEALT = 4;

/**
 * All of a value's variates are drawn together, so each must be wanted whatever the others turn out to be, and only a
 * step before the first can be an operand. A rejected attempt is dropped, which would put parameters out of step.
 */
export function canDeal({ numbers, isShared, retryChannel, parameters }: Plan): boolean {
  let dealt = 0;
  let rejects = retryChannel >= 0;
  for (let at = 0, first = Infinity; at < numbers.length; at += STEP_LENGTH) {
    const operation = DRAWS.find(({ number }: Operation): boolean => number === numbers[at]);
    if (operation === undefined) continue;
    const isCount = operation.kind === "count";
    first = Math.min(first, at / STEP_LENGTH);
    dealt += isCount ? 2 : 1;
    rejects ||= isCount;
    const known = isCount || operation === SAMPLE ? 0 : first;
    for (let k = 0; k < operation.operands; k++)
      if ((numbers[at + 3] >> k) & 1 && numbers[at + 4 + k] >= known) return false;
  }
  return !isShared && dealt <= MOST_DEALT && !(rejects && parameters.length > 0);
}
